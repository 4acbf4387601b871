/** Three variables: the run inside a box that can be turned, with its shadow on the floor. */

import { Frame } from "../draw/frame.js";
import { Pen } from "../draw/pen.js";
import { drawRegionInSpace } from "../draw/region.js";
import { drawRun, reached } from "../draw/run.js";
import { contourAt } from "../math/contour.js";
import { Field } from "../math/field.js";
import { along, clamp, extent, spaced, ticks } from "../math/vectors.js";
import { viewAround } from "./landscape.js";
import { Sheet } from "./sheet.js";

/** @typedef {import("../types.js").Range} Range */

const LABEL_ROOM = 64;

export class SpaceView {
  /** @param {import("../types.js").Actions} actions */
  constructor(actions) {
    this.sheet = new Sheet(actions, "The run in three dimensions");
    this.element = this.sheet.element;
    this.element.classList.add("dl-turnable");
    this.turn = 2.1;
    this.tilt = 0.42;
    this.hasSurface = false;
    this.element.addEventListener("pointermove", (event) => {
      if (!event.buttons) return;
      this.turn -= event.movementX / 150;
      this.tilt = clamp(this.tilt + event.movementY / 150, 0, Math.PI / 2);
      actions.redraw();
    });
  }

  /** @param {import("../types.js").PlayerState} state @param {import("../types.js").Size} panel */
  draw(state, panel, isClose = false) {
    const { scene, palette, at } = state, { focus } = scene.steps[at.step];
    const whole = [
      ...scene.nearby,
      ...scene.tracks.flatMap((track) => track.points),
      ...scene.steps.flatMap((step) => step.focus),
      ...scene.marks.flatMap((mark) => ("at" in mark && mark.kind !== "dots" ? [mark.at] : [])),
    ];
    const ranges = boxAround(isClose && focus.length > 1 ? focus : whole);
    const corners = ranges[0].flatMap((a) => ranges[1].flatMap((b) => ranges[2].map((c) => [a, b, c])));
    const [sin, cos, lean] = [Math.sin(this.turn), Math.cos(this.turn), Math.sin(this.tilt)];
    const plane = { u: [cos, sin, 0], v: [-sin * lean, cos * lean, Math.cos(this.tilt)], through: [0, 0, 0] };
    const box = { left: 0, top: 0, right: panel.width, bottom: panel.height };
    const view = viewAround(corners, plane, Math.max(0.08, LABEL_ROOM * palette.size / panel.width));
    const pen = new Pen(new Frame(box, Frame.equalScale(view, box), plane), palette);
    drawWalls(pen, ranges, [-sin, cos, -1], scene.variables);
    this.hasSurface = drawLevelSurface(pen, state, ranges);
    drawRegionInSpace(pen, state, ranges);
    for (const { points, role } of scene.tracks) {
      const past = points.slice(0, reached(state) + 1), floor = past.map(([a, b]) => [a, b, ranges[2][0]]);
      pen.line(floor.map(pen.frame.pixel, pen.frame), { role: "guide", weight: 1.5, opacity: 0.5 });
      const drop = [past[past.length - 1], floor[floor.length - 1]].map(pen.frame.pixel, pen.frame);
      pen.line(drop, { role, weight: 1, dash: true });
    }
    drawRun(pen, state, { contours: false });
    this.sheet.show(pen);
  }
}

/** Where f has the value of the current iterate, as the contours of slices. Returns whether any was drawn.
 * @param {Pen} pen @param {import("../types.js").PlayerState} state @param {Range[]} ranges */
function drawLevelSurface(pen, state, ranges) {
  const { scene: { tracks }, objective } = state;
  if (tracks.length > 1) return false;
  const here = tracks[0].points.slice(0, reached(state) + 1).at(-1) ?? []; // a lesson may hide the step's end
  const level = objective.value(here), side = Field.sideFor(objective.cost, 1e4, 26);
  let isDrawn = false;
  for (const [axis, slices, opacity] of [[2, 11, 0.9], [0, 7, 0.45]]) {
    const [x, y] = ranges.filter((_, other) => other !== axis);
    const lines = spaced(ranges[axis], slices).flatMap((height) => {
      const lifted = (/** @type {number[]} */ point) => point.toSpliced(axis, 0, height);
      const field = new Field((a, b) => objective.value(lifted([a, b])), { x, y }, side);
      return contourAt(field, level, 1).lines.map((line) => line.map((point) => pen.frame.pixel(lifted(point))));
    });
    pen.lines(lines, { role: "contour", weight: 1.1, opacity: opacity / (objective.constraints.length ? 1.8 : 1) });
    isDrawn ||= lines.length > 0;
  }
  return isDrawn;
}

/** @param {number[][]} points @returns {Range[]} */
function boxAround(points) {
  const ranges = [0, 1, 2].map((axis) => extent(points.map((point) => point[axis]), 0.15));
  const longest = Math.max(...ranges.map(([low, high]) => high - low));
  const least = longest > 1e-290 ? 0.9 * longest : 2;
  return ranges.map(([low, high]) => {
    const pad = Math.max(0, least - (high - low)) / 2;
    return [low - pad, high + pad];
  });
}

/** The three far walls, ruled and numbered. @param {Pen} pen @param {Range[]} ranges
 * @param {number[]} away  The way the eye looks. @param {string[]} names */
function drawWalls(pen, ranges, away, names) {
  const far = ranges.map((range, axis) => range[away[axis] > 0 ? 1 : 0]);
  const near = ranges.map((range, axis) => range[away[axis] > 0 ? 0 : 1]);
  const pixel = (/** @type {Object<number, number>} */ changes) => pen.frame.pixel(far.map((v, i) => changes[i] ?? v));
  const centre = pen.frame.pixel(far.map((value, i) => (value + near[i]) / 2));
  ranges.forEach((range, axis) => {
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3], edge = axis === 2 ? 0 : 1 - axis;
    const rule = (/** @type {number} */ value) =>
      [{ [next]: near[next] }, {}, { [last]: near[last] }].map((end) => pixel({ [axis]: value, ...end }));
    const middle = pixel({ [axis]: (range[0] + range[1]) / 2, [edge]: near[edge] });
    const out = along(middle, -1, centre), step = 1 / Math.hypot(...out);
    for (const { value, text } of ticks(range, 4)) {
      pen.line(rule(value), { role: "grid", weight: 1 });
      pen.text(along(pixel({ [axis]: value, [edge]: near[edge] }), 18 * step * pen.palette.size, out), text);
    }
    for (const end of range) pen.line(rule(end), { role: "contour", weight: 1 });
    pen.text(along(middle, 44 * step * pen.palette.size, out), names[axis], { role: "ink", size: 15 });
  });
}
