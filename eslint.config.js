import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["artifacts/", "dist/", ".dis-emulator/"] },
  js.configs.recommended,
  { rules: { curly: "error", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { ignores: ["emulator/**"], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ["emulator/**"], languageOptions: { globals: globals.browser } },
];
