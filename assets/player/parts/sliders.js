/** Sliders for numbers of the set-up. The picture follows as one moves. */

import { html } from "../dom.js";

/** @typedef {import("../types.js").Slider} Slider */

export class Sliders {
  /** @param {import("../types.js").Actions} actions */
  constructor(actions) {
    this.actions = actions;
    this.element = html("div", { class: "dl-sliders" });
    /** @type {Slider[]} */
    this.sliders = [];
  }

  /** @param {import("../types.js").Moment} moment */
  draw({ scene }) {
    const sliders = this.actions.drag ? scene.sliders : [];
    if (scene.sliders === this.sliders || this.actions.isDragging?.()) return;
    // They are rebuilt only if they are others, so that the focus stays put.
    const [was, is] = [this.sliders, sliders].map((list) => String(list.map(({ key }) => key)));
    if (was !== is) this.element.replaceChildren(...sliders.map((slider, i) => this.#build(slider, i)));
    this.sliders = sliders;
    sliders.forEach(({ value, low, high, step, log }, i) => {
      const [min, max, place] = [low, high, value].map((number) => log ? Math.log10(number) : number);
      Object.assign(this.element.children[i].querySelector("input"), { min, max, step, value: place });
      this.#print(i, value);
    });
  }

  /** @param {Slider} slider @param {number} i */
  #build({ key, label }, i) {
    const oninput = () => {
      const place = Number(input.value), value = this.sliders[i].log ? Number((10 ** place).toPrecision(2)) : place;
      this.#print(i, value);
      this.actions.drag?.({ [key]: String(value) });
    };
    const input = html("input", { type: "range", "aria-label": label, oninput });
    return html("div", {}, html("span", {}, label), input, html("b"));
  }

  /** @param {number} i @param {number} value */
  #print(i, value) {
    const text = String(Number(value.toPrecision(6))).replace("-", "−"), row = this.element.children[i];
    row.querySelector("b").textContent = text;
    row.querySelector("input").setAttribute("aria-valuetext", text);
  }
}
