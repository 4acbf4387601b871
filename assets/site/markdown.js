/** Markdown with formulas between dollar signs. HTML in it stays text. */

import { html } from "../player/dom.js";

const FORMULA = /(\$\$?)((?:\\.|[^\\$])+)\1/sy;

/** @param {string} latex @param {boolean} displayMode @returns {string} */
export const typeset = (latex, displayMode) =>
  Reflect.get(globalThis, "katex").renderToString(latex, { displayMode, throwOnError: false, strict: false });

/** @typedef {{type: string, content: string, children: Token[] | null}} Token */
/** @typedef {(type: string, tag: string, nesting: number) => Token} Push */

/** @param {{src: string, pos: number, push: Push}} state @param {boolean} isOnlyAsking */
function formulaRule(state, isOnlyAsking) {
  FORMULA.lastIndex = state.pos;
  const found = FORMULA.exec(state.src);
  if (!found) return false;
  if (!isOnlyAsking) state.push("formula", "", 0).content = found[2];
  state.pos = FORMULA.lastIndex;
  return true;
}

/** From a line that is $$ to the next such line.
 * @param {{getLines: (from: number, to: number, indent: number) => string, blkIndent: number, line: number, push: Push}} state
 * @param {number} first @param {number} end @param {boolean} isOnlyAsking */
function displayRule(state, first, end, isOnlyAsking) {
  const isFence = (/** @type {number} */ line) => state.getLines(line, line + 1, state.blkIndent).trim() === "$$";
  if (!isFence(first)) return false;
  let last = first + 1;
  while (last < end && !isFence(last)) last++;
  if (isOnlyAsking) return true;
  state.push("display", "", 0).content = state.getLines(first + 1, last, state.blkIndent);
  state.line = last + 1;
  return true;
}

/** A table drops the backslash of each \| in its cells, which in a formula would turn a norm into an absolute value.
 * @param {{tokens: Token[]}} state */
function keepNorms({ tokens }) {
  const cells = tokens.filter((_, i) => ["th_open", "td_open"].includes(tokens[i - 1]?.type));
  for (const token of cells.flatMap(({ children }) => children ?? [])) {
    if (token.type === "formula") token.content = token.content.replaceAll("|", "\\|");
  }
}

function newReader() {
  const reader = Reflect.get(globalThis, "markdownit")({ html: false });
  reader.inline.ruler.after("escape", "formula", formulaRule);
  reader.block.ruler.before("fence", "display", displayRule, { alt: ["paragraph", "list", "blockquote"] });
  reader.core.ruler.push("norms", keepNorms);
  Object.assign(reader.renderer.rules, {
    formula: (/** @type {Token[]} */ tokens, /** @type {number} */ i) => typeset(tokens[i].content, false),
    display: (/** @type {Token[]} */ tokens, /** @type {number} */ i) => typeset(tokens[i].content, true),
    table_open: () => '<div class="site-wide" tabindex="0"><table>',
    table_close: () => "</table></div>",
  });
  return reader;
}

/** @type {{render: (text: string) => string, renderInline: (text: string) => string} | undefined} */
let reader;

/** @param {string} text @param {import("../player/dom.js").Attributes} [attributes] */
export function paragraphs(text, attributes = {}) {
  return Object.assign(html("div", attributes), { innerHTML: (reader ??= newReader()).render(text) });
}

/** For a label, which has no paragraphs. @param {string} text */
export function words(text) {
  return Object.assign(html("span"), { innerHTML: (reader ??= newReader()).renderInline(text) });
}

/** For a tooltip, which takes no markup. @param {string} text */
export const plainWords = (text) => words(text).textContent ?? "";
