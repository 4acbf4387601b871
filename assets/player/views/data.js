/** A fit's data, with the model as it stands at this step. */

import { boxIn, drawAxes } from "../draw/axes.js";
import { drawLevels } from "../draw/contours.js";
import { Frame } from "../draw/frame.js";
import { sample } from "../draw/function-marks.js";
import { Pen } from "../draw/pen.js";
import { reached } from "../draw/run.js";
import { Field } from "../math/field.js";
import { clamp, extent } from "../math/vectors.js";

/** @typedef {import("../types.js").Data} Data @typedef {import("../types.js").View} View */
/** @typedef {import("../math/rows.js").RowsObjective} Loss */

export const CLASSES = [{ role: "ink", shape: "ring" }, { role: "ink", shape: "square" }];
export const BATCH = { role: "probe", shape: "diamond" };
const MANY_ROWS = 100;

/** @param {number[]} values @param {number} margin @returns {import("../types.js").Range} */
function around(values, margin) {
  const isOneValue = values.every((value) => value === values[0]), room = Math.abs(values[0]) / 2 || 1;
  return isOneValue ? [values[0] - room, values[0] + room] : extent(values, margin);
}

/** @param {Data} data @returns {View} */
export function viewOfData(data) {
  const { kind, predictors: [first, second] } = data, tables = data.includes ? [data, data.includes] : [data];
  const across = tables.flatMap(({ columns, observed }) => (kind === "predicted" ? observed : columns[first]));
  const up = tables.flatMap(({ columns, observed }) => (kind === "plane" ? columns[second] : observed));
  data.errors?.forEach((error, row) => up.push(data.observed[row] - error, data.observed[row] + error));
  return { x: around(across, kind === "predicted" ? 0.2 : 0.07), y: around(up, 0.16) };
}

/** It also returns each row's pixel.
 * @param {import("../types.js").PlayerState} state @param {Data} data @param {import("../types.js").Size} panel
 * @param {View} view */
export function drawData(state, data, panel, view) {
  const { scene: { tracks, variables, steps }, palette, at } = state, loss = /** @type {Loss} */ (state.objective);
  const pen = new Pen(new Frame(boxIn(panel, palette.size), view), palette), { frame } = pen;
  const { kind, columns, predictors: [first, second], observed } = data;
  const iterate = (/** @type {number[][]} */ points, /** @type {number} */ k) =>
    points[Math.min(k, points.length - 1)].slice(0, variables.length);
  const predicted = (/** @type {number[]} */ x) => loss.modelValues(x).map((value) => asPrediction(data, value));
  const now = tracks.map(({ points }) => iterate(points, reached(state))), values = predicted(now[0]);
  const across = kind === "predicted" ? values : columns[first], up = kind === "plane" ? columns[second] : observed;
  const pixels = across.map((value, row) => frame.pixel([value, up[row]]));
  const isRace = tracks.length > 1, radius = observed.length > MANY_ROWS ? 2.2 : 3.8;
  drawAxes(pen, data.axes);
  if (data.errors) drawErrorBars(pen, pixels, observed, data.errors);
  if (kind !== "plane" && !isRace) drawResiduals(pen, pixels, values);
  if (kind === "predicted") {
    pen.line([view.x[0], view.x[1]].map((t) => frame.pixel([t, t])), { role: "guide", dash: true });
  } else {
    const drawModel = kind === "curve" ? drawCurve : drawBoundary;
    if (!isRace) {
      drawModel(pen, data, loss.modelAt(iterate(tracks[0].points, Infinity)), {
        role: tracks[0].role,
        dash: true,
        weight: 1.2,
        opacity: 0.55,
      });
    }
    tracks.forEach(({ role }, i) =>
      drawModel(pen, data, loss.modelAt(now[i]), { role, weight: 2.5 + 0.9 * (tracks.length - 1 - i) }, !isRace)
    );
  }
  pen.symbols((steps[at.step].batch ?? []).map((row) => pixels[row]), { ...BATCH, radius: 2.1 * radius });
  if (kind === "predicted") {
    tracks.forEach(({ role }, i) => {
      // A prediction far from the data is shown at the edge.
      const places = predicted(now[i]).map((value, row) => frame.pixel([clamp(value, ...view.x), observed[row]]));
      pen.symbols(places, { role, radius });
    });
  } else if (data.classes) {
    CLASSES.forEach((style, i) => pen.symbols(pixels.filter((_, row) => observed[row] === i), { ...style, radius }));
  } else pen.symbols(pixels, { role: "ink", radius });
  return { pen, pixels };
}

