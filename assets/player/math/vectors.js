/** Small vectors, ranges and numbers as text. */

/** @typedef {import("../types.js").Point} Point @typedef {import("../types.js").Range} Range */

/** x + t·p @param {Point} x @param {number} t @param {Point} p */
export const along = (x, t, p) => x.map((value, i) => value + t * p[i]);

/** @param {Point} u @param {Point} v */
export const dot = (u, v) => u.reduce((sum, value, i) => sum + value * v[i], 0);

/** JSON carries an undefined number as null. @param {Point} point */
export const isDefined = (point) => point.every(Number.isFinite);

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** @param {Range} range @param {number} count */
export const spaced = ([low, high], count) =>
  Array.from({ length: count }, (_, i) => low + (high - low) * i / (count - 1));

/** @param {Range} range @param {number} factor @returns {Range} */
export function scaled([low, high], factor) {
  const middle = (low + high) / 2, half = factor * (high - low) / 2;
  return [middle - half, middle + half];
}

/** The range of some values, with a margin. It is never empty, nor finer than rounding.
 * @param {number[]} values @param {number} margin @returns {Range} */
export function extent(values, margin = 0) {
  const finite = values.filter((value) => Number.isFinite(value) && Math.abs(value) < 1e300);
  if (!finite.length) return [-1, 1];
  const low = finite.reduce((a, b) => Math.min(a, b)), high = finite.reduce((a, b) => Math.max(a, b));
  const least = Math.max(Math.abs(low), Math.abs(high)) * 1e-14 || 1e-300;
  const pad = Math.max(margin * (high - low), least);
  return [low - pad, high + pad];
}

/** Round values about `count` to a range. @param {Range} range @param {number} count */
export function ticks([low, high], count) {
  const rough = (high - low) / Math.max(count, 1), power = 10 ** Math.floor(Math.log10(rough));
  const gap = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.ceil(low / gap);
  const length = clamp(Math.floor(high / gap) - first + 1, 0, 20) || 0;
  return Array.from({ length }, (_, i) => ({ value: (first + i) * gap, text: toPlace((first + i) * gap, gap) }));
}

/** A number, with no digit finer than `place`. @param {number} value @param {number} place */
export function toPlace(value, place) {
  if (Math.abs(value) < place / 2) return "0";
  const digits = Math.floor(Math.log10(Math.abs(value)) + 1e-9) - Math.floor(Math.log10(place) + 1e-9) + 1;
  const rounded = Number(value.toPrecision(clamp(digits, 1, 17)));
  const isPlain = Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6;
  return (isPlain ? String(rounded) : rounded.toExponential()).replace("e+", "e").replaceAll("-", "−");
}

/** The ends of some ranges as a link holds them, to a fraction of a pixel. @param {Range[]} ranges */
export function rangesAsText(ranges) {
  const ends = ranges.flatMap(([low, high]) => [low, high].map((end) => toPlace(end, (high - low) / 2000)));
  return String(ends).replaceAll("−", "-");
}
