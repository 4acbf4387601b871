/** In lecture mode, where the page's fields are out of sight: the method and the formula. */

import { html } from "../dom.js";
import { canTypeset, formula, loadKatex } from "../typeset/katex.js";

export class Heading {
  /** @param {() => boolean} isShown @param {() => void} redraw */
  constructor(isShown, redraw) {
    this.isShown = isShown;
    this.redraw = redraw;
    this.element = html("div", { class: "dl-lecture-heading dl-for-lecture" });
    this.shown = "";
  }

  /** @param {import("../types.js").PlayerState} state */
  draw({ scene: { tracks, latex, formula: text } }) {
    const name = tracks.length === 1 ? tracks[0].name : "", key = JSON.stringify([name, latex, canTypeset()]);
    if (!this.isShown() || key === this.shown) return;
    this.shown = key;
    if (!canTypeset()) loadKatex().then(this.redraw, () => {});
    this.element.replaceChildren(html("b", {}, name), latex && (canTypeset() ? formula(latex) : text));
  }
}
