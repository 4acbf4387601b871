/** A chart on the SVG sheet alone, for a page that has no Plotly. */

import { boxIn, drawAxes } from "../draw/axes.js";
import { Frame } from "../draw/frame.js";
import { Pen } from "../draw/pen.js";
import { extent } from "../math/vectors.js";

/** @param {import("../types.js").PlayerState} state @param {{width: number, height: number}} panel
 * @param {import("../types.js").Chart} chart */
export function drawPlainChart({ palette, at }, panel, { series, axes: [across, up] = ["", ""], log, y: heights }) {
  const lines = (series ?? []).map(({ x, y }) =>
    y.map((value, k) => [x?.[k] ?? k, log ? Math.log10(value ?? NaN) : value ?? NaN])
  );
  const all = lines.flat().filter(([, y]) => Number.isFinite(y));
  const [x, y] = [0, 1].map((axis) => extent(all.map((point) => point[axis]), 0.05));
  const pen = new Pen(new Frame(boxIn(panel, palette.size), { x, y: heights ?? y }), palette);
  if (all.length) drawAxes(pen, [across, log ? `log₁₀ ${up}` : up || " "]);
  series?.forEach(({ role, dash }, i) => {
    const pixels = lines[i].map((point) => pen.frame.pixel(point));
    pen.line(pixels, { role, dash, weight: dash ? 1.5 : 2 });
    if (!dash) pen.symbols(pixels.slice(0, at.step + 1).slice(-1), { role });
  });
  return pen;
}
