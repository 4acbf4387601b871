/** Marks that are sampled as they are drawn, so that they stay sharp at any zoom. */

import { drawContours, drawLevels } from "./contours.js";
import { Field } from "../math/field.js";
import { along, clamp, dot, spaced } from "../math/vectors.js";

/** @typedef {import("./pen.js").Pen} Pen @typedef {import("../types.js").Mark} Mark */
/** @typedef {import("../types.js").Objective} Objective @typedef {import("../types.js").Range} Range */

/** f along a line, or its slope there. @param {{at: number[], p: number[], slope?: boolean}} line
 * @param {Objective} f @returns {(t: number) => number} */
export function alongLine({ at, p, slope }, f) {
  return slope ? (t) => f.slope(along(at, t, p), p) : (t) => f.value(along(at, t, p));
}

/** Points of a graph, with a gap at each pole or jump.
 * @param {(t: number) => number} curve @param {Range} range @param {number} count */
export function sample(curve, range, count) {
  const points = spaced(range, count).map((t) => [t, curve(t)]);
  const rise = (/** @type {number} */ i) => Math.abs(points[i]?.[1] - points[i - 1]?.[1]) || 0;
  return points.flatMap((point, i) => {
    const isSuspect = i > 0 && rise(i) > 1.2 * Math.max(rise(i - 1), rise(i + 1));
    if (isSuspect && breaksBetween(curve, points[i - 1], point)) return [[point[0], NaN], point];
    const pole = i > 0 && i < points.length - 1 && evenPoleNear(curve, points[i - 1], point, points[i + 1]);
    if (!pole) return [point];
    const gap = [pole, [pole[0], NaN], pole];
    return pole[0] < point[0] ? [...gap, point] : [point, ...gap];
  });
}

/** A pole with the same sign on both sides, as of 1/t² or log|t|, shows in the samples as a peak. Unlike a true peak, it
 * keeps growing on a closer look. The result is a point far along its branches, or null.
 * @param {(t: number) => number} curve @param {number[]} left @param {number[]} middle @param {number[]} right */
function evenPoleNear(curve, left, middle, right) {
  const rise = middle[1] - left[1], fall = middle[1] - right[1], sign = Math.sign(rise);
  if (!(rise !== 0 && rise * fall >= 0 && Math.abs(rise + fall) > 1e-9 * Math.abs(middle[1]))) return null;
  let [t, top] = middle, earlier = top;
  for (let i = 1, reach = (right[0] - left[0]) / 4; i <= 24; i++, reach /= 2) {
    for (const near of [t - reach, t + reach]) {
      const value = curve(near);
      if (sign * value > sign * top) [t, top] = [near, value];
    }
    if (i === 10) earlier = top;
  }
  const least = Math.min(Math.abs(rise), Math.abs(fall)) + Math.abs(earlier - middle[1]) / 4;
  if (!(Math.abs(top - earlier) > least)) return null;
  return [t, middle[1] + sign * Math.min(Math.abs(top - middle[1]), 20 * Math.abs(rise + fall))];
}

/** A continuous curve's rise shrinks with the interval. @param {(t: number) => number} curve
 * @param {number[]} left @param {number[]} right */
function breaksBetween(curve, left, right) {
  const rise = Math.abs(right[1] - left[1]);
  for (let i = 0; i < 12; i++) {
    const t = (left[0] + right[0]) / 2, middle = [t, curve(t)];
    if (Math.abs(middle[1] - left[1]) > Math.abs(middle[1] - right[1])) right = middle;
    else left = middle;
  }
  return rise > 1e-12 * Math.abs(left[1]) && !(Math.abs(right[1] - left[1]) < rise / 2);
}

/** @param {Objective} f */
export const samplesFor = (f, most = 240) => Math.round(clamp(2e5 / f.cost, 40, most));

/** @param {Pen} pen @param {Mark} mark @param {number[][]} points */
export function drawCurve(pen, mark, points) {
  const pixels = points.map((point) => pen.frame.pixel(point));
  pen.line(pixels, mark);
  const shown = pixels.filter((pixel) => pen.frame.holds(pixel, -10));
  shown.forEach((pixel, i) => i % 6 || pen.avoid(pixel, 2));
  if (shown.length) pen.label(shown[Math.floor(0.93 * (shown.length - 1))], mark.label, mark.role);
}

