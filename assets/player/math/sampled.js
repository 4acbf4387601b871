/** A function with no formula: its values are interpolated on the finest grid that holds the point. */

import { Objective } from "./objective.js";
import { along, clamp, dot } from "./vectors.js";

/**
 * @typedef {object} Grid  See ui/scenes/samples.py. With fewer axes than variables, it holds only the points of a line.
 * @property {number[]} centre
 * @property {number[][]} axes  They are perpendicular, and each leads from the centre to an edge.
 * @property {number} side
 * @property {(number | null)[]} values
 */

export class SampledObjective extends Objective {
  /** @param {import("./objective.js").Tape} tape @param {number} variables @param {number} sign */
  constructor(tape, variables, sign) {
    super(tape, variables, sign);
    this.cost = 4 ** Math.min(variables, 3);
  }

  /** Infinity where nothing was sampled, which is not drawn as a gap in f's domain. @override @param {number[]} x */
  value(x) {
    for (const grid of this.tape.grids ?? []) {
      const shares = sharesIn(grid, x);
      if (shares) return interpolated(grid, shares, 0, 0);
    }
    return Infinity;
  }

  /** @override @param {number[]} x @param {number[]} p */
  slope(x, p) {
    for (const grid of this.tape.grids ?? []) {
      const shares = sharesIn(grid, x);
      if (!shares) continue;
      const rates = grid.axes.map((axis) => dot(p, axis) / dot(axis, axis)), h = 1e-4 / Math.hypot(...rates);
      const [behind, ahead] = [-h, h].map((t) => interpolated(grid, along(shares, t, rates), 0, 0));
      return (ahead - behind) / (2 * h);
    }
    return NaN;
  }
}

/** The point's place along each axis, from −1 to 1, or null if it is not in the grid.
 * @param {Grid} grid @param {number[]} x */
function sharesIn({ centre, axes }, x) {
  const shares = [];
  let rest = along(x, -1, centre);
  for (const axis of axes) {
    const share = dot(rest, axis) / dot(axis, axis);
    if (!(Math.abs(share) <= 1)) return null;
    shares.push(share);
    rest = along(rest, -share, axis);
  }
  return dot(rest, rest) <= 1e-12 * dot(axes[0], axes[0]) || axes.length === x.length ? shares : null;
}

/** By the cubic through the four nearest samples, along one axis after another.
 * @param {Grid} grid @param {number[]} shares @param {number} axis @param {number} index @returns {number} */
function interpolated(grid, shares, axis, index) {
  if (axis === shares.length) return grid.values[index] ?? NaN;
  const place = (shares[axis] + 1) / 2 * (grid.side - 1);
  const first = clamp(Math.floor(place) - 1, 0, grid.side - 4), t = place - first;
  const [a, b, c, d] = [0, 1, 2, 3].map((i) => interpolated(grid, shares, axis + 1, index * grid.side + first + i));
  const third = d - 3 * c + 3 * b - a, range = Math.max(a, b, c, d) - Math.min(a, b, c, d);
  if (Math.abs(third) <= 0.3 * range) return a + t * (b - a + (t - 1) / 2 * (c - 2 * b + a + (t - 2) / 3 * third));
  // At a kink, or where f grows very fast, a cubic would swing far beyond the samples. A straight line does not.
  const i = clamp(Math.floor(t), 0, 2), [left, right] = [a, b, c, d].slice(i);
  return left + (t - i) * (right - left);
}
