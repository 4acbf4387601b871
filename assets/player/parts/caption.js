/** What this step did, in words and numbers; and at the end, why the run stopped. */

import { button, changeDetector, html } from "../dom.js";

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
    if (!this.hasChanged(scene, at.step, at.beat)) return;
    const { beats, events = [] } = scene.steps[at.step], isWhole = at.beat === beats.length - 1;
    const notes = isWhole ? events.map((text) => html("span", { class: "dl-event" }, ` ${text}`)) : [];
    const parts = [html("p", {}, unbroken(beats[at.beat].caption), ...notes)];
    if (scene.ending && isWhole && at.step === scene.steps.length - 1) {
      const { outcome, title, message, remedies = [] } = scene.ending;
      const isSuccess = outcome === (scene.maximizes ? "maximum" : "minimum");
      const look = { class: isSuccess ? "dl-ending dl-success" : "dl-ending", "data-outcome": outcome };
      parts.unshift(
        html("p", look, html("b", {}, title), ` ${unbroken(message)}`, ...this.#buttons(remedies)),
      );
    }
    this.element.replaceChildren(...parts);
  }

  /** @param {import("../types.js").Remedy[]} remedies */
  #buttons(remedies) {
    const { change } = this.actions;
    return (change ? remedies : []).map(({ title, changes }) =>
      button(title, () => change?.(changes), { class: "dl-remedy" })
    );
  }
}
