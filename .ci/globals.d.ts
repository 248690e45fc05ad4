// What the bundled libraries and our own scripts put in the global scope, for `tsc --checkJs`.
declare const katex: {
  renderToString(tex: string, options: object): string;
  ParseError: new () => { rawMessage: string };
};

declare var typeset: (request: string) => string;
