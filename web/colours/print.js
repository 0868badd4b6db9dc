// Prints the grammar for the Pygments lexer.

import { rules, start } from "./grammar.js";

console.log(JSON.stringify({ start, rules }, null, 1));
