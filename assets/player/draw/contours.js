/** Contour lines and their values. */

import { contourAt, contoursOf } from "../math/contour.js";

/** @typedef {import("./pen.js").Pen} Pen @typedef {import("../math/field.js").Field} Field */
/** @typedef {import("../math/contour.js").Contour} Contour */

const LONGEST_VALUE = 9; // characters. In a deep close-up, the values differ only in their last digits
const SHORTEST_LABELLED = 70; // px
const MOST_LABELLED = 4; // lines of one contour
const SHARES = [0.15, 0.65, 0.4, 0.9, 0.28, 0.78, 0.53, 0.03];

/** @param {Pen} pen @param {Contour} contour */
export const pixelsOf = ({ frame }, { lines }) => lines.map((line) => line.map(([a, b]) => [frame.px(a), frame.py(b)]));

/** For a panel that is drawn again at every step, so a contour that its grid cannot resolve is left out.
 * @param {Pen} pen @param {Field} field @param {number} sign */
export function drawContours(pen, field, sign) {
  const contours = contoursOf(field, 14, sign, 1);
  pen.lines(contours.flatMap((contour) => pixelsOf(pen, contour)), { role: "contour", weight: 1 });
  writeValues(pen, contours.filter((_, i) => pen.frame.width > 450 || i % 2));
}

/** Each separate line of a contour carries the value. @param {Pen} pen @param {Contour[]} contours */
export function writeValues(pen, contours) {
  const { frame } = pen;
  for (const { text, lines } of contours.filter(({ text }) => text.length <= LONGEST_VALUE)) {
    for (const line of lines.toSorted((a, b) => b.length - a.length).slice(0, MOST_LABELLED)) {
      const points = SHARES.map((share) => line[Math.floor(share * line.length)]);
      const places = points.map(([a, b]) => [frame.px(a), frame.py(b)]);
      const extent = Math.max(...places.map(([x, y]) => Math.hypot(x - places[0][0], y - places[0][1])));
      if (extent > SHORTEST_LABELLED) pen.value(places, text);
    }
  }
}

/** The contours that a mark asks for, with its label on the first.
 * @param {Pen} pen @param {import("./pen.js").Style & {label?: string}} mark @param {Field} field @param {number[]} levels */
export function drawLevels(pen, mark, field, levels) {
  const lines = levels.flatMap((level) => pixelsOf(pen, contourAt(field, level, 8)));
  pen.lines(lines, mark);
  pen.otherContours.push(...lines);
  const [top] = mark.label
    ? (lines[0] ?? []).filter((pixel) => pen.frame.holds(pixel, -14)).sort((p, q) => p[1] - q[1])
    : [];
  if (top) pen.label(top, mark.label, mark.role);
}
