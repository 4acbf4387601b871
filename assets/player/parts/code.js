/** The method's pseudo-code, with the lines of this step lit. */

import { html } from "../dom.js";

export class Code {
  constructor() {
    this.element = html("ol", { class: "dl-code", "aria-label": "Pseudo-code", tabindex: 0 });
    /** @type {[string, string][]} */
    this.lines = [];
  }

  /** @param {import("../types.js").Moment} moment */
  draw({ scene, at }) {
    if (this.lines !== scene.code) {
      this.lines = scene.code;
      this.element.hidden = !scene.code.length;
      this.element.replaceChildren(...scene.code.map(([, text]) => {
        const indent = text.length - text.trimStart().length;
        return html("li", { style: `--indent: ${indent}` }, text.trimStart());
      }));
    }
    const lit = scene.steps[at.step].beats[at.beat].lines;
    this.lines.forEach(([key], i) => {
      this.element.children[i].setAttribute("aria-current", lit.includes(key) ? "step" : "false");
    });
    const line = this.element.querySelector("[aria-current=step]");
    if (line && this.lines.length > 7) this.element.scrollTop = line.offsetTop - this.element.clientHeight / 2;
  }
}
