/* global katex */

/** The commands that KaTeX asks about and that cannot run a script or fetch anything. */
const HARMLESS = ["\\htmlClass", "\\htmlId", "\\htmlData", "\\htmlStyle"];
const LINK_PROTOCOLS = ["http", "https", "mailto", "_relative"];
const MOST_EXPANSIONS = 10000;
const LONE_SURROGATE = /[\ud800-\udbff](?![\udc00-\udfff])|(?<![\ud800-\udbff])[\udc00-\udfff]/g;

/**
 * @param {{command: string, protocol?: string}} use
 * @returns {boolean}
 */
function isTrusted(use) {
  const isLink = use.command === "\\href" || use.command === "\\url";
  return isLink ? LINK_PROTOCOLS.includes(use.protocol ?? "") : HARMLESS.includes(use.command);
}

/**
 * @param {{command: string, protocol?: string}} use
 * @returns {boolean}
 */
function isTrustedWhenForeign(use) {
  return !HARMLESS.includes(use.command) && isTrusted(use);
}

/** In em: the largest rule or space in a foreign formula, and the largest extent of any part of one. */
const FOREIGN_SIZE = 20;
const FOREIGN_EXTENT = 200;

/** A foreign formula shows what these commands hold, without their attributes. */
const WITHOUT_ATTRIBUTES = Object.fromEntries(HARMLESS.map((command) => [command, "\\@secondoftwo{#1}{{#2}}"]));

