/** Where things go: from the problem's coordinates to a panel's two, and from those to pixels. */

import { Field } from "../math/field.js";
import { dot, scaled } from "../math/vectors.js";

/** @typedef {import("../types.js").Point} Point @typedef {import("../types.js").View} View */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */
/** @typedef {{u: Point, v: Point, through: Point}} Plane  u and v are orthonormal. */

/** @type {Plane} */
export const FLAT = { u: [1, 0], v: [0, 1], through: [0, 0] };

export class Frame {
  /** @param {Box} box @param {View} view @param {Plane} plane */
  constructor(box, view, plane = FLAT) {
    this.box = box;
    this.view = view;
    this.plane = plane;
    this.width = box.right - box.left;
    this.height = box.bottom - box.top;
    const a = dot(plane.through, plane.u), b = dot(plane.through, plane.v);
    this.origin = plane.through.map((value, i) => value - a * plane.u[i] - b * plane.v[i]);
    /** @type {Field | undefined} */
    this.field = undefined;
  }

  /** Widen a view until a unit is as long across as up. @param {View} view @param {Box} box @returns {View} */
  static equalScale({ x, y }, box) {
    const excess = (x[1] - x[0]) / (box.right - box.left) / ((y[1] - y[0]) / (box.bottom - box.top));
    return { x: scaled(x, Math.max(1, 1 / excess)), y: scaled(y, Math.max(1, excess)) };
  }

  /** @param {number} a */
  px(a) {
    return this.box.left + (a - this.view.x[0]) / (this.view.x[1] - this.view.x[0]) * this.width;
  }

  /** @param {number} b */
  py(b) {
    return this.box.bottom - (b - this.view.y[0]) / (this.view.y[1] - this.view.y[0]) * this.height;
  }

  /** @param {Point} point */
  project(point) {
    if (point.some((value) => value === null)) return [NaN, NaN];
    return this.plane === FLAT ? point : [dot(point, this.plane.u), dot(point, this.plane.v)];
  }

  /** The point of the plane with these two coordinates. @param {number} a @param {number} b */
  lift(a, b) {
    return this.origin.map((value, i) => value + a * this.plane.u[i] + b * this.plane.v[i]);
  }

  /** @param {Point} point */
  pixel(point) {
    const [a, b] = this.project(point);
    return [this.px(a), this.py(b)];
  }

  /** How many pixels a vector spans, across and down. @param {Point} vector */
  stretch(vector) {
    const [a, b] = this.project(vector), { x, y } = this.view;
    return [a / (x[1] - x[0]) * this.width, -b / (y[1] - y[0]) * this.height];
  }

  /** @param {number[]} pixel */
  coordinates([left, top]) {
    const { x, y } = this.view;
    return [
      x[0] + (left - this.box.left) / this.width * (x[1] - x[0]),
      y[0] + (this.box.bottom - top) / this.height * (y[1] - y[0]),
    ];
  }

  /** @param {number[]} pixel */
  holds([left, top], slack = 1) {
    const { box } = this;
    return left >= box.left - slack && left <= box.right + slack && top >= box.top - slack && top <= box.bottom + slack;
  }

  /** @param {import("../types.js").Objective} f @param {number[]} pixel */
  valueAt(f, pixel) {
    const [a, b] = this.coordinates(pixel);
    return f.value(f.variables > 1 ? this.lift(a, b) : [a]);
  }

  /** f on this frame's plane. @param {import("../types.js").Objective} objective */
  fieldOf(objective) {
    const side = Field.sideFor(objective.cost, 2e5, 72);
    return this.field ??= new Field((a, b) => objective.value(this.lift(a, b)), this.view, side);
  }

  /** The part of a segment in or near the box: browsers cannot draw to a pixel at 1e300.
   * @param {number[]} from @param {number[]} to */
  clip(from, to) {
    if (this.holds(from, 50) && this.holds(to, 50)) return [from, to];
    const isReversed = Math.hypot(from[0], from[1]) > Math.hypot(to[0], to[1]);
    const [near, far] = isReversed ? [to, from] : [from, to];
    const limits = [[this.box.left - 50, this.box.right + 50], [this.box.top - 50, this.box.bottom + 50]];
    let enter = 0, leave = 1;
    for (const axis of [0, 1]) {
      const [a, b] = limits[axis].map((limit) => (limit - near[axis]) / (far[axis] - near[axis]));
      enter = Math.max(enter, Math.min(a, b));
      leave = Math.min(leave, Math.max(a, b));
    }
    if (!(enter <= leave)) return null;
    const ends = [enter, leave].map((t) => near.map((value, axis) => value + t * (far[axis] - value)));
    return isReversed ? ends.reverse() : ends;
  }
}
