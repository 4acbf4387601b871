/** f with a term for each constraint, as contours or as a graph. */

import { contoursOf } from "../math/contour.js";
import { Field } from "../math/field.js";
import { along, extent, spaced } from "../math/vectors.js";
import { pixelsOf } from "./contours.js";
import { drawCurve, sample, samplesFor } from "./function-marks.js";

/** @typedef {import("../types.js").Range} Range */
/** @typedef {[square: number, shift: number, isTwoSided: boolean, logarithm: number]} Term  See ui/scenes/canvas.py. */

/** @param {Term[]} terms @param {import("../types.js").Objective} f @returns {(x: number[]) => number} */
export function withTerms(terms, f) {
  return (x) => {
    let sum = 0;
    for (let i = 0; i < terms.length; i++) {
      const { 0: square, 1: shift, 2: isTwoSided, 3: logarithm } = terms[i], c = f.constraints[i].value(x);
      if (logarithm && !(c < 0)) return NaN;
      const v = isTwoSided ? c + shift : Math.max(0, c + shift);
      sum += square * (v * v - shift * shift) - (logarithm && logarithm * Math.log(-c));
    }
    return Number.isFinite(sum) ? f.value(x) + f.sign * sum : NaN;
  };
}

/** The heights for the curve of f, widened to hold the optimum of a penalized function that the step draws.
 * @param {Range} heights @param {Range} across @param {import("../types.js").PlayerState} state @returns {Range} */
export function withPenalized(heights, across, { scene, at, objective: f }) {
  const mark = scene.steps[at.step].marks.find((one) => one.kind === "penalized");
  if (!mark) return heights;
  const value = withTerms(mark.terms, f), values = spaced(across, 40).map((t) => f.sign * value([t]));
  const best = f.sign * Math.min(...values.filter(Number.isFinite)), room = (heights[1] - heights[0]) / 3;
  return Number.isFinite(best) ? extent([...heights, best - f.sign * room / 3, best + f.sign * room]) : heights;
}

/** @type {import("./marks.js").Painters<"penalized">["penalized"]} */
export function penalized(pen, mark, f) {
  const { frame } = pen, value = withTerms(mark.terms, f), line = mark.along;
  if (line) {
    const curve = (/** @type {number} */ t) => value(along(line[0], t, line[1]));
    const points = sample(curve, frame.view.x, samplesFor(f)), top = frame.view.y[f.sign > 0 ? 1 : 0];
    const isOfF = (/** @type {number} */ t) => Number.isNaN(f.value(along(line[0], t, line[1])));
    return drawCurve(pen, mark, withAsymptotes(points, curve, isOfF, top));
  }
  const cost = f.constraints.reduce((sum, c) => sum + c.cost + 5, f.cost);
  const isSteep = mark.terms.some((term) => term[3]); // the contours of a logarithm run close beside its boundary
  const field = new Field((a, b) => value(frame.lift(a, b)), frame.view, Field.sideFor(cost, 2e5, isSteep ? 30 : 68));
  field.isSteep = isSteep;
  const lines = contoursOf(field, 8, f.sign, 5).flatMap((contour) => pixelsOf(pen, contour));
  pen.lines(lines, { weight: 1.4, opacity: 0.85, ...mark });
  pen.values = []; // those of f would seem to belong to these lines
  const places = lines.map((pixels) => pixels.filter((pixel) => frame.holds(pixel, -14))).filter(({ length }) =>
    length
  );
  const [top] = (places[2] ?? places[0] ?? []).sort((p, q) => p[1] - q[1]);
  if (top) pen.label(top, mark.label, mark.role);
}

/** A logarithm grows too slowly for samples to show that it has no bound, so the graph is continued to the `top`.
 * @param {number[][]} points @param {(t: number) => number} curve
 * @param {(t: number) => boolean} isOfF  Whether a gap is that of f itself. @param {number} top */
function withAsymptotes(points, curve, isOfF, top) {
  return points.flatMap(([t, height], i) => {
    const towards = (/** @type {number[] | undefined} */ next) => {
      if (!next || Number.isNaN(height) || !Number.isNaN(curve(next[0])) || isOfF(next[0])) return [];
      const found = [];
      let inside = t, outside = next[0];
      for (let halvings = 0; halvings < 10; halvings++) {
        const middle = (inside + outside) / 2, value = curve(middle);
        if (Number.isNaN(value)) outside = middle;
        else found.push([inside = middle, value]);
      }
      return [...found, [outside, top]];
    };
    return [...towards(points[i - 1]).reverse(), [t, height], ...towards(points[i + 1])];
  });
}
