import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["artifacts/", "dist/", ".dis-emulator/", "**/web/vendor/"] },
  js.configs.recommended,
  { rules: { curly: "error", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { ignores: ["emulator/**"], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ["emulator/**"], languageOptions: { globals: globals.browser } },
  // These also hold functions that run in the page.
  { files: ["tests/browser/**"], languageOptions: { globals: globals.browser } },
];
