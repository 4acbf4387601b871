/** The method's pseudo-code, with the lines of this step lit. */

import { html } from "../dom.js";
import { canTypeset, formula, loadKatex } from "../typeset/katex.js";
import { loadPlotly } from "../views/plotly.js";

export class Code {
  /** @param {() => void} redraw */
  constructor(redraw) {
    this.redraw = redraw;
    this.element = html("ol", { class: "dl-code", "aria-label": "Pseudo-code", tabindex: 0 });
    /** @type {[string, string][]} */
    this.lines = [];
    this.isTypeset = false;
  }

  /** @param {import("../types.js").PlayerState} state */
  draw({ scene, at }) {
    const isNew = this.lines !== scene.code && String(this.lines) !== String(scene.code);
    this.element.hidden = !scene.code.length;
    this.lines = scene.code;
    // Plotly is loaded first. Without KaTeX the lines stay plain text.
    if (isNew && scene.code.length && !canTypeset()) {
      requestAnimationFrame(() => setTimeout(() => loadPlotly().then(loadKatex).then(this.redraw, () => {})));
    }
    if (isNew || this.isTypeset !== canTypeset()) {
      this.isTypeset = canTypeset();
      this.element.replaceChildren(...scene.code.map(([, text], i) => {
        const indent = text.length - text.trimStart().length;
        const plain = html("span", { class: this.isTypeset ? "dl-unseen" : null }, text.trimStart());
        return html("li", { style: `--indent: ${indent}` }, plain, this.isTypeset && typeset(scene.typeset_code[i]));
      }));
    }
    const lit = scene.steps[at.step].beats[at.beat].lines;
    this.lines.forEach(([key], i) => {
      this.element.children[i].setAttribute("aria-current", lit.includes(key) ? "step" : "false");
    });
    const line = this.element.querySelector("[aria-current=step]");
    // Once the other parts are drawn, so that the page is laid out only once.
    if (line && this.lines.length > 7) {
      queueMicrotask(() => this.element.scrollTop = line.offsetTop - this.element.clientHeight / 2);
    }
  }
}

/** For the eye only. Its words are drawn by the style sheet, so that the line's text is the plain one, once.
 * @param {[string, boolean][]} pieces */
function typeset(pieces) {
  const parts = pieces.map(([text, isFormula]) =>
    isFormula ? formula(text, { isRead: false }) : html("span", { "data-words": text })
  );
  return html("span", { "aria-hidden": true }, ...parts);
}
