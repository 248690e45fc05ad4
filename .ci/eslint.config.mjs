import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target/", "**/output/", "**/build/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-eval": "error" } },
  { files: ["theme/**", "examples/**", "src/**"], languageOptions: { globals: globals.browser } },
  { files: ["src/**"], languageOptions: { globals: globals.node } },
  {
    // What authors wrote must stay text.
    files: ["theme/js/**"],
    rules: {
      "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "outerHTML" }, { property: "insertAdjacentHTML" }],
    },
  },
];
