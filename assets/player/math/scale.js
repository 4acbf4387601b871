/** A slider's scale, and the ranges that a link holds for its sliders, as in `ranges=k:0:20,alpha:0.01:1`. */

/** @typedef {{low: number, high: number, log: boolean}} Scale @typedef {import("../types.js").Slider} Slider */

/** @param {Scale} scale @param {number} value */
export const placeOf = ({ log }, value) => (log ? Math.log10(value) : value);

/** A round step that gives 50 to 500 places. @param {Scale} scale */
export function stepOf(scale) {
  return Number(`1e${Math.floor(Math.log10((placeOf(scale, scale.high) - placeOf(scale, scale.low)) / 50) + 1e-9)}`);
}

/** With no more digits than tell two places apart. @param {Scale} scale @param {number} place */
export function valueAt(scale, place) {
  const digits = scale.log ? 1 - Math.round(Math.log10(stepOf(scale))) : 12;
  return Number((scale.log ? 10 ** place : place).toPrecision(Math.min(Math.max(digits, 2), 15)));
}

/** @param {string | undefined} ranges */
const entriesOf = (ranges) => (ranges ? ranges.split(",").map((entry) => entry.split(":")) : []);

/** The link's range, if it holds the value, or else the slider's own widened to hold it.
 * @param {string | undefined} ranges @param {Slider} slider @returns {Scale} */
export function rangeOf(ranges, { name, key, value, low, high, log }) {
  const [, from, to] = (entriesOf(ranges).find(([own]) => own === (name || key)) ?? []).map(Number);
  const isGood = from <= value && value <= to && from < to && to - from < Infinity && (!log || from > 0);
  return isGood ? { low: from, high: to, log } : { low: Math.min(low, value), high: Math.max(high, value), log };
}

/** @param {string | undefined} ranges @param {Slider} slider @param {Scale} scale */
export function withRange(ranges, { name, key }, { low, high }) {
  const others = entriesOf(ranges).filter(([own]) => own !== (name || key));
  return [...others, [name || key, low, high]].map((entry) => entry.join(":")).join();
}
