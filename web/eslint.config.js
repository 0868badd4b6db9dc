import js from "@eslint/js";

export default [
  { ignores: ["*/labextension/"] },
  js.configs.recommended,
  // tsc knows the browser's names, and finds those that are undefined.
  { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error" } },
];
