/** A hand cannot put a point exactly on a boundary, so a dragged point clings to what is near. The server judges it. */

import { along, dot } from "../math/vectors.js";

/** @typedef {import("../types.js").Point} Point @typedef {import("../types.js").Objective} Objective */
/** @typedef {(x: Point) => number} Equation  It holds where it is 0. */

const NEWTON_STEPS = 12;
const DIGITS = 12;

/** By preference a corner, then a point where f is level along a boundary or in every direction, then a boundary.
 * @param {Objective} f @param {import("../draw/frame.js").Frame} frame @param {Point} x  Of one or two variables.
 * @param {number} reach  In pixels. */
export function clung(f, frame, x, reach) {
  const { view, width, height } = frame, axes = x.map((_, i) => x.map((_, j) => Number(i === j)));
  const units = [(view.x[1] - view.x[0]) / width, (view.y[1] - view.y[0]) / height].slice(0, x.length);
  const gap = (/** @type {Point} */ y) => Math.hypot(...y.map((value, i) => (value - x[i]) / units[i]));
  const nearest = (/** @type {Equation[][]} */ systems) =>
    systems.map((system) => root(system, x, units)).filter((y) => gap(y) <= reach).sort((a, b) => gap(a) - gap(b))[0];
  const on = (/** @type {Objective} */ c) => (/** @type {Point} */ y) => c.value(y);
  const levelAlong = (/** @type {Objective} */ c) => (/** @type {Point} */ y) =>
    f.slope(y, [-c.slope(y, axes[1]), c.slope(y, axes[0])]);
  const near = f.constraints.filter((c) => nearest([[on(c)]])), inPlane = x.length === 2 ? near : [];
  const found = nearest(inPlane.flatMap((c, i) => inPlane.slice(0, i).map((other) => [on(c), on(other)]))) ??
    nearest([...inPlane.map((c) => [on(c), levelAlong(c)]), axes.map((axis) => (y) => f.slope(y, axis))]) ??
    nearest(near.map((c) => [on(c)]));
  return found?.map((value, i) => (Math.abs(value) < 1e-9 * units[i] ? 0 : Number(value.toPrecision(DIGITS)))) ?? x;
}

/** Newton's method on one or two equations, or NaN if it does not settle. For one equation it changes only the
 * coordinate that crosses the curve most steeply, so that the other keeps its few digits.
 * @param {Equation[]} system @param {Point} x @param {number[]} units  The lengths of a pixel. */
function root(system, x, units) {
  const probes = units.map((unit, i) => units.map((_, j) => (i === j ? unit / 100 : 0)));
  const slopes = (/** @type {Equation} */ g) => probes.map((p) => 50 * (g(along(x, 1, p)) - g(along(x, -1, p))));
  const first = slopes(system[0]).map(Math.abs), steepest = first.indexOf(Math.max(...first));
  for (let k = 0; k < NEWTON_STEPS; k++) {
    const [u, v] = system.map(slopes), [r, s] = system.map((g) => g(x));
    const step = v
      ? [s * u[1] - r * v[1], r * v[0] - s * u[0]].map((value) => value / (u[0] * v[1] - u[1] * v[0]))
      : u.map((slope, i) => (i === steepest ? -r / slope : 0));
    x = x.map((value, i) => value + step[i] * units[i]);
    if (dot(step, step) < 1e-16) return x;
  }
  return x.map(() => NaN);
}
