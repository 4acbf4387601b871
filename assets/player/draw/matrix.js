/** A small table of numbers, which fills its share of a sketch. */

import { clamp } from "../math/vectors.js";

/** @type {import("./marks.js").Painters<"matrix">["matrix"]} */
export function matrix(pen, mark) {
  const { frame, palette } = pen, { rows } = mark;
  const [from, to] = mark.share.map((part) => frame.box.left + part * frame.width);
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)) + 1.6);
  const characters = widths.reduce((sum, width) => sum + width), lines = rows.length + 1 + (mark.footer ? 1 : 0);
  const type = clamp(Math.min((to - from - 12) / characters / 0.54, frame.height / lines / 1.6), 5, 15 * palette.size);
  const size = type / palette.size, unit = 0.54 * type, pitch = 1.6 * type;
  const middle = (from + to) / 2, left = middle - characters * unit / 2;
  const top = frame.box.top + (frame.height - lines * pitch) / 2 + pitch / 2;
  const fitted = (/** @type {string} */ text, /** @type {number} */ least) =>
    Math.min(Math.max(size, least), (to - from - 8) / (0.5 * text.length * palette.size));
  const title = mark.label ?? "";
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
  if (mark.footer) {
    pen.text([middle, top + (lines - 1) * pitch], mark.footer, { role: "ink", size: fitted(mark.footer, 11) });
  }
}