/** What each formula starts with: commands of MathJax and LaTeX that KaTeX lacks, then the author's. */
const MACROS = {
  "\\@raise": `\\mathchoice${["display", "text", "script", "scriptscript"]
    .map((style) => `{\\raisebox{#1}{$\\${style}style{#2}$}}`)
    .join("")}`,
  "\\DeclareMathOperator": "\\def#1{\\operatorname{#2}}",
  "\\ensuremath": "#1",
  "\\label": "\\@firstoftwo{}{#1}",
  "\\mbox": "\\text{#1}",
  "\\require": "\\@firstoftwo{}{#1}",
  "\\shoveleft": "#1",
  "\\shoveright": "#1",
  "\\vdotswithin": "\\@firstoftwo{\\;\\vdots}{#1}",
  "\\xspace": "",
};

/**
 * The environments that KaTeX lacks, with the opening and the closing of a close equal.
 * @type {Record<string, string[]>}
 */
const ENVIRONMENTS = {
  eqnarray: ["\\begin{equation}\\begin{darray}{rcl}", "\\end{darray}\\end{equation}"],
  "eqnarray*": ["\\begin{darray}{rcl}", "\\end{darray}"],
  flalign: ["\\begin{align}", "\\end{align}"],
  "flalign*": ["\\begin{align*}", "\\end{align*}"],
  multline: ["\\begin{equation}\\begin{gathered}", "\\end{gathered}\\end{equation}"],
  "multline*": ["\\begin{gathered}", "\\end{gathered}"],
};

/**
 * Respells what MathJax accepts and a macro cannot supply. A definition may replace any command.
 * @param {string} tex
 * @returns {string}
 */
function adapted(tex) {
  if (!["begin", "end", "raise", "lower", "newcommand"].some((word) => tex.includes(word))) return tex;
  return tex
    .replace(
      /\\(begin|end)\s*\{((?:eqnarray|flalign|multline)\*?)\}/g,
      (_, side, name) => ENVIRONMENTS[name][side === "begin" ? 0 : 1],
    )
    .replace(
      /\\(raise|lower)\s*\{?(-?)([\d.]+)\s*([a-z]{2})(?:\}|\b)/g,
      (_, way, sign, size, unit) => `\\@raise{${(way === "lower") === (sign === "") ? "-" : ""}${size}${unit}}`,
    )
    .replace(/\\(?:re)?newcommand\*?(\s*\{?\s*(\\[a-zA-Z]+))/g, "\\def$2{}\\renewcommand$1");
}

/**
 * Adds the braces that MathJax does without, as in `x_\widetilde{y}`.
 * @param {string} tex
 * @returns {string}
 */
function withBracedScripts(tex) {
  return tex
    .replace(/([_^])\s*(\\(?:no)?limits)\b/g, "$2$1")
    .replace(/([_^])\s*(\\[a-zA-Z]+(?:\{(?:[^{}]|\{[^{}]*\})*\})+)/g, "$1{$2}");
}

/**
 * @param {string} tex a global assignment
 * @returns {boolean} whether KaTeX accepted it
 */
function assign(tex) {
  try {
    katex.renderToString(adapted(tex), { strict: false, macros: MACROS });
    return true;
  } catch (error) {
    // A broken Node must fail as a whole, so that the embedded engine takes over.
    if (!(error instanceof katex.ParseError) && "process" in globalThis) throw error;
    // The command stays undefined, and each formula that uses it says so.
    return false;
  }
}

/**
 * @param {string} name
 * @returns {boolean}
 */
function isDefined(name) {
  return !globalThis.answer("I" + name).startsWith("!Undefined control sequence: " + name);
}

/**
 * @typedef {object} Macro
 * @property {"DEFINE" | "PROVIDE" | "LET"} kind
 * @property {string} name with its backslash
 * @property {string} parameters as `\def` takes them, like `#1#2`
 * @property {string} [fallback] the value of the first parameter, if that is optional
 * @property {string} body
 */

/** @param {Macro[]} macros */
globalThis.defineMacros = function (macros) {
  for (const [index, { kind, name, parameters, fallback, body }] of macros.entries()) {
    if (kind === "LET") {
      assign(`\\global\\let${name}=${body}`);
    } else if (kind === "PROVIDE" && isDefined(name)) {
      continue;
    } else if (fallback === undefined) {
      assign(`\\gdef${name}${parameters}{${body}}`);
    } else {
      // KaTeX has no optional arguments, so the command looks ahead and calls one with brackets.
      const inner = "\\optional@" + String(index).replace(/\d/g, (digit) => "abcdefghij"[Number(digit)]);
      assign(`\\gdef${inner}[#1]${parameters.slice(2)}{${body}}`);
      assign(`\\gdef${name}{\\@ifnextchar[{${inner}}{${inner}[{${fallback}}]}}`);
    }
  }
};

/**
 * KaTeX puts elements inside `mo` and its kin, as for `\mathop{\,x}`. HTML allows only text there,
 * and its parser would let such a formula swallow the rest of the page.
 * @param {string} markup
 * @returns {string}
 */
function withTextOnlyTokens(markup) {
  if (!/<(?:m[ino]|mtext)\b[^>]*>[^<]*<[^/]/.test(markup)) return markup;
  const parts = markup.split(/(<\/?(?:m[ino]|mtext)\b[^>]*>)/);
  /** @type {number[]} */
  const open = [];
  for (let at = 1; at < parts.length; at += 2) {
    if (parts[at][1] !== "/") {
      open.push(at);
      continue;
    }
    const start = open.pop() ?? at;
    if (at - start > 2 || parts[start + 1].includes("<")) [parts[start], parts[at]] = ["<mrow>", "</mrow>"];
  }
  return parts.join("");
}

/**
 * Mends what KaTeX writes and HTML forbids. An operator's name is two elements, where a script takes one.
 * @param {string} markup
 * @returns {string}
 */
function validated(markup) {
  // Patterns are slow on the embedded engine, so each runs only where it can match.
  const mathEnd = markup.indexOf("</math>");
  let math = withTextOnlyTokens(markup.slice(0, mathEnd)).replaceAll('<mtd width="50%">', "<mtd>");
  if (math.includes("\u2061")) {
    math = math
      .replace(/(<m(?:under|over)\b[^>]*>)(<mi\b[^>]*>[^<]*<\/mi><mo>\u2061<\/mo>)/g, "$1<mrow>$2</mrow>")
      .replace(/(<mi\b[^>]*>[^<]*<\/mi><mo>\u2061<\/mo>)(<\/m(?:sub|sup|subsup)>)/g, "<mrow>$1</mrow>$2");
  }
  const html = markup.slice(mathEnd);
  return math + (html.includes("height:-") ? html.replace(/(style="|;)height:-[\d.]+em;/g, "$1") : html);
}

/**
 * KaTeX's own limit holds for each positive length, but neither for negative ones nor for their sum.
 * @param {string} markup
 * @returns {boolean} whether the formula could reach far out of its place
 */
function isOversized(markup) {
  let backwards = 0;
  for (const [, property, length] of markup.matchAll(/([a-z-]+):(-?[\d.e+]+)em/g)) {
    if (!(Math.abs(Number(length)) <= FOREIGN_EXTENT)) return true;
    if (property.startsWith("margin") && Number(length) < 0) backwards -= Number(length);
  }
  return backwards > FOREIGN_EXTENT;
}

/**
 * @param {string} tex
 * @param {string} mode "D" for display or "I" for inline; in lower case for a foreign formula
 * @returns {string} "+" and markup, "!" and KaTeX's complaint, or "?" and how the engine failed
 */
function typeset(tex, mode) {
  const isForeign = mode === "d" || mode === "i";
  const options = {
    displayMode: mode === "D" || mode === "d",
    strict: false,
    trust: isForeign ? isTrustedWhenForeign : isTrusted,
    macros: isForeign ? { ...MACROS, ...WITHOUT_ATTRIBUTES } : { ...MACROS },
    maxExpand: MOST_EXPANSIONS,
    maxSize: isForeign ? FOREIGN_SIZE : Infinity,
  };
  try {
    const markup = validated(katex.renderToString(tex, options));
    return isForeign && isOversized(markup) ? "!it is too large for a formula of another forest" : "+" + markup;
  } catch (error) {
    // Only KaTeX's own messages are the same on every engine.
    if (error instanceof katex.ParseError) return "!" + error.rawMessage.replace(LONE_SURROGATE, "\ufffd");
    return error instanceof RangeError ? "?it is too large or too deeply nested" : "?it meets a fault in KaTeX";
  }
}

/**
 * @param {string} request a mode, then TeX
 * @returns {string} as from {@link typeset}
 */
globalThis.answer = function (request) {
  const tex = adapted(request.slice(1));
  const first = typeset(tex, request[0]);
  if (first[0] === "+" || !/^!(Got function|Expected group after)/.test(first)) {
    return first;
  }
  const second = typeset(withBracedScripts(tex), request[0]);
  return second[0] === "!" ? first : second;
};
