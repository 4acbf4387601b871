/** The function under the run, as a curve or as contours: where to look, and how to draw it quickly. */

import { boxIn, drawAxes } from "../draw/axes.js";
import { FLAT, Frame } from "../draw/frame.js";
import { drawContours } from "../draw/contours.js";
import { drawGaps, sample, samplesFor } from "../draw/function-marks.js";
import { withPenalized } from "../draw/penalized.js";
import { Pen } from "../draw/pen.js";
import { drawRegion } from "../draw/region.js";
import { drawRun, ladderHeight } from "../draw/run.js";
import { extent } from "../math/vectors.js";

/** @typedef {import("../types.js").PlayerState} PlayerState @typedef {import("../types.js").View} View */
/** @typedef {import("../types.js").Range} Range @typedef {import("../draw/frame.js").Plane} Plane */

/** Heights that show a curve's shape, when a pole or a steep wall would flatten it.
 * @param {number[][]} points @param {number} sign  −1 to favour its peaks. @returns {Range} */
export function heightsFor(points, sign = 1) {
  const sortedValues = (/** @type {number[][]} */ some) =>
    some.map(([, value]) => sign * value).filter(Number.isFinite).sort((a, b) => a - b);
  const at = (/** @type {number[]} */ values, /** @type {number} */ share) =>
    values[Math.round(share * (values.length - 1))];
  // The run is in the middle. What lies beyond a pole in the margin must not decide where the axis begins.
  const margin = Math.floor(points.length / 9), middle = sortedValues(points.slice(margin, points.length - margin));
  const all = sortedValues(points), low = at(middle.length ? middle : all, 0.03), high = Math.max(low, at(all, 0.85));
  const reach = 1.5 * (high - low) || Infinity;
  const ends = [all.find((value) => value >= low - reach) ?? NaN, Math.min(at(all, 1), high + reach)];
  const [bottom, top] = extent(ends.map((value) => sign * value), 0.1);
  return top - bottom > 1e-13 * Math.abs(top) && top > 1e-290 + bottom
    ? [bottom - 0.06 * (top - bottom), top + (sign < 0 ? 0.14 : 0) * (top - bottom)] // labels go over a peak
    : narrowRange(top);
}

/** @param {number} value @returns {Range} */
const narrowRange = (
  value,
) => (Math.abs(value) > 1e-290 ? extent([value * (1 - 1e-12), value * (1 + 1e-12)]) : [-1, 1]);

/** Stretches where a sampled curve is undefined. @param {number[][]} points @param {Range} y @returns {View[]} */
export function gapsIn(points, y) {
  /** @type {View[]} */
  const gaps = [];
  for (let i = 0; i < points.length; i++) {
    const first = i;
    while (i < points.length && Number.isNaN(points[i][1])) i++;
    if (i > first + 1) gaps.push({ x: [points[first][0], points[i - 1][0]], y });
  }
  return gaps;
}

/** The view that holds some points. @param {number[][]} points @param {Plane} plane @returns {View} */
export function viewAround(points, plane = FLAT, margin = 0.15) {
  const frame = new Frame({ left: 0, top: 0, right: 1, bottom: 1 }, { x: [0, 1], y: [0, 1] }, plane);
  const flat = points.map((point) => frame.project(point));
  return { x: extent(flat.map(([a]) => a), margin), y: extent(flat.map(([, b]) => b), margin) };
}

/** The landscape and the run, with axes of its own.
 * @param {PlayerState} state @param {import("../types.js").Size} panel @param {import("../types.js").OpenView} view
 * @param {{plane?: Plane, names?: string[], isEqual?: boolean, ladder?: boolean}} options */
export function drawLandscape(state, panel, view, { plane = FLAT, names, isEqual = true, ladder = true } = {}) {
  const { scene, objective, palette } = state;
  const box = boxIn(panel, palette.size, ladder ? ladderHeight(state, panel.height) : 0);
  let pen;
  if (scene.variables.length === 1) {
    const points = sample((t) => objective.value([t]), view.x, samplesFor(objective));
    pen = new Pen(
      new Frame(box, { x: view.x, y: withPenalized(heightsFor(points, objective.sign), view.x, state) }),
      palette,
    );
    drawGaps(pen, gapsIn(points, pen.frame.view.y));
    const pixels = points.map(pen.frame.pixel, pen.frame);
    pen.line(pixels, { role: "ink" });
    pen.avoidLine(pixels);
    drawAxes(pen, [scene.variables[0], "f"]);
  } else {
    const whole = /** @type {View} */ (view);
    pen = new Pen(new Frame(box, isEqual ? Frame.equalScale(whole, box) : whole, plane), palette);
    const field = pen.frame.fieldOf(objective);
    drawContours(pen, field, objective.sign);
    drawGaps(pen, field.gaps());
    drawAxes(pen, names ?? scene.variables);
  }
  drawRegion(pen, state);
  drawRun(pen, state, { ladder });
  return pen;
}
