/** Where a constraint c ≤ 0 or c = 0 changes sign, in a view of a plane. */

import { contourAt } from "./contour.js";
import { Field } from "./field.js";
import { scaled } from "./vectors.js";

/** @typedef {import("./contour.js").Line} Line */

const HUGE = 1e300;

/** `outside` is closed lines about where c > 0 or c is undefined, to be filled by the even-odd rule.
 * `lines` is where c = 0. Both reach a little beyond the view.
 * @param {(a: number, b: number) => number} c @param {import("../types.js").View} view @param {number} side
 * @returns {{outside: Line[], lines: Line[]}} */
export function boundaryOf(c, view, side) {
  const [inner, outer] = [2, 1].map((cells) => {
    const factor = (side - cells) / (side - 4);
    return { x: scaled(view.x, factor), y: scaled(view.y, factor) };
  });
  /** The grid's outermost points count as feasible, so that every contour closes. @type {typeof c} */
  const closed = (a, b) => {
    if (a < inner.x[0] || a > inner.x[1] || b < inner.y[0] || b > inner.y[1]) return -HUGE;
    const value = c(a, b);
    return Number.isNaN(value) ? HUGE : value;
  };
  const field = new Field(closed, outer, side), outside = contourAt(field, 0, 4).lines;
  const across = field.xs[1] - field.xs[0], up = field.ys[1] - field.ys[0];
  // The sign also changes at a pole and at the edge of the domain, but |c| is not least there.
  const isZero = (/** @type {number[]} */ [a, b]) => {
    const least = 2 * Math.abs(c(a, b));
    const isLeast = (/** @type {number} */ da, /** @type {number} */ db) =>
      Math.min(Math.abs(c(a + da, b + db)), Math.abs(c(a - da, b - db))) > least;
    return isLeast(across, 0) || isLeast(0, up);
  };
  return { outside, lines: outside.flatMap((line) => piecesOf(line, isZero)) };
}

/** @param {Line} line @param {(point: number[]) => boolean} isKept @returns {Line[]} */
export function piecesOf(line, isKept) {
  /** @type {Line[]} */
  const pieces = [[]];
  for (const point of line) {
    if (isKept(point)) pieces[pieces.length - 1].push(point);
    else pieces.push([]);
  }
  return pieces.filter((piece) => piece.length > 1);
}
