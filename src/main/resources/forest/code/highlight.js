// Turns code into runs of tokens. Grammars.java puts these three before this script.
const { newPrism: createPrism, GRAMMARS: grammars, LANGUAGES: languages } = /** @type {any} */ (globalThis);

/** @typedef {string | {type: string, alias?: string | string[], content: Tokens}} Piece */
/** @typedef {Piece | Piece[]} Tokens */

/** Prism's standard kinds of token. Any other token takes the kind of the one around it. */
const KINDS = new Set(
  (
    "keyword builtin class-name function boolean number string char symbol regex url operator variable constant " +
    "property punctuation important comment tag attr-name attr-value namespace prolog doctype cdata entity " +
    "bold italic atrule selector inserted deleted"
  ).split(" "),
);

/** Tokens that hold code of their own, inside a string or a tag. */
const EMBEDDING = /^(interpolation|language-.*)$/;

/** One Prism for each language: grammars alter each other, and colours must not depend on what else a forest uses. */
const instances = new Map();

/**
 * @param {string} name
 * @returns {any} a Prism that knows the language
 */
function prismFor(name) {
  if (!instances.has(name)) {
    const prism = createPrism({ Prism: { manual: true, disableWorkerMessageHandler: true } });
    languages[name].grammars.forEach((/** @type {string} */ id) => grammars[id](prism));
    instances.set(name, prism);
  }
  return instances.get(name);
}

/**
 * @param {Tokens} tokens
 * @param {string} kind that of the enclosing token
 * @param {{kind: string, text: string}[]} runs takes the result
 */
function flatten(tokens, kind, runs) {
  if (Array.isArray(tokens)) {
    tokens.forEach((token) => flatten(token, kind, runs));
  } else if (typeof tokens !== "string") {
    const names = [tokens.type].concat(tokens.alias ?? []);
    const inherited = names.some((name) => EMBEDDING.test(name)) ? "" : kind;
    flatten(tokens.content, names.find((name) => KINDS.has(name)) ?? inherited, runs);
  } else if (runs.length > 0 && runs[runs.length - 1].kind === kind) {
    runs[runs.length - 1].text += tokens;
  } else if (tokens !== "") {
    runs.push({ kind, text: tokens });
  }
}

/**
 * @param {string} request a language, a line break, and code
 * @returns {string} "+" and a list such as "keyword:3,:1,function:4" of kinds and lengths; "!" if the
 *   grammar loses text; "?" if the engine fails
 */
function answer(request) {
  const name = request.slice(0, request.indexOf("\n"));
  const code = request.slice(name.length + 1);
  /** @type {{kind: string, text: string}[]} */
  const runs = [];
  try {
    const prism = prismFor(name);
    const language = languages[name].id;
    const job = { code, language, grammar: prism.languages[language], tokens: [] };
    prism.hooks.run("before-tokenize", job);
    job.tokens = prism.tokenize(job.code, job.grammar);
    prism.hooks.run("after-tokenize", job);
    flatten(job.tokens, "", runs);
  } catch {
    return "?";
  }
  const isWhole = runs.map((run) => run.text).join("") === code;
  return isWhole ? "+" + runs.map((run) => run.kind + ":" + run.text.length).join(",") : "!";
}

Object.assign(globalThis, { answer });
