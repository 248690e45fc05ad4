// Quicker forms of KaTeX's hottest functions, for the embedded engine, where patterns and callbacks are slow.
// KatexShortcuts.java puts them in. Node runs KaTeX as it is, and a test compares the two.

/** A longer text is unlikely to come again. */
const LONGEST_REMEMBERED = 80;
const MOST_REMEMBERED = 20000;

/**
 * @template K, V
 * @param {(key: K) => V} compute a pure function that never gives undefined
 * @returns {(key: K) => V}
 */
function remembered(compute) {
  /** @type {Map<K, V>} */
  const known = new Map();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      if (known.size < MOST_REMEMBERED && !(typeof key === "string" && key.length > LONGEST_REMEMBERED)) known.set(key, value);
    }
    return value;
  };
}

/**
 * @param {RegExp} pattern
 * @returns {{test: (text: string) => boolean, exec: (text: string) => RegExpExecArray | null}}
 */
function rememberedPattern(pattern) {
  return { test: remembered((text) => pattern.test(text)), exec: remembered((text) => pattern.exec(text)) };
}

/**
 * @param {string[]} classes
 * @returns {string} those that are not empty, with spaces between
 */
function joinedClasses(classes) {
  let all = "";
  for (let i = 0; i < classes.length; i++) {
    const name = classes[i];
    if (name) all = all ? all + " " + name : name;
  }
  return all;
}

/** @type {RegExp | undefined} */
let tokenPattern;

/** Stands in for KaTeX's pattern of tokens. It knows the plainest tokens itself, and asks the pattern about the rest. */
class Tokens {
  /** @param {string} source of the pattern */
  constructor(source) {
    this.pattern = tokenPattern ??= new RegExp(source, "g");
    this.lastIndex = 0;
  }

  /**
   * @param {string} input
   * @returns {{index: number, [group: number]: string | undefined} | null} group 3 is a character or a command, and none is a space
   */
  exec(input) {
    const start = this.lastIndex;
    const first = input.charCodeAt(start);
    let end = start + 1;
    let next = input.charCodeAt(end);
    let token = "";
    if (first === 0x5c) {
      while ((next >= 0x61 && next <= 0x7a) || (next >= 0x40 && next <= 0x5a)) next = input.charCodeAt(++end);
      token = input.slice(start, end);
      if (end === start + 1 || (input.charCodeAt(start + 1) === 0x76 && token.startsWith("\\verb"))) return this.match(input);
    } else if (first > 0x20 && first < 0x7f && !(next >= 0x300)) {
      this.lastIndex = end;
      return { index: start, 2: "", 3: input[start], 6: "" };
    } else if (first !== 0x20) {
      return this.match(input);
    }
    while (next === 0x20 || next === 0x0a || next === 0x09 || next === 0x0d) next = input.charCodeAt(++end);
    this.lastIndex = end;
    return { index: start, 2: "", 3: token, 6: "" };
  }

  /**
   * @param {string} input
   * @returns {RegExpExecArray | null}
   */
  match(input) {
    this.pattern.lastIndex = this.lastIndex;
    const found = this.pattern.exec(input);
    this.lastIndex = this.pattern.lastIndex;
    return found;
  }
}

globalThis.shortcuts = { remembered, rememberedPattern, joinedClasses, Tokens };
