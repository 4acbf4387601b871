/** The iteration table. Only the rows in sight exist, so a long run steps as fast as a short one. */

import { button, html, setAttributes } from "../dom.js";
import { BETWEEN_SCENES } from "../drag.js";
import { clamp } from "../math/vectors.js";

const ROW_HEIGHT = 26;
const ROWS_IN_SIGHT = 10;
const ROWS_KEPT = 30;

export class Table {
  /** @param {import("../types.js").Actions} actions @param {import("../solution.js").Solution} solution */
  constructor(actions, solution) {
    this.actions = actions;
    this.solution = solution;
    const onclick = () => actions.choose("matrix", actions.choices.matrix === "true" ? "" : "true");
    this.toggle = button("", onclick, { class: "dl-word" });
    /** @type {import("../solution.js").StepWorking[] | undefined} The steps' matrices, if they are asked for. */
    this.matrices = undefined;
    this.head = html("thead");
    this.body = html("tbody");
    const region = { role: "region", "aria-label": "Iteration table", tabindex: 0 };
    const onscroll = () => this.#fill(this.rows.scrollTop);
    this.rows = html("div", { class: "dl-table", ...region, onscroll }, html("table", {}, this.head, this.body));
    this.element = html("div", { class: "dl-table-box" }, this.rows, this.toggle);
    /** @type {import("../types.js").Scene | undefined} */
    this.scene = undefined;
    this.first = -1;
    this.current = 0;
    this.scroll = 0;
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    this.timer = undefined;
  }

  /** @param {import("../types.js").PlayerState} state */
  draw(state) {
    clearTimeout(this.timer);
    // New rows take as long as the picture, so in a drag or fast playback the table waits for a pause.
    const waits = Boolean(this.actions.isDragging?.()) || this.actions.isPlayingFast();
    this.element.classList.toggle("dl-waiting", waits);
    if (waits) this.timer = setTimeout(() => this.#show(state), BETWEEN_SCENES);
    else this.#show(state);
  }

  /** @param {import("../types.js").PlayerState} state */
  #show({ scene, at }) {
    this.element.classList.remove("dl-waiting");
    const isAsked = Boolean(scene.matrix) && this.actions.choices.matrix === "true";
    const matrices = isAsked ? this.solution.of(scene)?.data?.steps : undefined;
    const isNewColumn = matrices && !this.matrices;
    if (scene !== this.scene || matrices !== this.matrices) {
      Object.assign(this, { scene, matrices });
      this.toggle.textContent = `Show ${scene.matrix} in the table`;
      this.toggle.hidden = !scene.matrix || !scene.working;
      setAttributes(this.toggle, { "aria-pressed": Boolean(matrices) });
      this.first = -1;
      const widest = (/** @type {number} */ j) => Math.max(...scene.steps.map(({ row }) => row[j].length));
      const heading = (/** @type {string} */ name, /** @type {number} */ j) =>
        html("th", { scope: "col", style: `min-width: ${Math.min(widest(j), 40)}ch` }, name);
      const headings = scene.columns.map(heading);
      if (matrices) headings.push(html("th", { scope: "col" }, scene.matrix));
      this.head.replaceChildren(html("tr", {}, ...headings));
    }
    this.current = at.step;
    const scroll = clamp(
      this.scroll,
      (at.step + 2 - ROWS_IN_SIGHT) * ROW_HEIGHT,
      Math.max(0, at.step - 1) * ROW_HEIGHT,
    );
    const hasMoved = scroll !== this.scroll;
    this.#fill(scroll);
    if (isNewColumn) this.rows.scrollLeft = this.rows.scrollWidth;
    if (hasMoved) queueMicrotask(() => this.rows.scrollTop = scroll); // once all parts are drawn, as for the code
  }

  /** @param {number} scroll */
  #fill(scroll) {
    const steps = this.scene?.steps ?? [];
    const first = Math.max(0, Math.floor(scroll / ROW_HEIGHT) - 4);
    this.scroll = scroll;
    if (first !== this.first) {
      // A long run that is played fast keeps most of its rows from one frame to the next.
      const kept = this.first < 0 ? [] : [...this.body.querySelectorAll("[data-step]")], before = this.first;
      this.first = first;
      const rows = steps.slice(first, first + ROWS_KEPT).map(({ row }, i) =>
        kept[first + i - before] ?? html(
          "tr",
          { "data-step": first + i, onclick: () => this.actions.jump(first + i) },
          ...row.map((cell) => html("td", {}, cell)),
          this.matrices && html("td", {}, this.matrices[first + i]?.matrix),
        )
      );
      const gap = (/** @type {number} */ count) =>
        count > 0 ? [html("tr", { "aria-hidden": true, style: `height: ${count * ROW_HEIGHT}px` })] : [];
      const wanted = [...gap(first), ...rows, ...gap(steps.length - first - rows.length)];
      for (const row of [...this.body.children]) if (!wanted.includes(row)) row.remove();
      wanted.forEach((row, i) => row.parentNode || this.body.insertBefore(row, this.body.children[i]));
    }
    for (const row of this.body.rows) setAttributes(row, { "aria-current": row.dataset.step === String(this.current) });
  }
}
