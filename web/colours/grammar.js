// The one grammar of the CodeMirror mode and the Pygments lexer. It follows engine/internal/syntax/scan.go.
//
// Text is read a line at a time. The first rule that fits the state and matches takes the next token. Patterns must
// mean the same to JavaScript and to Python, so they have no \w, \d or \p, and look behind by one character.

import names from "./names.js";

/**
 * @typedef {object} State
 * @property {"srl" | "classic"} notation
 * @property {"code" | "arguments" | "words" | "line" | "algol"} reading What the latest command takes, or else code.
 * @property {boolean} binding Whether a name here is a binder.
 *
 * @typedef {"plain" | "comment" | "command" | "flag" | "string" | "keyword" | "name" | "binder" | "library"
 *   | "number" | "operator" | "bracket"} Kind
 *
 * @typedef {object} Rule
 * @property {Partial<State>} [when] What the state must hold.
 * @property {string} match
 * @property {Kind} kind
 * @property {Partial<State>} [set] What changes. A rule that may match no text must undo its own `when`.
 */

const raw = String.raw;

const lambdas = raw`λ\\𝛌𝜆𝝀𝝺𝞴`;
const raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵅᵝᵞᵟᶿᵠᵡ";
const primes = "'′’″‴";
const operators = raw`+\-*/^~&?=<>@!:−–‐‑—×·⋅∗∙÷∕⁄ˆ˜∼≤≥≠⩽⩾≦≧√∛→`;

// Beyond ASCII, whatever has no other meaning counts as a letter.
const letter = raw`(?:[A-Za-z_]|[^\x00-\x7f\s${lambdas}${raised}${primes}${operators}])`;
const stem = `${letter}(?:${letter}|[0-9])*`;
const name = `${stem}[${primes}]*`;
const flag = raw`(?<=\s)--${letter}(?:${letter}|[0-9-])*`;

/** @param {string[]} words */
const oneOf = (words) => `(?:${words.join("|")})(?!${letter}|[0-9${primes}])`;
/** @param {string} pattern */
const command = (pattern) => raw`(?<![^\s;])%%?${pattern}`;

const algolKeywords = "begin end integer if then else while do true false not and or div mod".split(" ");

/** @type {Rule[]} */
const endings = [
  { when: { binding: true }, match: "^", kind: "plain", set: { binding: false } },
  { when: { reading: "line" }, match: "^", kind: "plain", set: { reading: "code" } },
  { when: { reading: "words" }, match: "^|;", kind: "plain", set: { reading: "code" } },
  {
    when: { reading: "arguments" },
    match: raw`^(?![\s)\]#]|${oneOf(["in", "then", "else"])})`,
    kind: "plain",
    set: { reading: "code" },
  },
];

/** @type {Rule[]} */
const blanks = [
  { when: { reading: "line" }, match: ".+", kind: "plain" },
  { when: { notation: "classic" }, match: raw`^\s*--.*`, kind: "comment" },
  { when: { notation: "classic" }, match: raw`--+(?!\S).*`, kind: "comment" },
  { match: raw`\s+`, kind: "plain" },
  { match: "#.*", kind: "comment" },
];

/** @type {Rule[]} */
const afterCommands = [
  { when: { reading: "arguments" }, match: flag, kind: "flag" },
  { when: { reading: "arguments" }, match: '"[^"]*"', kind: "string" },
  { when: { reading: "words" }, match: flag, kind: "flag" },
  { when: { reading: "words" }, match: `"[^"]*"|'[^']*'`, kind: "string" },
  { when: { reading: "words" }, match: raw`[^\s;#]+`, kind: "plain" },
  { when: { reading: "algol" }, match: `${oneOf(["comment"])}[^;]*`, kind: "comment" },
  { when: { reading: "algol" }, match: oneOf(algolKeywords), kind: "keyword" },
  { when: { reading: "algol" }, match: name, kind: "name" },
];

/** @type {Rule[]} */
const commands = [
  {
    match: command(raw`(?:${oneOf(["classic"])}|notation(?=\s+classic))`),
    kind: "command",
    set: { reading: "words", notation: "classic" },
  },
  { match: command(raw`notation(?=\s+srl)`), kind: "command", set: { reading: "words", notation: "srl" } },
  { match: command(oneOf(["algol"])), kind: "command", set: { reading: "algol" } },
  { match: command(oneOf(names.wordCommands)), kind: "command", set: { reading: "words" } },
  { match: command(oneOf(names.lineCommands)), kind: "command", set: { reading: "line" } },
  { match: command(name), kind: "command", set: { reading: "arguments" } },
];

/** @type {Rule[]} */
const binders = [
  { match: `[${lambdas}]`, kind: "keyword", set: { binding: true } },
  { match: oneOf(["let", "in"]), kind: "keyword", set: { binding: false } },
  { when: { binding: true }, match: name, kind: "binder" },
  { when: { binding: true }, match: "->|→", kind: "keyword", set: { binding: false } },
  { when: { binding: true }, match: raw`(?![\[\],])`, kind: "plain", set: { binding: false } },
];

/**
 * Matches words that are keywords unless they are called, passed or defined.
 *
 * @param {string[]} words
 */
const softKeyword = (words) => raw`(?<!\))${oneOf(words)}(?!\(|\s*[,;=)\]])`;

/** @type {Rule[]} */
const expressions = [
  { when: { notation: "srl" }, match: oneOf(["if", "then", "else"]), kind: "keyword" },
  { when: { notation: "srl" }, match: softKeyword(["for"]), kind: "keyword", set: { binding: true } },
  { when: { notation: "srl" }, match: softKeyword(["and", "or", "not"]), kind: "keyword" },
  // Primes may take a derivative, so they are operators here.
  { match: `(?:${names.library.join("|")})(?!${letter}|[0-9])`, kind: "library" },
  { match: stem, kind: "name" },
  { match: raw`[0-9]+(?:\.(?!\.)[0-9]*)?(?:[eE][-+−]?[0-9]+)?|[${raised}]+`, kind: "number" },
  { match: raw`\.\.|[${operators}${primes}]`, kind: "operator" },
  { match: raw`[()\[\]]`, kind: "bracket" },
  { match: raw`[\s\S]`, kind: "plain" },
];

export const rules = [...endings, ...blanks, ...afterCommands, ...commands, ...binders, ...expressions];

/** @type {State} */
export const start = { notation: "srl", reading: "code", binding: false };
