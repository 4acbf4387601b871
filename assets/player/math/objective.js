/** Evaluate f from its tape, so that zooming and stepping need no server. The tape is data, not code. */

import * as special from "./special.js";

/**
 * @typedef {object} Tape
 * @property {string[]} constants  They fill the slots after the variables.
 * @property {[string, ...number[]][]} operations  Each fills the next slot, from earlier ones.
 * @property {number} value  The slot of f,
 * @property {number[]} gradient  and those of its partial derivatives.
 * @property {number} [model]  In a fit, the slot of the model's value.
 * @property {import("./sampled.js").Grid[]} [grids]  All that is known of a function with no formula.
 */

/** @type {Object<string, (a: number, b: number, c: number) => number>} */
const PRIMITIVES = {
  ...special,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  neg: (a) => -a,
  pow: (a, b) => (b === 2 ? a * a : a ** b),
  max: (a, b) => Math.max(a, b),
  min: (a, b) => Math.min(a, b),
  lt: (a, b) => Number(a < b),
  le: (a, b) => Number(a <= b),
  eq: (a, b) => Number(a === b),
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  invert: (a) => Number(!a),
  where: (condition, yes, no) => (condition ? yes : no),
};

export class Objective {
  /** @param {Tape} tape @param {number} variables @param {number} sign  −1 if f is maximized. */
  constructor(tape, variables, sign = 1) {
    this.sign = sign;
    this.variables = variables;
    this.tape = tape;
    /** @type {Objective[]} The function c of each constraint. */
    this.constraints = [];
    /** It differs between functions, and stays when only a constraint or the run changes. */
    this.key = "";
    this.first = variables + tape.constants.length;
    this.slots = new Float64Array(this.first + tape.operations.length);
    this.slots.set(tape.constants.map(Number), variables);
    /** @type {(typeof PRIMITIVES)[string][]} */
    this.functions = tape.operations.map(([name]) => PRIMITIVES[name] ?? Reflect.get(Math, name));
    this.operands = Int32Array.from(tape.operations.flatMap(([, a, b = a, c = a]) => [a, b, c]));
    const costs = tape.operations.slice(0, Math.max(0, tape.value + 1 - this.first));
    /** Roughly how many operations one value takes, so that a heavy formula gets a coarser grid. */
    this.cost = costs.reduce((sum, [name]) => sum + (name in special ? 200 : 1), 1);
  }

  /** f(x), or NaN where it has no finite value. @param {number[]} x */
  value(x) {
    this.#run(x, this.tape.value + 1);
    const value = this.slots[this.tape.value];
    return Number.isFinite(value) ? value : NaN;
  }

  /** ∇f(x)ᵀp @param {number[]} x @param {number[]} p */
  slope(x, p) {
    this.#run(x, this.slots.length);
    const slope = this.tape.gradient.reduce((sum, slot, i) => sum + this.slots[slot] * p[i], 0);
    return Number.isFinite(slope + this.slots[this.tape.value]) ? slope : NaN;
  }

  /** @param {number[]} x @param {number} end */
  #run(x, end) {
    const { slots, functions, operands, first } = this;
    for (let i = 0; i < x.length; i++) slots[i] = x[i];
    for (let i = 0; i < end - first; i++) {
      slots[first + i] = functions[i](slots[operands[3 * i]], slots[operands[3 * i + 1]], slots[operands[3 * i + 2]]);
    }
  }
}
