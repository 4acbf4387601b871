/** What the student is asked to do with the picture, and how that stands. It changes while a drag goes on. */

import { html } from "../dom.js";

export class Task {
  /** @param {import("../types.js").Actions} actions */
  constructor(actions) {
    this.actions = actions;
    this.element = html("div", { class: "dl-task", "aria-live": "polite", hidden: "" });
    this.shown = "null";
  }

  /** @param {import("../types.js").PlayerState} state */
  draw({ scene: { task } }) {
    if (JSON.stringify(task) === this.shown) return;
    this.shown = JSON.stringify(task);
    this.element.hidden = !task;
    if (!task) return;
    this.element.classList.toggle("dl-done", task.is_done);
    this.element.classList.toggle("dl-goal", task.is_goal);
    const title = html("b", {}, `${task.is_done ? "✓ " : ""}${task.title}. `);
    const buttons = task.buttons.map(([name, changes]) => {
      const onclick = () => this.actions.change?.(changes), disabled = Object.keys(changes).length ? null : "";
      return html("button", { type: "button", class: "dl-word", onclick, disabled }, name);
    });
    this.element.replaceChildren(
      html("p", {}, title, task.text, task.note && html("span", {}, ` ${task.note}`)),
      html("div", {}, ...buttons),
    );
  }
}
