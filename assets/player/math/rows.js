/** A fit's loss: the tape gives one row's term, and runs over whole columns at a time. */

import { Objective } from "./objective.js";
import { along, dot } from "./vectors.js";

/** @typedef {import("../types.js").Data} Data */

// An operation on a column takes about this share of the time, for each row, that it takes on a single number.
const SHARE = 0.12;

export class RowsObjective extends Objective {
  /** @param {import("./objective.js").Tape} tape  Its variables are the parameters, and then the columns.
   * @param {number} parameters @param {Data} data */
  constructor(tape, parameters, data) {
    super(tape, parameters + data.columns.length);
    this.data = data;
    this.count = data.observed.length;
    this.model = new Objective({ ...tape, value: tape.model ?? 0 }, parameters + data.columns.length);
    this.columns = Array.from(this.slots, (value) => new Float64Array(this.count).fill(value));
    data.columns.forEach((column, j) => this.columns[parameters + j].set(column));
    // What no parameter enters is worked out once.
    const varies = this.columns.map((_, slot) => slot < parameters);
    tape.operations.forEach(([, ...operands], i) => {
      varies[this.first + i] = operands.some((slot) => varies[slot]);
      if (!varies[this.first + i]) this.#operate(i);
    });
    this.varying = tape.operations.map((_, i) => i).filter((i) => varies[this.first + i]);
    this.cost *= Math.max(1, SHARE * this.count);
  }

  /** @override @param {number[]} x */
  value(x) {
    this.#fill(x, this.tape.value);
    const { correction } = this.data;
    const added = correction ? correction.value + dot(correction.gradient, along(x, -1, correction.at)) : 0;
    const value = this.#sum(this.tape.value) + added;
    return Number.isFinite(value) ? value : NaN;
  }

  /** @override @param {number[]} x @param {number[]} p */
  slope(x, p) {
    this.#fill(x, this.columns.length);
    const slope = dot(
      this.tape.gradient.map((slot, i) => this.#sum(slot) + (this.data.correction?.gradient[i] ?? 0)),
      p,
    );
    return Number.isFinite(slope + this.#sum(this.tape.value)) ? slope : NaN;
  }

  /** The model's value in each row. @param {number[]} x */
  modelValues(x) {
    this.#fill(x, this.model.tape.value);
    return [...this.columns[this.model.tape.value]];
  }

  /** The model as a function of its predictors. @param {number[]} x @returns {(...at: number[]) => number} */
  modelAt(x) {
    const inputs = [...x, ...this.data.columns.map(() => NaN)];
    return (...at) => {
      this.data.predictors.forEach((column, j) => inputs[x.length + column] = at[j]);
      return this.model.value(inputs);
    };
  }

  /** @param {number} slot */
  #sum(slot) {
    const column = this.columns[slot];
    let sum = 0;
    for (let row = 0; row < column.length; row++) sum += column[row];
    return this.data.weight * sum;
  }

  /** @param {number[]} x @param {number} last */
  #fill(x, last) {
    for (let j = 0; j < x.length; j++) this.columns[j].fill(x[j] ?? NaN);
    for (const i of this.varying) {
      if (this.first + i > last) break;
      this.#operate(i);
    }
  }

  /** The usual operations have loops of their own, which run several times faster than calls. @param {number} i */
  #operate(i) {
    const { columns, operands, count } = this, name = this.tape.operations[i][0], out = columns[this.first + i];
    const a = columns[operands[3 * i]], b = columns[operands[3 * i + 1]], c = columns[operands[3 * i + 2]];
    if (name === "add") { for (let row = 0; row < count; row++) out[row] = a[row] + b[row]; }
    else if (name === "sub") { for (let row = 0; row < count; row++) out[row] = a[row] - b[row]; }
    else if (name === "mul") { for (let row = 0; row < count; row++) out[row] = a[row] * b[row]; }
    else if (name === "div") { for (let row = 0; row < count; row++) out[row] = a[row] / b[row]; }
    else if (name === "neg") { for (let row = 0; row < count; row++) out[row] = -a[row]; }
    else if (name === "exp") { for (let row = 0; row < count; row++) out[row] = Math.exp(a[row]); }
    else for (let row = 0, operate = this.functions[i]; row < count; row++) out[row] = operate(a[row], b[row], c[row]);
  }
}
