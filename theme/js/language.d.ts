// The build writes language.js, from the files of ../words and from [site.words].
export const language: string;
export const words: Record<string, string>;
