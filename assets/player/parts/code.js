/** The method's pseudo-code, with the lines of this step highlighted. */

import { changeDetector, html } from "../dom.js";
import { canTypeset, formula, loadKatex } from "../typeset/katex.js";
import { loadPlotly } from "../views/plotly.js";

export class Code {
  /** @param {() => void} redraw */
  constructor(redraw) {
    this.redraw = redraw;
    this.element = html("ol", { class: "dl-code", "aria-label": "Pseudo-code", tabindex: 0 });
    this.hasChanged = changeDetector();
  }

  /** @param {import("../types.js").PlayerState} state */
  draw({ scene, at }) {
    const isTypeset = canTypeset();
    this.element.hidden = !scene.code.length;
    if (this.hasChanged(String(scene.code), isTypeset)) {
      // Plotly is loaded first. Without KaTeX the lines stay plain text.
      if (scene.code.length && !isTypeset) {
        requestAnimationFrame(() => setTimeout(() => loadPlotly().then(loadKatex).then(this.redraw, () => {})));
      }
      this.element.replaceChildren(...scene.code.map(([, text], i) => {
        const indent = text.length - text.trimStart().length;
        const plain = html("span", { class: isTypeset ? "dl-unseen" : null }, text.trimStart());
        return html("li", { style: `--indent: ${indent}` }, plain, isTypeset && typeset(scene.typeset_code[i]));
      }));
    }
    const current = scene.steps[at.step].beats[at.beat].lines;
    scene.code.forEach(([key], i) => {
      this.element.children[i].setAttribute("aria-current", current.includes(key) ? "step" : "false");
    });
    const line = /** @type {HTMLElement | null} */ (this.element.querySelector("[aria-current=step]"));
    // Once the other parts are drawn, so that the page is laid out only once.
    if (line && scene.code.length > 7) {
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
