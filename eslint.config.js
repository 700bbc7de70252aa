import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "target/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["public/*.js", "scripts/lib/*.js"], languageOptions: { sourceType: "script" } },
  { files: ["public/boot.js"], languageOptions: { globals: globals.browser } },
  { files: ["public/boot-worker.js", "public/sw.js", "scripts/lib/*.js"], languageOptions: { globals: globals.serviceworker } },
  { files: ["scripts/lib/*.mjs"], languageOptions: { globals: globals.node } },
  // These run in Node and hand functions to the page.
  {
    files: ["**/*.mjs"],
    ignores: ["scripts/lib/*.mjs"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
