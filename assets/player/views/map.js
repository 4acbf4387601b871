/** The main picture for one or two variables: a still Plotly figure, and the run on a sheet above it. */

import { html } from "../dom.js";
import { boxIn, drawAxisNames } from "../draw/axes.js";
import { writeValues } from "../draw/contours.js";
import { contoursOf } from "../math/contour.js";
import { Frame } from "../draw/frame.js";
import { drawGaps, sample, samplesFor } from "../draw/function-marks.js";
import { colourOf } from "../draw/palette.js";
import { Pen } from "../draw/pen.js";
import { drawRegion } from "../draw/region.js";
import { drawRun, ladderHeight } from "../draw/run.js";
import { Field } from "../math/field.js";
import { rangesAsText, scaled } from "../math/vectors.js";
import { atLeastWidth } from "./close-up.js";
import { drawLandscape, gapsIn, heightsFor } from "./landscape.js";
import { asText, CONFIG, layoutFor, plotly, viewOf } from "./plotly.js";
import { Sheet } from "./sheet.js";

/** @typedef {import("../types.js").PlayerState} PlayerState @typedef {import("../types.js").View} View */
/** @typedef {import("../types.js").OpenView} OpenView @typedef {import("../draw/frame.js").Box} Box */

export class MapView {
  /** @param {import("../types.js").Actions} actions @param {(frame: string) => void} hold  Keeps a view in place. */
  constructor(actions, hold) {
    /** @type {typeof actions.drag} */
    const drag = actions.drag && ((changes) => {
      if (!this.chosen) hold(this.viewText); // the picture must not move under the pointer
      actions.drag?.(changes);
    });
    this.actions = actions;
    this.sheet = new Sheet({ ...actions, drag }, "The run, over the function");
    /** @type {import("./plotly.js").Plot} */
    this.plot = html("div", { class: "dl-plot" });
    this.element = html("div", { class: "dl-fill" }, this.plot, this.sheet.element);
    this.element.addEventListener("pointerdown", (event) => this.#press(event));
    /** @type {{key: string, gaps: View[], points: number[][], field?: Field, contours: import("../math/contour.js").Contour[]}} */
    this.still = { key: "", gaps: [], points: [], contours: [] };
    /** @type {PlayerState | undefined} */
    this.state = undefined;
    this.isUsuallyEqual = true;
    /** A view that is kept only until a drag ends. */
    this.held = "";
  }

  get isEqual() {
    const { equal } = this.actions.choices;
    return equal ? equal === "true" : this.isUsuallyEqual;
  }

  /** The user's own zoom, or the view that a drag holds. With no heights, a curve's are fitted to it.
   * @returns {OpenView | null} */
  get chosen() {
    const [left, right, bottom, top] = (this.held || this.actions.choices.frame || "").split(",").map(Number);
    if (!(left < right)) return null;
    /** @type {OpenView} */
    const view = { x: [left, right], y: bottom < top ? [bottom, top] : null };
    return this.state ? atLeastWidth(view, this.state.scene) : view;
  }

  /** @param {import("../types.js").Scene} scene */
  viewFor(scene) {
    const { chosen } = this;
    return chosen && (chosen.y || scene.variables.length === 1) ? chosen : scene.view;
  }

  get viewText() {
    return this.sheet.frame ? this.#textOf(this.sheet.frame.view) : "";
  }

  /** @param {PlayerState} state @param {import("../types.js").Size} panel */
  draw(state, panel) {
    const { scene, palette } = state;
    this.state = state;
    const view = this.viewFor(scene), handles = scene.handles.filter((handle) => !handle.on);
    if (!plotly()) return this.sheet.show(drawLandscape(state, panel, view, { isEqual: this.isEqual }), handles);
    const box = boxIn(panel, palette.size, ladderHeight(state, panel.height));
    const key = state.objective.key + JSON.stringify([view, box, palette, this.isEqual, scene.raster?.key]);
    if (key !== this.still.key) this.#drawStill(state, panel, box, view, key);
    const pen = new Pen(new Frame(box, viewOf(this.plot)), palette);
    pen.frame.field = this.still.field;
    drawGaps(pen, this.still.gaps);
    pen.avoidLine(this.still.points.map(pen.frame.pixel, pen.frame));
    drawAxisNames(pen, [scene.variables[0], scene.variables[1] ?? "f"]);
    writeValues(pen, this.still.contours);
    drawRegion(pen, state);
    drawRun(pen, state);
    this.sheet.show(pen, handles);
  }

  /** Whether the still figure is of this function. @param {import("../types.js").Objective} objective */
  shows(objective) {
    return this.still.key.startsWith(objective.key);
  }

  /** @param {number | null} factor  null frames the run again. */
  zoom(factor) {
    const view = this.sheet.frame?.view;
    this.#look(factor && view ? { x: scaled(view.x, factor), y: scaled(view.y, factor) } : null);
  }

  /** @param {View | null} view */
  #look(view) {
    this.actions.choose("frame", view ? this.#textOf(view) : "");
    // Layers are computed for what is in view, so the server must know it while one is on.
    const hasLayer = Object.values(this.state?.scene.layers ?? {}).some(({ on }) => on);
    if (hasLayer) this.actions.change?.({ view: this.viewText });
  }

  /** @param {View} view */
  #textOf({ x, y }) {
    return rangesAsText(this.state?.scene.variables.length === 1 ? [x] : [x, y]);
  }