/** Under the logistic loss the model gives log-odds, and the picture shows a probability.
 * @param {Data} data @param {number} value */
const asPrediction = ({ classes }, value) => (classes ? 1 / (1 + Math.exp(-value)) : value);

/** @param {Pen} pen @param {number[][]} pixels @param {number[]} values */
function drawResiduals(pen, pixels, values) {
  const { frame } = pen, { top, bottom } = frame.box;
  const lines = pixels.map(([x, y], row) => [[x, y], [x, clamp(frame.py(values[row]), top, bottom)]]);
  const style = { role: "rejected", weight: pixels.length > MANY_ROWS ? 0.6 : 1.4, opacity: 0.75 };
  pen.lines(lines.filter((ends) => ends.every((pixel) => frame.holds(pixel))), style);
}

/** @param {Pen} pen @param {number[][]} pixels @param {number[]} observed @param {number[]} errors */
function drawErrorBars(pen, pixels, observed, errors) {
  const { frame } = pen, isCrowded = pixels.length > MANY_ROWS, cap = isCrowded ? 0 : 4.5;
  const lines = pixels.flatMap(([x], row) => {
    const ends = [-1, 1].map((side) => frame.py(observed[row] + side * errors[row]));
    return [ends.map((y) => [x, y]), ...ends.map((y) => [[x - cap, y], [x + cap, y]])];
  });
  const style = { role: "ink", weight: isCrowded ? 0.5 : 1.1, opacity: 0.7 };
  pen.lines(lines.filter((ends) => ends.every((pixel) => frame.holds(pixel))), style);
}

/** @typedef {(pen: Pen, data: Data, model: (...at: number[]) => number, style: import("../draw/pen.js").Style,
 *   isAlone?: boolean) => void} ModelPainter */

/** @type {ModelPainter} */
function drawCurve(pen, data, model, style, isAlone) {
  const { frame } = pen, points = sample((t) => asPrediction(data, model(t)), frame.view.x, 300);
  const pixels = points.map(frame.pixel, frame);
  pen.line(pixels, style);
  if (!isAlone) return;
  const crossings = points.filter(([, p], i) => data.classes && i && (p - 0.5) * (points[i - 1][1] - 0.5) < 0);
  for (const [t] of crossings.slice(0, 8)) {
    pen.line(frame.view.y.map((height) => frame.pixel([t, height])), { role: "guide", dash: true, weight: 1.2 });
    pen.label(frame.pixel([t, 0.5]), "boundary", "guide", [1, 1]);
  }
  const heights = pixels.map(([, y]) => y).filter(Number.isFinite), { left, right, top, bottom } = frame.box;
  if (heights.every((y) => y < top) && heights.length) {
    pen.label([(left + right) / 2, top], "↑ the curve is above", style.role);
  } else if (heights.every((y) => y > bottom) && heights.length) {
    pen.label([(left + right) / 2, bottom], "↓ the curve is below", style.role);
  }
}

/** Where both classes are equally likely. The side of the second class is shaded. @type {ModelPainter} */
function drawBoundary(pen, _data, model, style, isAlone) {
  const { frame } = pen, field = new Field(model, frame.view, isAlone ? 120 : 50);
  if (isAlone) {
    const side = new Field((a, b) => (model(a, b) > 0 ? NaN : 0), frame.view, 120).gaps();
    const outline = side.map(({ x, y }) =>
      `M${frame.px(x[0])} ${frame.py(y[0])}H${frame.px(x[1])}V${frame.py(y[1])}H${frame.px(x[0])}Z`
    );
    pen.path(outline.join(""), { role: style.role, weight: 0, fill: 0.13 });
  }
  drawLevels(pen, style, field, [0]);
}
