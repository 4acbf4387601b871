/** A small table of numbers, which fills its share of a sketch. */

import { clamp } from "../math/vectors.js";

/** @typedef {import("./pen.js").Pen} Pen @typedef {import("./marks.js").MarkOf<"matrix">} Matrix */

const READABLE = 14; // px, of type
const [TIGHT, LOOSE] = [1.3, 1.6]; // distances between lines, in sizes of type

/** Tables stand side by side, unless that makes their type too small to read and one under the other does better.
 * @param {Pen} pen @param {import("./marks.js").Mark[]} marks  All of a sketch's, so that the beats agree. */
export function withTablesArranged(pen, marks) {
  const tables = marks.filter((mark) => mark.kind === "matrix");
  const [beside, stacked] = [false, true].map((isStacked) =>
    Math.min(...tables.map((table) => measure(pen, { ...table, isStacked }).type))
  );
  const isStacked = beside < READABLE * pen.palette.size && stacked > beside;
  return marks.map((mark) => (mark.kind === "matrix" ? { ...mark, isStacked } : mark));
}

/** The table's place, the widths of its columns in characters, and the size of its type. @param {Pen} pen @param {Matrix} mark */
function measure({ frame, palette }, { rows, footer, share, isStacked }) {
  const [from, to] = (isStacked ? [0, 1] : share).map((part) => frame.box.left + part * frame.width);
  const [upper, lower] = (isStacked ? share : [0, 1]).map((part) => frame.box.top + part * frame.height);
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)) + 1.6);
  const characters = widths.reduce((sum, width) => sum + width), lines = rows.length + (footer && !isStacked ? 2 : 1);
  const largest = Math.min((to - from - 12) / characters / 0.54, (lower - upper) / lines / TIGHT);
  return { from, to, upper, lower, widths, characters, lines, type: clamp(largest, 5, 15 * palette.size) };
}

/** @param {Pen} pen @param {Matrix} mark */
export function matrix(pen, mark) {
  const { palette } = pen, { rows } = mark;
  const { from, to, upper, lower, widths, characters, lines, type } = measure(pen, mark);
  const size = type / palette.size,
    unit = 0.54 * type,
    pitch = clamp((lower - upper) / lines, TIGHT * type, LOOSE * type);
  const middle = (from + to) / 2, left = middle - characters * unit / 2;
  const top = (upper + lower - lines * pitch) / 2 + pitch / 2;
  const fitted = (/** @type {string} */ text, /** @type {number} */ least) =>
    Math.min(Math.max(size, least), (to - from - 8) / (0.5 * text.length * palette.size));
  // Tables that are stacked are short of height, so the footer joins the title.
  const title = [mark.label, mark.isStacked && mark.footer].filter(Boolean).join(": ");
  pen.text([middle, top], title, { role: mark.role, size: fitted(title, 12), "font-weight": 600 });
  rows.forEach((row, i) => {
    const y = top + (i + 1) * pitch;
    let x = left;
    row.forEach((cell, j) => {
      const role = mark.roles?.[i]?.[j], right = x + widths[j] * unit, half = 0.46 * pitch;
      if (role) pen.area([[x, y - half], [right, y - half], [right, y + half], [x, y + half]], { role, fill: 0.16 });
      const style = { role: role || "ink", size, "text-decoration": role === "rejected" ? "line-through" : null };
      pen.text([(x + right) / 2, y], cell, style);
      x = right;
    });
  });
  if (mark.footer && !mark.isStacked) {
    pen.text([middle, top + (lines - 1) * pitch], mark.footer, { role: "ink", size: fitted(mark.footer, 11) });
  }
}
