/** What the student is asked to do with the picture, and how that stands. It changes while a drag goes on. */

import { button, changeDetector, html } from "../dom.js";

export class Task {
  /** @param {import("../types.js").Actions} actions */
  constructor(actions) {
    this.actions = actions;
    this.element = html("div", { class: "dl-task", "aria-live": "polite", hidden: "" });
    this.hasChanged = changeDetector();
  }

  /** @param {import("../types.js").PlayerState} state */
  draw({ scene: { task } }) {
    if (!this.hasChanged(JSON.stringify(task))) return;
    this.element.hidden = !task;
    if (!task) return;
    this.element.classList.toggle("dl-done", task.is_done);
    this.element.classList.toggle("dl-goal", task.is_goal);
    const title = html("b", {}, `${task.is_done ? "✓ " : ""}${task.title}. `);
    const buttons = task.buttons.map(([name, changes]) => {
      const disabled = Object.keys(changes).length ? null : "";
      return button(name, () => this.actions.change?.(changes), { class: "dl-word", disabled });
    });
    this.element.replaceChildren(
      html("p", {}, title, task.text, task.note && html("span", {}, ` ${task.note}`)),
      html("div", {}, ...buttons),
    );
  }
}
