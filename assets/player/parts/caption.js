/** What this step did, in words and numbers; and at the end, why the run stopped. */

import { button, changeDetector, html, popUp } from "../dom.js";

/** A line must not end inside "α = 0.2". @param {string} text */
const unbroken = (text) => text.replaceAll(" = ", "\u00a0=\u00a0");

export class Caption {
  /** @param {import("../types.js").Actions} actions */
  constructor(actions) {
    this.actions = actions;
    this.element = html("div", { class: "dl-caption", role: "status" });
    this.hasChanged = changeDetector();
  }

  /** @param {import("../types.js").PlayerState} state */
  draw({ scene, at }) {
    const isProjected = Boolean(this.element.closest(".dl-lecture"));
    if (!this.hasChanged(scene, at.step, at.beat, isProjected && `${innerWidth} ${innerHeight}`)) return;
    const { beats, events = [] } = scene.steps[at.step], isWhole = at.beat === beats.length - 1;
    const notes = isWhole ? events.map((text) => html("span", { class: "dl-event" }, ` ${text}`)) : [];
    const hasEnded = isWhole && at.step === scene.steps.length - 1;
    const step = html("p", {}, unbroken(beats[at.beat].caption), ...notes);
    this.element.replaceChildren(...(hasEnded ? this.#verdict(scene) : []), step);
    this.element.style.removeProperty("--shrink");
    if (isProjected) this.#fitIntoTwoLines();
  }

  /** The first sentence of the run's message. Its other sentences are the reasons, which a click opens.
   * @param {import("../types.js").Scene} scene */
  #verdict({ ending, maximizes }) {
    if (!ending) return [];
    const { outcome, title, message, remedies = [] } = ending, { change } = this.actions;
    const [sentence, ...reasons] = unbroken(message).split(/(?<=\.) /);
    const isSuccess = outcome === (maximizes ? "maximum" : "minimum");
    const look = { class: isSuccess ? "dl-ending dl-success" : "dl-ending", "data-outcome": outcome };
    const why = popUp(html("summary", { class: "dl-remedy" }, "Why?"), html("div", {}, ` ${reasons.join(" ")}`));
    const buttons = (change ? remedies : []).map(({ title, changes }) =>
      button(title, () => change?.(changes), { class: "dl-remedy" })
    );
    return [html("p", look, html("b", {}, title), ` ${sentence} `, reasons.length > 0 && why.element, ...buttons)];
  }

  /** Long captions get smaller type. The style sheet keeps the box as high as two lines of the usual size. */
  #fitIntoTwoLines() {
    const { element } = this, line = () => parseFloat(getComputedStyle(element.children[0]).lineHeight);
    const height = () => {
      const [first, last] = [element.children[0], element.children[element.children.length - 1]];
      return last.getBoundingClientRect().bottom - first.getBoundingClientRect().top;
    };
    for (let share = 0.95; share > 0.5 && height() > 2.4 * line(); share -= 0.05) {
      element.style.setProperty("--shrink", share.toFixed(2));
    }
  }
}
