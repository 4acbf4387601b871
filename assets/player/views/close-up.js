/** Views that follow a run as it closes in. They move in stages, so that the eye can keep its place. */

import { FLAT } from "../draw/frame.js";
import { dot, scaled } from "../math/vectors.js";
import { viewAround } from "./landscape.js";

/** @typedef {import("../types.js").View} View @typedef {import("../types.js").Scene} Scene */
/** @typedef {import("../types.js").OpenView} OpenView @typedef {import("../draw/frame.js").Plane} Plane */

/** @param {number[] | null} outer @param {number[]} inner */
const contains = (outer, inner) => !outer || (outer[0] <= inner[0] && inner[1] <= outer[1]);

/** The length upwards that counts as much as 1 across. @param {Scene} scene @param {Plane} plane */
export const aspectOf = ({ scales }, { u, v } = FLAT) => (scales ? dot(v, scales) / dot(u, scales) : 1);

/** @param {OpenView} view @param {Scene} scene @param {Plane} [plane] */
export const widthOf = ({ x, y }, scene, plane) =>
  Math.max(x[1] - x[0], y && scene.variables.length > 1 ? (y[1] - y[0]) / aspectOf(scene, plane) : 0);

/** For each step, a view in which it is large enough to see. The first is `whole`.
 * @param {Scene} scene @param {OpenView} whole @param {Plane} [plane] */
export function closeUps(scene, whole, plane) {
  let view = whole;
  return scene.steps.map((step) => {
    const needed = viewAround(step.focus, plane, 0);
    const isInside = contains(view.x, needed.x) && (scene.variables.length === 1 || contains(view.y, needed.y));
    const isLarge = widthOf(needed, scene, plane) >= (scene.follows ? 1 / 2 : 1 / 7) * widthOf(view, scene, plane);
    if (!isInside || !isLarge) view = viewOfStep(scene, step, plane) ?? view;
    return view;
  });
}

/** A view of one step, or null if the step stays at one point.
 * @param {Scene} scene @param {import("../types.js").Step} step @param {Plane} [plane] */
export function viewOfStep(scene, { focus }, plane) {
  const view = viewAround(focus, plane, 0.2);
  if (!(widthOf(view, scene, plane) > 1e-290) || focus.every((point) => String(point) === String(focus[0]))) {
    return null;
  }
  return atLeastWidth(scene.variables.length > 1 ? squared(view, aspectOf(scene, plane)) : view, scene, plane);
}

/** The view, widened if it would show the rounding error of f.
 * @template {OpenView} V
 * @param {V} view @param {Scene} scene @param {Plane} [plane] @returns {V} */
export function atLeastWidth(view, scene, plane) {
  const factor = scene.least_width * (scene.scales && plane ? dot(plane.u, scene.scales) / scene.scales[0] : 1) /
    widthOf(view, scene, plane);
  return factor > 1 ? { ...view, x: scaled(view.x, factor), y: view.y && scaled(view.y, factor) } : view;
}

/** @param {View} view @returns {View} */
export function squared({ x, y }, aspect = 1) {
  const half = Math.max(x[1] - x[0], (y[1] - y[0]) / aspect) / 2, a = (x[0] + x[1]) / 2, b = (y[0] + y[1]) / 2;
  return { x: [a - half, a + half], y: [b - aspect * half, b + aspect * half] };
}
