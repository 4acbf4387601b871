/** Axes for the panels whose scale changes at every step, where Plotly would be too slow. */

import { ticks } from "../math/vectors.js";

/** @typedef {import("./pen.js").Pen} Pen */

/** Labels share their leading digits in a deep close-up. Those are cut, and named once.
 * @param {import("../types.js").Range} range @param {number} count */
export function shortTicks(range, count) {
  const few = ticks(range, count), plain = few.length < 2 ? ticks(range, 4) : few; // one tick gives no scale
  if (plain.every(({ text }) => text.length <= 7) || plain.length < 2) return { marks: plain, base: "" };
  const [{ value, text }] = plain;
  if (Math.abs(value) < 20 * (range[1] - range[0])) return { marks: plain, base: "" };
  const offsets = ticks([range[0] - value, range[1] - value], count);
  const marks = offsets.map((tick) => ({ ...tick, value: tick.value + value }));
  return { marks, base: value < 0 ? ` + ${text.slice(1)}` : ` − ${text}` };
}

/** @param {Pen} pen @param {string[]} names */
export function drawAxes(pen, [across = "", up = ""]) {
  const { frame, palette: { size } } = pen, { left, right, top, bottom } = frame.box;
  const xs = shortTicks(frame.view.x, frame.width / (62 * size)),
    ys = shortTicks(frame.view.y, frame.height / (36 * size));
  const quiet = { role: "contour", weight: 1 };
  for (const { value, text } of across ? xs.marks : []) {
    pen.path(`M${frame.px(value)} ${bottom}v4`, quiet, pen.element);
    pen.text([frame.px(value), bottom + 12 * size], text);
  }
  for (const { value, text } of up ? ys.marks : []) {
    pen.path(`M${left} ${frame.py(value)}h-4`, quiet, pen.element);
    pen.text([left - 6, frame.py(value)], text, { anchor: "end", size: text.length > 6 ? 10 : 12 });
  }
  pen.path(`M${left} ${top}V${bottom}H${right}`, quiet, pen.element);
  drawAxisNames(pen, [across && across + xs.base, up && up + ys.base]);
}

/** @param {Pen} pen @param {string[]} names */
export function drawAxisNames(pen, [across, up]) {
  const { box } = pen.frame, { size } = pen.palette;
  pen.text([box.right, box.bottom + 26 * size], across, { role: "ink", size: 13, anchor: "end" });
  pen.text([box.left - 2, box.top - 11 * size], up, { role: "ink", size: 13, anchor: "start" });
}

/** The plotting area of a panel. @param {import("../types.js").Size} panel @param {number} size */
export function boxIn({ width, height }, size, under = 0) {
  return { left: 50 * size, top: 19 * size, right: width - 10 * size, bottom: height - 34 * size - under };
}
