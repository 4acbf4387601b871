/** The player: one scene, one position in it, and every part drawn from those two. */

import { html } from "./dom.js";
import { paletteOf } from "./draw/palette.js";
import { Objective } from "./math/objective.js";
import { RowsObjective } from "./math/rows.js";
import { SampledObjective } from "./math/sampled.js";
import { Caption } from "./parts/caption.js";
import { Charts } from "./parts/charts.js";
import { Code } from "./parts/code.js";
import { Controls } from "./parts/controls.js";
import { DataPanel } from "./parts/data.js";
import { Results } from "./parts/results.js";
import { SidePanel } from "./parts/side.js";
import { Sliders } from "./parts/sliders.js";
import { Stage } from "./parts/stage.js";
import { Table } from "./parts/table.js";
import { Task } from "./parts/task.js";
import { Working } from "./parts/working.js";
import { Exports } from "./share/exports.js";
import { Lecture } from "./share/lecture.js";
import { Solution } from "./solution.js";
import { Timeline } from "./timeline.js";
import { loadPlotly } from "./views/plotly.js";

/** @typedef {import("./types.js").Scene} Scene */
/** @typedef {{element: Element, draw: (state: import("./types.js").PlayerState) => void}} Part */

export class Player {
  /** @param {Element} parent @param {import("./types.js").Server & {onMove?: () => void}} host */
  constructor(parent, { onMove, drag, ...server } = {}) {
    const moved = () => {
      this.draw();
      onMove?.();
    };
    this.timeline = new Timeline(moved);
    /** @type {import("./types.js").Actions} */
    const actions = this.actions = {
      ...server,
      drag: drag && (({ step, ...changes }) => {
        drag(changes);
        if (step) this.timeline.go(Number(step));
      }),
      choices: {},
      choose: (name, text) => {
        actions.choices[name] = text;
        moved();
      },
      jump: (step) => this.timeline.go(step),
      redraw: () => this.draw(),
      isPlayingFast: () => this.timeline.isPlayingFast,
    };
    this.stage = new Stage(actions);
    this.data = new DataPanel(actions);
    this.side = new SidePanel(actions, this.stage);
    this.charts = new Charts(actions, 0);
    this.secondCharts = new Charts(actions, 1);
    this.lecture = new Lecture(this);
    const solution = new Solution(actions);
    this.working = new Working(actions, solution);
    const [code, caption, table, sliders] = [
      new Code(actions.redraw),
      new Caption(actions),
      new Table(actions, solution),
      new Sliders(actions, () => this.stage.holdStill()),
    ];
    this.stage.isHeld = () => Boolean(this.data.sheet.held) || sliders.isHeld;
    const { button, qrButton } = this.lecture;
    const extras = [this.working.button, qrButton, button, new Exports(this).element];
    this.controls = new Controls(this.timeline, actions, ...extras);
    this.aside = html("div", { class: "dl-aside" });
    this.records = html("div", { class: "dl-records" });
    /** Where the parts go in each layout: beside the picture, and under the caption. */
    this.layouts = {
      full: [[this.side, code], [table, this.charts]],
      brief: [[this.side, code], []],
      "full working": [[this.working], [this.side, code, table, this.charts]],
      "brief working": [[this.working], [this.side, code]],
      chart: [[this.charts], [table, this.side, code]],
      "chart working": [[this.working], [this.side, code, table, this.charts]],
      table: [[table], []],
      "table working": [[this.working], [table]],
      alone: [[], []],
      twin: [[this.side], []],
      race: [[this.charts, this.secondCharts], []],
    };
    const task = new Task(actions), results = new Results(actions);
    this.always = [this.lecture, task, sliders, caption, results, this.controls, this.stage];
    const pictures = html("div", { class: "dl-pictures" }, this.stage.element, this.aside);
    this.element = html(
      "div",
      { class: "dl-player" },
      this.lecture.heading,
      task.element,
      sliders.element,
      pictures,
      this.controls.element,
      caption.element,
      results.element,
      this.records,
      this.lecture.qrCode,
    );
    /** @type {{source?: string} | undefined} If there is Python to make exports: from which set-up. */
    this.server = undefined;
    parent.append(this.element);
    this.top = watchTop(pictures);
    /** @type {import("./types.js").PlayerState | undefined} */
    this.state = undefined;
    this.onKey = (/** @type {KeyboardEvent} */ event) => {
      const menu = /** @type {HTMLDetailsElement | null} */ (this.element.querySelector("details[open]"));
      if (event.key !== "Escape" || !menu) return this.controls.press(event, this.lecture.keys);
      menu.open = false;
      menu.querySelector("summary")?.focus();
    };
    document.addEventListener("keydown", this.onKey);
    // The first picture is drawn without Plotly, which is large; it takes over once it has arrived.
    requestAnimationFrame(() => setTimeout(() => loadPlotly().then(actions.redraw)));
  }

