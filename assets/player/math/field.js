/** A function sampled on a grid: its levels, its contour lines and where it is undefined. */

import { clamp, spaced } from "./vectors.js";

/** @typedef {import("../types.js").View} View */

export class Field {
  /** @param {(a: number, b: number) => number} f @param {View} view @param {number} side */
  constructor(f, view, side) {
    this.side = side;
    this.xs = spaced(view.x, side);
    this.ys = spaced(view.y, side);
    this.values = new Float64Array(side * side);
    for (let j = 0; j < side; j++) {
      for (let i = 0; i < side; i++) this.values[j * side + i] = f(this.xs[i], this.ys[j]);
    }
    this.hasGaps = this.values.some(Number.isNaN);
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

  /** Marching squares: the ends of each little segment of one contour, as a, b, a, b.
   * @param {number} level */
  segments(level) {
    const { side, values, xs, ys } = this;
    /** @type {number[]} */
    const ends = [];
    for (let j = 0; j < side - 1; j++) {
      for (let i = 0; i < side - 1; i++) {
        const k = j * side + i;
        const a = values[k] - level, b = values[k + 1] - level;
        const c = values[k + side + 1] - level, d = values[k + side] - level;
        if ((a > 0 === b > 0 && b > 0 === c > 0 && c > 0 === d > 0) || !Number.isFinite(a + b + c + d)) continue;
        const width = xs[i + 1] - xs[i], height = ys[j + 1] - ys[j];
        if (a > 0 !== b > 0) ends.push(xs[i] + width * (a / (a - b)), ys[j]);
        if (b > 0 !== c > 0) ends.push(xs[i + 1], ys[j] + height * (b / (b - c)));
        if (d > 0 !== c > 0) ends.push(xs[i] + width * (d / (d - c)), ys[j + 1]);
        if (a > 0 !== d > 0) ends.push(xs[i], ys[j] + height * (a / (a - d)));
      }
    }
    return ends;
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

  /** The values as positions among `levels`, so that evenly spaced contours of the result are those
   * levels. A gap takes a neighbour's value, which leaves no false contour along its edge.
   * @param {number[]} levels */
  ranks(levels) {
    const roots = levels.map((level) => Math.sqrt(Math.abs(level - levels[0])));
    // A cubic between levels keeps the slope continuous; a corner at each level would ripple its contour.
    const slopes = roots.map((_, i) => {
      const [low, high] = [Math.max(i - 1, 0), Math.min(i + 1, roots.length - 1)];
      return (high - low) / (roots[high] - roots[low]);
    });
    let latest = 0;
    const rank = (/** @type {number} */ value) => {
      if (Number.isNaN(value) || levels.length < 2) return latest;
      const root = Math.sqrt(Math.abs(value - levels[0]));
      let i = 1;
      while (i < roots.length - 1 && roots[i] < root) i++;
      const width = roots[i] - roots[i - 1], t = (root - roots[i - 1]) / width;
      return latest = i - 1 + t + t * (1 - t) * ((1 - t) * (slopes[i - 1] * width - 1) - t * (slopes[i] * width - 1));
    };
    rank(this.values.find(Number.isFinite) ?? NaN);
    return this.rows().map((row) => {
      rank(row.find(Number.isFinite) ?? NaN);
      return row.map(rank);
    });
  }
}
