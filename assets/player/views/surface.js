/** f over two variables as a surface in three dimensions, with the path lying on it. */

import { html } from "../dom.js";
import { colourOf } from "../draw/palette.js";
import { allows, regionIn } from "../draw/region.js";
import { reached } from "../draw/run.js";
import { Field } from "../math/field.js";
import { along, extent, spaced } from "../math/vectors.js";
import { asText, CONFIG, layoutFor, plotly } from "./plotly.js";

/** @typedef {import("../types.js").PlayerState} PlayerState @typedef {import("../types.js").View} View */

export class SurfaceView {
  constructor() {
    this.element = html("div", { class: "dl-fill" });
    this.key = "";
    /** @type {{traces: object[], heights: number[]} | undefined} */
    this.surface = undefined;
  }

  /** @param {PlayerState} state @param {import("../types.js").Size} panel @param {import("../types.js").OpenView} view */
  draw(state, panel, { x, y }) {
    const { scene, palette } = state;
    if (!plotly() || !y) return;
    const view = { x, y }, key = state.objective.key + JSON.stringify([scene.constraints, view, palette]);
    if (key !== this.key || !this.surface) this.surface = surfaceOf(state, view);
    this.key = key;
    const { traces, heights } = this.surface;
    const axis = (/** @type {string} */ name, /** @type {number[]} */ range) => (
      { title: { text: asText(name) }, range, gridcolor: palette.grid, zeroline: false, showbackground: false }
    );
    // From high up, so that a valley's near wall does not hide the path; from further off on a narrow panel.
    const far = Math.max(1.08, 1.3 * panel.height / panel.width);
    const space = {
      xaxis: axis(scene.variables[0], view.x),
      yaxis: axis(scene.variables[1], view.y),
      zaxis: axis("f", heights),
      aspectratio: { x: 1.3, y: 1.3, z: 0.7 },
      camera: { eye: { x: 0.95 * far, y: -0.65 * far, z: 1.85 * far }, center: { z: -0.35 } },
    };
    const layout = layoutFor(palette, panel, { left: 0, top: 0, right: panel.width, bottom: panel.height });
    const paths = scene.tracks.flatMap((track) => path(state, track, 0.015 * (heights[1] - heights[0])));
    plotly()?.react(
      this.element,
      [...traces, ...paths],
      { ...layout, scene: space, uirevision: scene.subject },
      CONFIG,
    );
  }

  dispose() {
    plotly()?.purge(this.element);
  }
}

/** @param {PlayerState} state @param {View} view */
function surfaceOf(state, view) {
  const { scene, objective, palette } = state;
  const field = new Field((a, b) => objective.value([a, b]), view, Field.sideFor(objective.cost, 2e6, 80));
  const levels = field.levels(16, objective.sign), start = objective.value(scene.tracks[0].points[0]);
  const trace = {
    type: "surface",
    x: field.xs,
    y: field.ys,
    z: field.rows(),
    surfacecolor: field.ranks(levels),
    colorscale: [[0, palette.current], [0.35, palette.contour], [1, palette.grid]],
    opacity: 0.85,
    showscale: false,
    hoverinfo: "x+y+z",
  };
  const heights = extent([levels[0], levels[Math.floor(0.93 * (levels.length - 1))], start], 0.03);
  if (!scene.constraints.length) return { traces: [trace], heights };
  const part = (/** @type {boolean} */ isFeasible) =>
    trace.z.map((row, j) => row.map((z, i) => (allows(state, [field.xs[i], field.ys[j]]) === isFeasible ? z : null)));
  const veiled = { ...trace, z: part(false), colorscale: [[0, palette.veil], [1, palette.veil]], opacity: 0.45 };
  const boundaries = regionIn(state, view).flatMap(({ lines }, i) => boundary(state, lines, i, view, heights));
  return { traces: [{ ...trace, z: part(true) }, veiled, ...boundaries], heights };
}

/** A constraint's boundary on the surface, and its name. @param {PlayerState} state @param {number[][][]} lines
 * @param {number} index @param {View} view @param {number[]} heights */
function boundary(state, lines, index, { x, y }, [low, high]) {
  const { scene, objective, palette } = state;
  const points = lines.flatMap((line) => [...line, [NaN, NaN]]).map(([a, b]) => [a, b, objective.value([a, b])]);
  const trace = (/** @type {number[][]} */ through) => {
    const [across, up, values] = [0, 1, 2].map((axis) => through.map((point) => point[axis]));
    return { type: "scatter3d", x: across, y: up, z: values.map((z) => z + 0.01 * (high - low)), hoverinfo: "skip" };
  };
  const shown = points.filter(([a, b, z]) =>
    a > x[0] && a < x[1] && b > y[0] && b < y[1] && z < high && z > low && allows(state, [a, b], index)
  );
  const text = [asText(scene.constraints[index].name)], textfont = { color: palette.ink, size: 14 };
  return [
    { ...trace(points), mode: "lines", line: { color: palette.guide, width: 5 } },
    { ...trace(shown.splice(shown.length / 2, 1)), mode: "text", text, textfont },
  ];
}

/** Each step is cut into pieces that follow the surface. @param {PlayerState} state
 * @param {import("../types.js").Track} track @param {number} lift */
function path(state, { points, role }, lift) {
  const past = points.slice(0, reached(state) + 1), color = colourOf(state.palette, role.replace("current", "ink"));
  const pieces = spaced([0, 1], Math.max(2, Math.min(12, Math.floor(2000 / past.length))));
  const draped = past.slice(1).flatMap((point, k) => pieces.map((t) => along(past[k], t, along(point, -1, past[k]))));
  const trace = (/** @type {number[][]} */ through) => ({
    type: "scatter3d",
    x: through.map(([a]) => a),
    y: through.map(([, b]) => b),
    z: through.map((point) => state.objective.value(point) + lift),
    hoverinfo: "skip",
  });
  const size = past.map((_, k) => (k === past.length - 1 ? 14 : 6));
  return [
    { ...trace(draped), mode: "lines", line: { color, width: 5 } },
    { ...trace(past), mode: "markers", marker: { color, size, opacity: 1, line: { width: 0 } } },
  ];
}
