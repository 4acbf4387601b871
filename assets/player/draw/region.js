/** The feasible region: a veil over what is infeasible, and each constraint's boundary with its label. */

import { svg } from "../dom.js";
import { boundaryOf } from "../math/boundary.js";
import { Field } from "../math/field.js";
import { reached } from "./run.js";

/** @typedef {import("./pen.js").Pen} Pen @typedef {import("../types.js").PlayerState} PlayerState */
/** @typedef {ReturnType<typeof boundaryOf>[]} Region */

const KEPT_VIEWS = 6;
/** @type {WeakMap<object, Map<string, Region>>} A step changes no boundary, so each panel's are kept. */
const known = new WeakMap();

/** @param {import("./frame.js").Frame} frame @param {PlayerState} state */
function regionIn(frame, { scene, objective }) {
  const views = known.get(objective) ?? new Map(),
    key = JSON.stringify([frame.view, frame.origin, frame.plane.u, frame.plane.v]);
  /** @type {Region} */
  const region = views.get(key) ?? objective.constraints.map((c, i) => {
    const side = scene.constraints[i].is_linear ? 16 : Field.sideFor(c.cost * scene.constraints.length, 4e5, 80);
    return boundaryOf((a, b) => c.value(frame.lift(a, b).slice(0, scene.variables.length)), frame.view, side);
  });
  views.delete(key);
  known.set(objective, views.set(key, region));
  if (views.size > KEPT_VIEWS) views.delete(views.keys().next().value);
  return region;
}

/** On contours, a slice or a curve. @param {Pen} pen @param {PlayerState} state */
export function drawRegion(pen, state) {
  const { frame } = pen, { constraints } = state.scene;
  if (!constraints.length) return;
  const region = regionIn(frame, state), veil = svg("g", { class: "dl-veil", opacity: 0.7, "fill-rule": "evenodd" });
  const pixels = (/** @type {number[][][]} */ lines) =>
    lines.map((line) => line.map(([a, b]) => [frame.px(a), frame.py(b)]));
  region.forEach(({ outside }, i) => {
    if (!constraints[i].is_equality) pen.lines(pixels(outside), { role: "veil", fill: 1, weight: 0 }, veil);
  });
  pen.inside.append(veil);
  drawBoundaries(pen, state, region.map(({ lines }) => pixels(lines)));
}

/** @param {Pen} pen @param {PlayerState} state @param {number[][][][]} boundaries  Lines of pixels for each. */
export function drawBoundaries(pen, state, boundaries) {
  const { constraints, steps } = state.scene, active = steps[reached(state)].active ?? [];
  pen.boundaries = boundaries;
  boundaries.forEach((lines, i) => {
    const { label, is_equality } = constraints[i], isActive = active.includes(i);
    const role = isActive || is_equality ? "ink" : "guide";
    pen.lines(lines, { role, weight: isActive ? 3.2 : 1.6 });
    const places = lines.flat().filter((pixel) => pen.frame.holds(pixel, -20));
    if (places.length) pen.label(places[Math.floor(0.2 * places.length)], label, role);
  });
}
