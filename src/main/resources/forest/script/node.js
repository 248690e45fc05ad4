// Reads a script from standard input, and then batches of requests until the input ends. It answers on standard output.
// A message is a 32-bit big-endian length and that many bytes. A batch is one message that holds others, in UTF-8.
const fs = require("fs");

/**
 * @param {number} length
 * @returns {Buffer}
 */
function read(length) {
  const bytes = Buffer.allocUnsafe(length);
  for (let at = 0; at < length; ) {
    const count = fs.readSync(0, bytes, at, length - at, null);
    // The build has ended, in whatever way.
    if (count === 0) process.exit(0);
    at += count;
  }
  return bytes;
}

/** @returns {Buffer} */
function receive() {
  return read(read(4).readInt32BE(0));
}

require("vm").runInThisContext(receive().toString());
for (;;) {
  const batch = receive();
  let answers = [];
  for (let at = 0; at < batch.length; ) {
    const start = at + 4;
    at = start + batch.readInt32BE(at);
    const answer = Buffer.from(globalThis.answer(batch.toString("utf8", start, at)));
    const length = Buffer.alloc(4);
    length.writeInt32BE(answer.length);
    answers.push(length, answer);
    if (answers.length >= 256 || at >= batch.length) {
      fs.writeFileSync(1, Buffer.concat(answers));
      answers = [];
    }
  }
}
