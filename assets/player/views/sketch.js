/** A step's own small drawing, such as φ(α) with the trials of a line search. */

import { boxIn, drawAxes } from "../draw/axes.js";
import { Frame } from "../draw/frame.js";
import { alongLine, drawGaps, sample } from "../draw/function-marks.js";
import { drawMarks, visibleAt } from "../draw/marks.js";
import { withTablesArranged } from "../draw/matrix.js";
import { Pen } from "../draw/pen.js";
import { drawLightsOnPhi, drawTrail } from "../draw/run.js";
import { gapsIn, heightsFor } from "./landscape.js";

/** @param {import("../types.js").PlayerState} state @param {import("../types.js").Size} panel
 * @param {import("../types.js").Sketch} sketch */
export function drawSketch(state, panel, sketch) {
  const { objective, palette, at } = state;
  const box = sketch.axes ? boxIn(panel, palette.size) : { left: 0, top: 0, right: panel.width, bottom: panel.height };
  if (sketch.axes && !sketch.axes[1]) box.left = 16 * palette.size;
  const x = sketch.x ?? [0, 1], graph = sketch.marks.find((mark) => mark.kind === "graph");
  const points = graph ? sample(alongLine(graph, objective), x, 80) : [];
  const [low, high] = sketch.y ?? (graph ? heightsFor(points, objective.sign) : [0, 1]);
  const strips = Math.max(0, ...sketch.marks.map((mark) => (mark.kind === "holds" ? mark.row + 1 : 0)));
  const share = Math.min(0.6, strips * 17 * palette.size / (box.bottom - box.top));
  const room = (high - low) * share / (1 - share);
  /** @type {import("../types.js").View} */
  const view = { x, y: objective.sign > 0 ? [low - room, high] : [low, high + room] };
  const pen = new Pen(new Frame(box, sketch.equal ? Frame.equalScale(view, box) : view), palette);
  drawGaps(pen, gapsIn(points, view.y));
  if (sketch.axes) drawAxes(pen, sketch.axes);
  if (graph) drawLightsOnPhi(pen, state, alongLine(graph, objective));
  const marks = visibleAt(withTablesArranged(pen, sketch.marks), at.beat);
  drawMarks(pen, marks, objective);
  for (const { role, through } of marks.filter((mark) => mark.kind === "trail")) drawTrail(pen, through, at.step, role);
  return pen;
}
