// The CodeMirror mode: it runs the grammar, and indents.

import { rules, start } from "./grammar.js";

/** @import { IndentContext, StreamParser, StringStream } from "@codemirror/language" */
/** @import { Kind, State } from "./grammar.js" */

/**
 * @typedef {object} Progress
 * @property {number} brackets How many are open.
 * @property {boolean} unfinished Whether the latest token needs more after it.
 */

/** @type {Record<Kind, string | null>} */
const tags = {
  plain: null,
  comment: "comment",
  command: "meta",
  flag: "attributeName",
  string: "string",
  keyword: "keyword",
  // It has no colour, but JupyterLab completes a cell's own names from such tokens.
  name: "variableName",
  binder: "variableName.definition",
  library: "variableName.standard",
  number: "number",
  operator: "operator",
  bracket: "paren",
};

const compiled = rules.map((rule) => ({
  ...rule,
  pattern: new RegExp(rule.match, "suy"),
  conditions: /** @type {[keyof State, unknown][]} */ (Object.entries(rule.when ?? {})),
}));

/**
 * @param {StringStream} stream
 * @param {State} state
 * @returns {Kind}
 */
function read(stream, state) {
  for (const { pattern, conditions, kind, set } of compiled) {
    pattern.lastIndex = stream.pos;
    if (conditions.every(([key, value]) => state[key] === value) && pattern.test(stream.string)) {
      stream.pos = pattern.lastIndex;
      Object.assign(state, set);
      return kind;
    }
  }
  throw new Error("the grammar's last rule takes any character");
}

/**
 * @param {Progress} progress
 * @param {Kind} kind
 * @param {string} text
 */
function follow(progress, kind, text) {
  if (kind === "comment" || text.trim() === "") {
    return;
  }
  // Other operators may be operands, as in (f)+.
  progress.unfinished = text === "=" || text === "." || (kind === "keyword" && /^(let|in|if|then|else)$/.test(text));
  if (kind === "bracket") {
    progress.brackets = Math.max(0, progress.brackets + ("([".includes(text) ? 1 : -1));
  }
}

/**
 * An indented line goes on with the statement above. So a new line is indented only if that statement must go on,
 * and text that has been written keeps its indentation.
 *
 * @param {State & Progress} state
 * @param {string} textAfter
 * @param {IndentContext} context
 */
function indent(state, textAfter, context) {
  if (context.simulatedBreak === null || textAfter !== "" || state.reading === "algol") {
    return null;
  }
  if (state.brackets > 0 || state.unfinished) {
    return Math.max(context.unit, context.lineIndent(context.simulatedBreak, -1));
  }
  return 0;
}

/**
 * @param {State["notation"]} notation
 * @returns {StreamParser<State & Progress>}
 */
export function mode(notation) {
  return {
    name: "srl",
    startState: () => ({ ...start, notation, brackets: 0, unfinished: false }),
    token(stream, state) {
      const kind = read(stream, state);
      follow(state, kind, stream.current());
      return tags[kind];
    },
    indent,
    // A prime opens nothing, so it gets no partner.
    languageData: { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", '"'] } },
  };
}