/** Hatch where f is undefined. @param {Pen} pen @param {import("../types.js").View[]} gaps */
export function drawGaps(pen, gaps) {
  const { frame } = pen;
  const boxes = gaps.map(({ x, y }) => [frame.px(x[0]), frame.py(y[0]), frame.px(x[1]), frame.py(y[1])]);
  if (!boxes.length) return;
  pen.path(boxes.map(([l, b, r, t]) => `M${l} ${b}H${r}V${t}H${l}Z`).join(""), { role: "grid", fill: 1, weight: 0.5 });
  const widest = Math.max(...boxes.map(([l, , r]) => r - l));
  const roomy = boxes.filter(([l, , r]) => r - l > Math.max(70, 0.9 * widest));
  const [left, bottom, right, top] = roomy[Math.floor(roomy.length / 2)] ?? [];
  pen.label([(left + right) / 2, (bottom + top) / 2], "f is undefined", "guide", [0, 1]);
}

/** @type {import("./marks.js").Painters<"graph" | "polynomial" | "level" | "contours" | "quadric" | "holds">} */
export const FUNCTION_MARKS = {
  graph(pen, mark, f) {
    drawCurve(pen, mark, sample(alongLine(mark, f), pen.frame.view.x, samplesFor(f)));
  },

  polynomial(pen, mark) {
    const curve = (/** @type {number} */ t) => mark.coefficients.reduceRight((sum, c) => sum * (t - mark.about) + c);
    drawCurve(pen, mark, spaced(pen.frame.view.x, 160).map((t) => [t, curve(t)]));
  },

  level(pen, mark, f) {
    drawLevels(pen, mark, pen.frame.fieldOf(f), [mark.value]);
  },

  contours(pen, mark, f) {
    const value = (/** @type {number} */ a, /** @type {number} */ b) =>
      f.value(along(along(mark.at, a, mark.u), b, mark.v));
    drawContours(pen, new Field(value, pen.frame.view, Field.sideFor(f.cost, 1e5, 60)), f.sign);
  },

  quadric(pen, mark) {
    const { frame } = pen, { u, v } = frame.plane;
    const times = (/** @type {number[]} */ d) => mark.hessian.map((row) => dot(row, d));
    const [a0, b0] = frame.project(mark.at), offset = along(frame.lift(a0, b0), -1, mark.at);
    const g = along(mark.gradient, 1, times(offset)), base = (dot(mark.gradient, offset) + dot(g, offset)) / 2;
    const [gu, gv, uu, uv, vv] = [dot(g, u), dot(g, v), dot(u, times(u)), dot(u, times(v)), dot(v, times(v))];
    const model = (/** @type {number} */ a, /** @type {number} */ b) => {
      const s = a - a0, t = b - b0;
      return base + gu * s + gv * t + (uu * s * s + 2 * uv * s * t + vv * t * t) / 2;
    };
    drawLevels(pen, mark, new Field(model, frame.view, 130), mark.levels);
  },

  /** A strip under the graph, or over it if f is maximized, wherever φ and φ′ keep within the given bounds. */
  holds(pen, mark, f) {
    const { frame, palette: { size } } = pen;
    const phi = alongLine({ at: mark.at, p: mark.p }, f), slope = alongLine({ at: mark.at, p: mark.p, slope: true }, f);
    const within = (/** @type {number} */ value, /** @type {(number | null)[]} */ [low, high]) =>
      value >= (low ?? -Infinity) && value <= (high ?? Infinity);
    const passes = (/** @type {number} */ t) =>
      within((phi(t) - phi(0)) / t, mark.chord) && (!mark.slope || within(slope(t), mark.slope));
    const y = (f.sign > 0 ? frame.box.bottom : frame.box.top) - f.sign * (8 + 17 * mark.row) * size;
    const trials = spaced([Math.max(0, frame.view.x[0]), frame.view.x[1]], samplesFor(f, 500));
    const pixels = trials.map((t) => [frame.px(t), passes(t) ? y : NaN]);
    pen.line([[frame.px(0), y], [frame.box.right, y]], { role: "grid", weight: 13, opacity: 0.55 });
    const outline = pixels.map((
      [x, top],
      i,
    ) => (top ? `M${x} ${y - 6.5 * size}H${pixels[i + 1]?.[0] ?? x}v${13 * size}H${x}Z` : ""));
    pen.path(outline.join(""), { role: mark.role, weight: 0, fill: 0.4 });
    if (mark.label) pen.text([frame.box.right - 4, y], mark.label, { role: "ink", size: 11.5, anchor: "end" });
    pen.taken.push([(frame.box.left + frame.box.right) / 2, y, frame.width / 2, 7 * size]);
  },
};
