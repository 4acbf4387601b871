/** A function sampled on a grid: its levels, and where it is undefined. */

import { clamp, spaced } from "./vectors.js";

/** @typedef {import("../types.js").View} View */

export class Field {
  /** @param {(a: number, b: number) => number} f @param {View} view @param {number} side */
  constructor(f, view, side) {
    this.f = f;
    this.side = side;
    this.xs = spaced(view.x, side);
    this.ys = spaced(view.y, side);
    this.values = new Float64Array(side * side);
    for (let j = 0; j < side; j++) {
      for (let i = 0; i < side; i++) this.values[j * side + i] = f(this.xs[i], this.ys[j]);
    }
    this.hasGaps = this.values.some(Number.isNaN);
    /** Whether every contour needs the finer grid. */
    this.isSteep = false;
  }

  /** The finest grid that `budget` operations pay for. @param {number} cost @param {number} budget */
  static sideFor(cost, budget, finest = 140) {
    return Math.round(clamp(Math.sqrt(budget / cost), 16, finest));
  }

  /** Levels run from the least value to the greatest and crowd towards the first, so that a narrow valley
   * shows. With a `sign` of −1 they begin at the greatest, for a narrow ridge. @param {number} count */
  levels(count, sign = 1) {
    const sorted = this.values.filter(Number.isFinite).sort();
    if (!sorted.length) return [];
    if (sign < 0) sorted.reverse();
    const picked = spaced([0, 1], count + 1).map((q) => sorted[Math.round(q * q * (sorted.length - 1))]);
    const rounding = 1e-14 * Math.abs(picked[0]);
    return picked.filter((level, i) => i === 0 || Math.abs(level - picked[i - 1]) > rounding);
  }

  /** The point at a place on the grid, which may lie between its points. @param {number} i @param {number} j */
  place(i, j) {
    const { xs, ys } = this, last = this.side - 1;
    return [xs[0] + (xs[last] - xs[0]) * i / last, ys[0] + (ys[last] - ys[0]) * j / last];
  }

  /** The function's value there. @param {number} i @param {number} j */
  between(i, j) {
    const [a, b] = this.place(i, j);
    return this.f(a, b);
  }

  /** Rectangles that cover where the function is undefined. @returns {View[]} */
  gaps() {
    const { side, values, xs, ys } = this;
    const width = (xs[1] - xs[0]) / 2, height = (ys[1] - ys[0]) / 2;
    /** @type {View[]} */
    const gaps = [];
    for (let j = 0; this.hasGaps && j < side; j++) {
      for (let i = 0; i < side; i++) {
        const first = i;
        while (i < side && Number.isNaN(values[j * side + i])) i++;
        if (i > first) gaps.push({ x: [xs[first] - width, xs[i - 1] + width], y: [ys[j] - height, ys[j] + height] });
      }
    }
    return gaps;
  }

  /** @returns {number[][]} */
  rows() {
    return this.ys.map((_, j) => Array.from(this.values.subarray(j * this.side, (j + 1) * this.side)));
  }

  /** The values as positions among `levels`, to be shown as shades. A gap takes a neighbour's value.
   * @param {number[]} levels */
  ranks(levels) {
    let latest = 0;
    const rank = (/** @type {number} */ value) => {
      if (Number.isNaN(value) || levels.length < 2) return latest;
      let i = 1;
      while (i < levels.length - 1 && (value - levels[i]) * (levels[1] - levels[0]) > 0) i++;
      return latest = i - 1 + (value - levels[i - 1]) / (levels[i] - levels[i - 1]);
    };
    rank(this.values.find(Number.isFinite) ?? NaN);
    return this.rows().map((row) => {
      rank(row.find(Number.isFinite) ?? NaN);
      return row.map(rank);
    });
  }
}
