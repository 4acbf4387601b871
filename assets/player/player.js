/** The player: one scene, one position in it, and every part drawn from those two. */

import { html } from "./dom.js";
import { paletteOf } from "./draw/palette.js";
import { Objective } from "./math/objective.js";
import { Caption } from "./parts/caption.js";
import { Charts } from "./parts/charts.js";
import { Code } from "./parts/code.js";
import { Controls } from "./parts/controls.js";
import { Side } from "./parts/side.js";
import { Stage } from "./parts/stage.js";
import { Table } from "./parts/table.js";
import { Exports } from "./share/exports.js";
import { Lecture } from "./share/lecture.js";
import { Timeline } from "./timeline.js";
import { loadPlotly } from "./views/plotly.js";

/** @typedef {import("./types.js").Scene} Scene */

export class Player {
  /** @param {Element} parent @param {{change?: (name: string, value: unknown) => void, onMove?: () => void}} host */
  constructor(parent, { change, onMove } = {}) {
    this.timeline = new Timeline(() => {
      this.draw();
      onMove?.();
    });
    /** @type {import("./types.js").Actions} */
    const actions = { change, jump: (step) => this.timeline.go(step), redraw: () => this.draw() };
    this.stage = new Stage(actions);
    this.side = new Side(actions, this.stage);
    this.charts = new Charts(actions, 0);
    this.secondCharts = new Charts(actions, 1);
    this.lecture = new Lecture(this);
    const [code, caption, table] = [new Code(), new Caption(), new Table(actions)];
    const { button, codeButton } = this.lecture;
    this.controls = new Controls(this.timeline, codeButton, button, new Exports(this).element);
    this.aside = html("div", { class: "dl-aside" });
    this.records = html("div", { class: "dl-records" });
    /** Where the parts go in each layout: beside the picture, and under the caption. */
    this.layouts = {
      full: [[this.side, code], [table, this.charts]],
      brief: [[this.side, code], []],
      twin: [[this.side], []],
      race: [[this.charts, this.secondCharts], []],
    };
    this.always = [caption, this.controls, this.stage];
    this.element = html(
      "div",
      { class: "dl-player" },
      html("div", { class: "dl-pictures" }, this.stage.element, this.aside),
      this.controls.element,
      caption.element,
      this.records,
      this.lecture.code,
    );
    /** @type {{address: string, source?: string} | undefined} Where exports are made, and from which set-up. */
    this.server = undefined;
    parent.append(this.element);
    /** @type {import("./types.js").Moment | undefined} */
    this.moment = undefined;
    this.onKey = (/** @type {KeyboardEvent} */ event) => this.controls.press(event, this.lecture.keys);
    document.addEventListener("keydown", this.onKey);
    // The first picture is drawn without Plotly, which is large; it takes over once it has arrived.
    requestAnimationFrame(() => setTimeout(() => loadPlotly().then(() => this.draw())));
  }

  /** @param {Scene} scene @param {{step: number, beat?: number}} [at]  By default, as near as can be to where it was. */
  open(scene, at) {
    const { timeline } = this, isSameStory = scene.story === this.moment?.scene.story;
    const wasAtEnd = timeline.isAtEnd && timeline.last > 0;
    const wasWhole = timeline.at.beat === timeline.beats[timeline.at.step] - 1;
    timeline.beats = scene.steps.map((step) => step.beats.length);
    if (at?.beat !== undefined) timeline.byBeats = true;
    if (at) timeline.place(at.step, at.beat);
    else if (isSameStory) {
      timeline.place(wasAtEnd ? Infinity : timeline.at.step, wasWhole ? Infinity : timeline.at.beat);
    } else timeline.place(0, timeline.byBeats ? 0 : Infinity);
    if (!isSameStory) timeline.pause();
    if (!isSameStory) this.side.pinned = "";
    if (this.element.dataset.layout !== scene.layout) {
      this.element.dataset.layout = scene.layout;
      const [beside, under] = this.layouts[scene.layout].map((parts) => parts.map((part) => part.element));
      this.aside.replaceChildren(...beside);
      this.records.replaceChildren(...under);
    }
    const objective = new Objective(scene.tape, scene.variables.length);
    this.moment = { scene, objective, palette: paletteOf(this.element), at: timeline.at };
    this.draw();
  }

  /** Take up a change of theme or of type size. */
  restyle() {
    if (this.moment) this.moment = { ...this.moment, palette: paletteOf(this.element) };
    this.draw();
  }

  draw() {
    if (!this.moment || !this.element.isConnected) return;
    this.moment = { ...this.moment, at: this.timeline.at };
    this.element.dataset.theme = this.moment.palette.isDark ? "dark" : "light";
    for (const part of [...this.always, ...this.layouts[this.moment.scene.layout].flat()]) part.draw(this.moment);
  }

  dispose() {
    this.timeline.pause();
    document.removeEventListener("keydown", this.onKey);
    for (const part of [this.stage, this.side.panel, this.charts, this.secondCharts]) part.dispose();
    this.element.remove();
  }
}
