/** Sliders for numbers of the set-up. The picture follows as one moves. */

import { html, popUp } from "../dom.js";
import { placeOf, rangeOf, stepOf, valueAt, withRange } from "../math/scale.js";

/** @typedef {import("../types.js").Slider} Slider */

/** @param {number} value */
const shown = (value) => String(Number(value.toPrecision(6))).replace("-", "−");

export class Sliders {
  /** @param {import("../types.js").Actions} actions @param {() => void} holdStill  Keeps the picture's view. */
  constructor(actions, holdStill) {
    this.actions = actions;
    this.holdStill = holdStill;
    this.isHeld = false;
    this.element = html("div", { class: "dl-sliders", onpointerdown: () => this.#hold() });
    /** @type {Row[]} */
    this.rows = [];
    /** @type {{sliders?: Slider[], ranges?: string}} */
    this.drawn = {};
  }

  /** @param {import("../types.js").PlayerState} state */
  draw({ scene: { sliders } }) {
    const { actions, drawn } = this, { ranges } = actions.choices;
    if (!actions.drag || (sliders === drawn.sliders && ranges === drawn.ranges)) return;
    // They are rebuilt only if they are others, so that the focus stays put.
    if (String(sliders.map(({ label }) => label)) !== String(this.rows.map(({ slider }) => slider.label))) {
      this.rows = sliders.map((slider) => new Row(slider, actions, this.holdStill));
      this.element.replaceChildren(...this.rows.map(({ element }) => element));
    }
    this.rows.forEach((row, i) => row.slider = sliders[i]);
    if (actions.isDragging?.()) return;
    this.drawn = { sliders, ranges };
    for (const row of this.rows) row.draw();
  }

  #hold() {
    const listening = new AbortController();
    const release = () => {
      listening.abort();
      this.isHeld = false;
      this.actions.redraw();
    };
    this.isHeld = true;
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, release, { signal: listening.signal });
  }
}

class Row {
  /** @param {Slider} slider @param {import("../types.js").Actions} actions @param {() => void} holdStill */
  constructor(slider, actions, holdStill) {
    this.slider = slider;
    this.actions = actions;
    /** @type {import("../math/scale.js").Scale} */
    this.scale = slider;
    const oninput = () => {
      holdStill();
      this.#keep(this.scale); // or the range would move with the value
      this.#send(valueAt(this.scale, Number(this.input.value)));
    };
    this.input = html("input", { type: "range", "aria-label": slider.label, oninput });
    this.mark = html("small");
    this.ends = ["From", "To"].map((name) =>
      html("input", { type: "number", step: "any", name, onchange: () => this.#edit() })
    );
    this.problem = html("p", { role: "alert" });
    this.value = html("summary", { title: `Change the range of ${slider.label}` });
    const ends = this.ends.map((end) => html("label", {}, end.name, end));
    const { element: menu } = popUp(this.value, ...ends, this.problem);
    const track = html("div", { class: "dl-track" }, this.mark, this.input);
    this.element = html("div", {}, html("span", {}, slider.label), track, menu);
  }

  draw() {
    const { slider } = this, scale = this.scale = rangeOf(this.actions.choices.ranges, slider);
    const [min, max, value] = [scale.low, scale.high, slider.value].map((number) => placeOf(scale, number));
    Object.assign(this.input, { min, max, step: slider.grid || stepOf(scale), value });
    [this.ends[0].value, this.ends[1].value] = [scale.low, scale.high].map(String);
    const share = slider.mark ? (placeOf(scale, slider.mark[0]) - min) / (max - min) : NaN;
    Object.assign(this.mark, { hidden: !(share > 0 && share < 1), textContent: slider.mark?.[1] });
    this.mark.style.setProperty("--share", String(share));
    this.#print(slider.value);
  }

  #edit() {
    const [low, high] = this.ends.map((end) => end.valueAsNumber), { log, value } = this.slider;
    const needs = !(low < high) ? "From must be below To." : log && low <= 0 ? "This scale needs both above 0." : "";
    this.problem.textContent = needs;
    if (needs) return;
    this.#keep({ low, high, log });
    if (value < low || value > high) this.#send(value < low ? low : high);
    else this.actions.choose("ranges", this.actions.choices.ranges);
  }

  /** @param {import("../math/scale.js").Scale} scale */
  #keep(scale) {
    this.actions.choices.ranges = withRange(this.actions.choices.ranges, this.slider, scale);
  }

  /** @param {number} value */
  #send(value) {
    this.#print(value);
    this.actions.drag?.({ [this.slider.key]: String(value) });
  }

  /** @param {number} value */
  #print(value) {
    this.value.textContent = shown(value);
    this.input.setAttribute("aria-valuetext", shown(value));
  }
}