  dispose() {
    plotly()?.purge(this.plot);
  }

  /** A zoom outlives a change of set-up, unless that moves a handle out of sight.
   * @param {import("../types.js").Scene} before @param {import("../types.js").Scene} now */
  canKeepZoom(before, now) {
    const { frame } = this.sheet;
    const moved = now.handles.filter(({ on, constraint, at }, i) =>
      !on && constraint === null && String(at) !== String(before.handles[i]?.at)
    );
    return before.subject === now.subject &&
      moved.every(({ at, along }) => frame?.holds(along ? [frame.px(at[0]), frame.box.top] : frame.pixel(at), 4));
  }

  /** @param {PlayerState} state @param {import("../types.js").Size} panel @param {Box} box @param {OpenView} view @param {string} key */
  #drawStill(state, panel, box, view, key) {
    const isCurve = state.scene.variables.length === 1, isEqual = this.isEqual && !isCurve;
    const { x, y } = view;
    const still = isCurve || !y
      ? curve(state, view)
      : contours(state, isEqual ? Frame.equalScale({ x, y }, box) : { x, y });
    const layout = layoutFor(state.palette, panel, box), isNew = !this.plot._fullLayout;
    Object.assign(layout.xaxis, { range: [...still.view.x] });
    Object.assign(layout.yaxis, { range: [...still.view.y], fixedrange: isCurve, scaleanchor: isEqual && "x" });
    const dragmode = matchMedia("(pointer: coarse)").matches ? false : "pan";
    plotly()?.react(this.plot, still.traces, { ...layout, dragmode }, { ...CONFIG, scrollZoom: true });
    this.still = { key, ...still };
    if (!isNew) return;
    this.plot.on?.("plotly_relayout", () => this.#look(viewOf(this.plot)));
    this.plot.on?.("plotly_relayouting", () => this.actions.redraw());
  }

  /** A press that does not move is a click: on an iterate it jumps there, elsewhere it sets the start.
   * @param {PointerEvent} down */
  #press(down) {
    const release = (/** @type {PointerEvent} */ up) => {
      const { frame } = this.sheet, pixel = this.sheet.pixelOf(down), scene = this.state?.scene;
      const hasMoved = Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY) > 4;
      if (hasMoved || down.button || !scene || !frame?.holds(pixel)) return;
      const iterates = scene.tracks.flatMap(({ points }) =>
        points.map((point, k) => ({ k, gap: Math.hypot(...frame.pixel(point).map((value, i) => value - pixel[i])) }))
      );
      const [nearest] = iterates.filter(({ gap }) => gap < 9).sort((a, b) => Math.round(a.gap / 2 - b.gap / 2));
      const start = scene.handles.find((handle) => handle.name === "start");
      if (nearest) this.actions.jump(nearest.k);
      else if (start) this.sheet.move(start, pixel);
    };
    globalThis.addEventListener("pointerup", release, { once: true, capture: true });
  }
}