  /** Its position and the user's choices, as the address holds them. @returns {import("./types.js").Keys} */
  get keys() {
    const keys = { ...this.timeline.keys, ...this.actions.choices };
    return Object.fromEntries(Object.entries(keys).filter(([, text]) => text));
  }

  /** All that is drawn follows from the scene and the keys.
   * @param {Scene} scene @param {import("./types.js").Keys} [keys]  By default, as near as can be to those it has. */
  open(scene, keys) {
    const before = this.state?.scene, { timeline, actions } = this, isSameStory = scene.story === before?.story;
    const beats = scene.steps.map((step) => step.beats.length);
    if (keys) {
      const { step, substep, ...choices } = keys;
      timeline.open(beats, Number(step ?? 0), Number(substep ?? 0));
      actions.choices = choices;
    } else {
      timeline.replace(beats, isSameStory);
      if (!isSameStory) delete actions.choices.panel;
      const { step, substep } = scene.opens_at;
      if (!isSameStory && step) timeline.open(beats, Number(step), Number(substep ?? 0));
      if (!before || !this.stage.map.canKeepZoom(before, scene)) delete actions.choices.frame;
    }
    const { tape, data, variables: { length } } = scene;
    const objective = data
      ? new RowsObjective(tape, length, data)
      : new (tape.grids ? SampledObjective : Objective)(tape, length, scene.maximizes ? -1 : 1);
    objective.constraints = scene.constraints.map(({ tape }) =>
      new (tape.grids ? SampledObjective : Objective)(tape, length, 1)
    );
    objective.key = JSON.stringify([tape, data?.key, scene.variables, scene.maximizes]);
    this.state = { scene, objective, palette: paletteOf(this.element), at: timeline.at };
    this.draw();
  }

  /** Take up a change of theme or of type size. */
  restyle() {
    if (this.state) this.state = { ...this.state, palette: paletteOf(this.element) };
    this.draw();
  }

  draw() {
    if (!this.state || !this.element.isConnected) return;
    const parts = this.#arrange(this.state.scene), { at } = this.timeline;
    const isSameStep = at.step === this.state.at.step;
    this.state = { ...this.state, at, lights: isSameStep ? this.working.lights : [] };
    this.element.dataset.theme = this.state.palette.isDark ? "dark" : "light";
    for (const part of [...this.always, ...parts]) part.draw(this.state);
  }

  dispose() {
    this.timeline.pause();
    document.removeEventListener("keydown", this.onKey);
    for (const part of [this.stage, this.side.panel, this.data.panel, this.charts, this.secondCharts]) part.dispose();
    this.top.disconnect();
    this.element.remove();
  }

  /** Put the parts in their places, and return them. @param {Scene} scene */
  #arrange(scene) {
    const isOpen = this.working.isOpen(scene), { button } = this.working;
    const name = /** @type {keyof typeof this.layouts} */ (isOpen ? `${scene.layout} working` : scene.layout);
    if (button.hidden === Boolean(scene.working)) button.hidden = !scene.working;
    if (button.textContent !== scene.working_title) button.textContent = scene.working_title;
    const places = scene.data ? this.#withData(this.layouts[name]) : this.layouts[name];
    if (this.element.dataset.layout !== name || this.element.classList.contains("dl-fits") !== Boolean(scene.data)) {
      this.element.dataset.layout = name;
      this.element.classList.toggle("dl-fits", Boolean(scene.data));
      button.setAttribute("aria-pressed", String(isOpen));
      const [beside, under] = places.map((parts) => parts.map((part) => part.element));
      this.aside.replaceChildren(...beside);
      this.records.replaceChildren(...under);
    }
    return places.flat();
  }

  /** A fit's data go beside the picture, and what then has no room goes under the caption.
   * @param {Part[][]} places */
  #withData([beside, under]) {
    if (beside[0] === this.working) return [beside, [this.data, ...under]];
    return [[this.data, ...beside.slice(0, 1)], under.length ? [...under, ...beside.slice(1)] : []];
  }
}

/** Tells the style sheet, as --dl-top, how far down the page an element begins. That keeps the controls and the caption
 * on screen, whatever stands above the picture.
 * @param {HTMLElement} element @returns {ResizeObserver} */
function watchTop(element) {
  /** @type {Element[]} */
  const around = [];
  for (let parent = element.parentElement; parent; parent = parent.parentElement) around.push(parent);
  const measure = () => {
    const top = around.reduce((sum, parent) => sum + parent.scrollTop, element.getBoundingClientRect().top);
    element.style.setProperty("--dl-top", `${Math.round(top)}px`);
  };
  // In the next frame, since the answer changes the sizes that are being observed.
  const observer = new ResizeObserver(() => requestAnimationFrame(measure));
  for (const parent of around) observer.observe(parent);
  measure();
  return observer;
}
