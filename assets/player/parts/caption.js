/** What this step did, in words and numbers; and at the end, why the run stopped. */

import { html } from "../dom.js";

/** A line must not end inside "α = 0.2". @param {string} text */
const unbroken = (text) => text.replaceAll(" = ", "\u00a0=\u00a0");

export class Caption {
  constructor() {
    this.element = html("div", { class: "dl-caption", role: "status" });
  }

  /** @param {import("../types.js").Moment} moment */
  draw({ scene, at }) {
    const { beats, events = [] } = scene.steps[at.step], isWhole = at.beat === beats.length - 1;
    const notes = isWhole ? events.map((text) => html("span", { class: "dl-event" }, ` ${text}`)) : [];
    const parts = [html("p", {}, unbroken(beats[at.beat].caption), ...notes)];
    if (scene.ending && isWhole && at.step === scene.steps.length - 1) {
      const { outcome, title, message } = scene.ending;
      const isSuccess = outcome === (scene.maximizes ? "maximum" : "minimum");
      const look = { class: isSuccess ? "dl-ending dl-success" : "dl-ending", "data-outcome": outcome };
      parts.unshift(
        html("p", look, html("b", {}, title), ` ${unbroken(message)}`),
      );
    }
    this.element.replaceChildren(...parts);
  }
}