/** @param {PlayerState} state @param {OpenView} view */
function curve({ scene, objective, palette }, { x, y: heights }) {
  const points = sample((t) => objective.value([t]), x, samplesFor(objective, 700));
  const y = heights ?? heightsFor(points, objective.sign);
  const trace = {
    x: points.map(([t]) => t),
    y: points.map(([, value]) => value),
    mode: "lines",
    line: { color: palette.ink, width: 2 * palette.size, simplify: false },
    hovertemplate: `${asText(scene.variables[0])} = %{x:.5g}<br>f = %{y:.5g}<extra></extra>`,
  };
  return { traces: [trace], view: { x, y }, gaps: gapsIn(points, y), points, field: undefined, contours: [] };
}

/** @param {PlayerState} state @param {View} view */
function contours({ scene, objective, palette }, view) {
  const field = new Field((a, b) => objective.value([a, b]), view, Field.sideFor(objective.cost, 4e6, 120));
  const drawn = contoursOf(field, 16, objective.sign, field.side > 60 ? 12 : 4),
    points = drawn.flatMap(({ lines }) => lines.flatMap((line) => [...line, [NaN, NaN]]));
  const [first, second] = scene.variables.map(asText), levels = field.levels(16, objective.sign);
  const shades = {
    type: "heatmap",
    x: field.xs,
    y: field.ys,
    z: field.ranks(levels),
    customdata: field.rows(),
    // The shades are too coarse for a narrow valley, where they would show spots. So they end above it.
    zmin: drawn.findLastIndex(({ isNarrow }, i) => isNarrow && i < drawn.length / 2) + 2,
    zmax: Math.max(levels.length - 1, 2),
    zsmooth: "fast",
    colorscale: [[0, palette.low], [1, palette.high]],
    showscale: false,
    hovertemplate: `${first} = %{x:.4g}, ${second} = %{y:.4g}<br>f = %{customdata:.5g}<extra></extra>`,
  };
  const lines = {
    x: points.map(([a]) => a),
    y: points.map(([, b]) => b),
    mode: "lines",
    line: { color: palette.contour, width: 0.9 * palette.size },
    hoverinfo: "skip",
  };
  const traces = [...(scene.raster ? rasterTraces(scene.raster, palette) : [shades]), lines];
  return { traces, view, gaps: field.gaps(), points: [], field, contours: drawn };
}

/**
 * @typedef {object} Raster  A map of coloured cells under the marks, such as where each start ends.
 * @property {string} key  Another raster has another key.
 * @property {number[]} x  The cells' centres.
 * @property {number[]} y
 * @property {number[][]} classes  For each cell an index into `legend`, or −1 for none.
 * @property {number[][]} depths  How strong its colour is, from 0 to 1.
 * @property {string[][]} notes  What hovering over it says.
 * @property {{role: string, title: string}[]} legend
 * @property {string} note
 */

/** Plotly traces for a raster: a heat map for each class, and crosses on the cells of the role "guide".
 * @param {Raster} raster @param {import("../types.js").Palette} palette */
function rasterTraces({ x, y, classes, depths, notes, legend }, palette) {
  const maps = legend.map(({ role }, index) => {
    const colour = colourOf(palette, role);
    const z = classes.map((row, j) => row.map((own, i) => (own === index ? depths[j][i] : null)));
    const colorscale = [[0, `${colour}30`], [1, `${colour}c0`]];
    const hover = { text: notes, hoverinfo: "text", hoverongaps: false };
    return { type: "heatmap", x, y, z, zmin: 0, zmax: 1, colorscale, showscale: false, ...hover };
  });
  const failed = classes.flatMap((row, j) => row.flatMap((own, i) => (legend[own]?.role === "guide" ? [[i, j]] : [])));
  const marker = { symbol: "x-thin", size: 4, line: { width: 1, color: palette.guide } };
  const places = { x: failed.map(([i]) => x[i]), y: failed.map(([, j]) => y[j]) };
  return [...maps, { type: "scatter", mode: "markers", ...places, marker, hoverinfo: "skip" }];
}
