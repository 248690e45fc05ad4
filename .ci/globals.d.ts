// What the bundled libraries and our own scripts put in the global scope, for `tsc --checkJs`.
declare const katex: {
  renderToString(tex: string, options: object): string;
  ParseError: new () => { rawMessage: string };
};

declare const MathJax: any;
declare const mermaid: {
  initialize(settings: object): void;
  render(id: string, source: string): Promise<{ svg: string }>;
};

declare var trust: {
  linkProtocols: string[];
  mostExpansions: number;
  foreignSize: number;
  foreignExtent: number;
  tooLargeWhenForeign: string;
  wellFormed(text: string): string;
};
declare var typeset: (request: string) => string;
declare var shortcuts: object;
