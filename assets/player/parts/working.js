/** The step as it would be written by hand. Only the step in sight is typeset. */

import { button, changeDetector, html } from "../dom.js";
import { formula } from "../typeset/katex.js";
import { filled } from "../typeset/numbers.js";

/** @typedef {import("../types.js").Light} Light @typedef {import("../solution.js").Workings} Workings */

const USUAL_DIGITS = 4;
const [FEWEST_DIGITS, MOST_DIGITS] = [2, 15];
// Typesetting takes longer than a frame, so while steps come faster than this it waits for a pause.
const PAUSE = 200; // ms

export class Working {
  /** @param {import("../types.js").Actions} actions @param {import("../solution.js").Solution} solution */
  constructor(actions, solution) {
    this.actions = actions;
    this.solution = solution;
    const onclick = () => {
      solution.forgetFailure();
      actions.choose("working", actions.choices.working === "true" ? "" : "true");
    };
    this.button = button("Working", onclick, {
      class: "dl-word dl-for-working",
      title: "Show this as it is done by hand",
    });
    const onchange = () =>
      actions.choose("digits", this.digits.value === String(USUAL_DIGITS) ? "" : this.digits.value);
    const choices = Array.from({ length: MOST_DIGITS - FEWEST_DIGITS + 1 }, (_, i) => FEWEST_DIGITS + i);
    const options = choices.map((value) => html("option", { value }, `${value} digits`));
    this.digits = html("select", { "aria-label": "Significant digits", onchange }, ...options);
    this.title = html("b");
    this.lines = html("div", { class: "dl-lines", tabindex: 0, onpointerleave: () => this.#light([]) });
    this.element = html(
      "section",
      { class: "dl-panel dl-working", "aria-label": "Working" },
      html("div", { class: "dl-bar" }, this.title, this.digits),
      this.lines,
    );
    /** @type {Light[]} Those of the line that is pointed at. */
    this.lights = [];
    this.hasChanged = changeDetector();
    this.lastChange = -Infinity;
    this.frame = 0;
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    this.timer = undefined;
  }

  /** @param {import("../types.js").Scene} scene */
  isOpen(scene) {
    return Boolean(scene.working) && this.actions.choices.working === "true";
  }

  /** @param {import("../types.js").PlayerState} state */
  draw({ scene, at }) {
    const known = this.solution.of(scene), digits = Number(this.actions.choices.digits || USUAL_DIGITS);
    const isWithheld = scene.steps[at.step].is_partial, hasEnded = scene.ending && at.step === scene.steps.length - 1;
    if (!this.hasChanged(known, at.step, digits, isWithheld, Boolean(hasEnded))) return;
    const delay = performance.now() - this.lastChange < PAUSE ? PAUSE : 0;
    this.lastChange = known ? performance.now() : -Infinity;
    this.lights = [];
    this.title.textContent = scene.working_title + (scene.steps.length > 1 ? ` of step ${at.step}` : "");
    this.digits.value = String(digits);
    this.digits.hidden = new URLSearchParams(scene.working).get("fractions") === "true";
    this.lines.setAttribute("aria-busy", "true");
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
    if (!known) return;
    const content = () => {
      const { data, failure } = known;
      if (isWithheld) return [html("p", {}, "The working of this step is shown once you have answered.")];
      if (!data?.steps[at.step]) {
        return [html("p", { role: "alert" }, `The working could not be made. ${failure ?? ""}`)];
      }
      const ending = hasEnded && data.ending && data.steps.length === scene.steps.length ? [data.ending] : [];
      return [data.steps[at.step], ...ending].flatMap((step) => this.#typeset(data, step, at.step, digits));
    };
    const show = () => {
      this.lines.replaceChildren(...content());
      this.lines.setAttribute("aria-busy", "false");
    };
    // The picture is painted first.
    this.frame = requestAnimationFrame(() => this.timer = setTimeout(show, delay));
  }

  /** @param {Workings} data @param {import("../solution.js").StepWorking} step @param {number} k
   * @param {number} digits */
  #typeset({ templates }, { numbers, lines }, k, digits) {
    const lookUp = (/** @type {number[]} */ places) => places.map((place) => numbers[place]);
    return lines.map(([template, slots, leastDigits, lit]) => {
      const [stages, text, isHeading] = templates[template];
      if (isHeading) return html("p", { class: "dl-heading" }, text);
      const formulas = stages.map((stage) =>
        formula(`\\displaystyle ${filled(stage, lookUp(slots), k, Math.max(digits, leastDigits))}`)
      );
      const lights = lit.map(([kind, ...places]) => /** @type {Light} */ ({ kind, places: lookUp(places) }));
      const point = () => this.#light(lights);
      return html(
        "div",
        { class: "dl-line", "data-lights": lights.length || null, onpointerenter: point, onclick: point },
        ...formulas,
        text && html("span", { class: stages.length ? "dl-remark" : null }, text),
      );
    });
  }

  /** @param {Light[]} lights */
  #light(lights) {
    if (!lights.length && !this.lights.length) return;
    this.lights = lights;
    this.actions.redraw();
  }
}
