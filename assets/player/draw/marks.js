/** Each kind of mark that a scene can hold. ui/scenes/canvas.py describes their fields. */

import { along, clamp, isDefined, spaced } from "../math/vectors.js";
import { FUNCTION_MARKS } from "./function-marks.js";
import { matrix } from "./matrix.js";
import { penalized } from "./penalized.js";

/** @typedef {import("./pen.js").Pen} Pen @typedef {import("../types.js").Point} Point */

/**
 * @typedef {object} Fields  Those of each kind.
 * @property {{at: Point, pinned?: boolean}} point
 * @property {{at: Point[]}} dots
 * @property {{at: Point, centred?: boolean}} text
 * @property {{through: Point[], closed?: boolean}} path
 * @property {{through: Point[]}} trail
 * @property {{at: Point, direction: Point, ray?: boolean}} line
 * @property {{at: Point, vector: Point, pixels: number}} arrow
 * @property {{span: number[]}} band
 * @property {{at: Point, axes: Point[]}} ellipse
 * @property {{at: Point, sides: Point[]}} corner
 * @property {{at: Point, p: Point, slope?: boolean}} graph
 * @property {{coefficients: number[], about: number}} polynomial
 * @property {{value: number}} level
 * @property {{terms: import("./penalized.js").Term[], along: Point[] | null}} penalized
 * @property {{index: number}} boundary
 * @property {{at: Point, sides: Point[], pixels: number}} cone
 * @property {{at: Point, u: Point, v: Point}} contours
 * @property {{at: Point, gradient: Point, hessian: number[][], levels: number[]}} quadric
 * @property {{at: Point, p: Point, row: number, chord: Bounds, slope: Bounds | null}} holds
 * @property {{rows: string[][], roles: string[][], footer: string, share: number[], isStacked?: boolean}} matrix
 * @typedef {(number | null)[]} Bounds
 * @typedef {import("./pen.js").Style & {label?: string, from?: number, to?: number, shape?: string, radius?: number}} Common
 */
/** @template {keyof Fields} Kind @typedef {{[K in Kind]: {kind: K} & Common & Fields[K]}[Kind]} MarkOf */
/** @typedef {MarkOf<keyof Fields>} Mark */
/** @template {keyof Fields} Kind
 * @typedef {{[K in Kind]: (pen: Pen, mark: MarkOf<K>, f: import("../types.js").Objective) => void}} Painters */

/** @param {number[]} v @param {number} length */
const resized = (v, length) => v.map((value) => value * length / Math.hypot(...v));

/** @type {Painters<keyof Fields>} */
const PAINTERS = {
  ...FUNCTION_MARKS,
  matrix,
  penalized,

  /** It depends on the step, so views/sketch.js draws it. */
  trail() {},

  point(pen, mark, { sign }) {
    const { frame } = pen;
    // A probe where f is undefined, or is off the scale, is shown at the edge that it lies beyond.
    const pixel = mark.pinned ? [frame.px(mark.at[0]), frame.py(mark.at[1] ?? sign * Infinity)] : frame.pixel(mark.at);
    const height = mark.pinned ? clamp(pixel[1], frame.box.top + 7, frame.box.bottom - 7) : pixel[1];
    const beyond = pixel[1] < frame.box.top ? " ↑" : pixel[1] > frame.box.bottom ? " ↓" : "";
    const at = [pixel[0], beyond ? height : pixel[1]];
    pen.symbols([at], mark);
    pen.avoid(at, 5);
    pen.label(at, mark.label && mark.label + beyond, mark.role);
  },

  dots(pen, mark) {
    pen.symbols(mark.at.map((point) => pen.frame.pixel(point)), { radius: 3.2, ...mark });
  },

  text(pen, mark) {
    if (mark.centred) pen.text(pen.frame.pixel(mark.at), mark.label ?? "", { role: mark.role, size: 13.5 });
    else pen.label(pen.frame.pixel(mark.at), mark.label, mark.role);
  },

  path(pen, mark) {
    const pixels = mark.through.map((point) => pen.frame.pixel(point));
    if (mark.fill) pen.area(pixels, mark);
    pen.line(mark.closed ? [...pixels, pixels[0]] : pixels, { ...mark, fill: 0 });
    pen.avoidLine(pixels);
    const place = mark.label && middleInView(pen.frame, pixels);
    if (place) pen.label(place, mark.label, mark.role);
  },

  line(pen, mark) {
    const at = pen.frame.pixel(mark.at), reach = resized(pen.frame.stretch(mark.direction), 1e7);
    const ends = pen.frame.clip(mark.ray ? at : along(at, -1, reach), along(at, 1, reach));
    if (!ends) return;
    pen.line(ends, mark);
    if (!mark.dash) pen.avoidLine(ends);
    const visible = spaced([0, 1], 40).map((t) => along(ends[0], t, along(ends[1], -1, ends[0])));
    const place = visible.findLast((pixel) => pen.frame.holds(pixel, -14));
    if (place) pen.label(place, mark.label, mark.role);
  },

  arrow(pen, mark) {
    const tail = pen.frame.pixel(mark.at), span = pen.frame.stretch(mark.vector);
    const vector = mark.pixels ? resized(span, mark.pixels * pen.palette.size) : span;
    const ends = pen.arrow(tail, along(tail, 1, vector), mark);
    if (!ends) return;
    const places = spaced([0, 1], 12).map((t) => along(ends[0], t, along(ends[1], -1, ends[0])));
    for (const place of places) pen.avoid(place, 3);
    if (Math.hypot(...vector) < 12) return;
    const tip = places.findLast((pixel) => pen.frame.holds(pixel));
    if (tip && (mark.pixels || tip !== places[11])) pen.label(tip, mark.label, mark.role, vector);
    else pen.label(places[6], mark.label, mark.role, [vector[1], -vector[0]]);
  },

  boundary(pen, mark) {
    const { lines = [], isMesh = false } = pen.boundaries[mark.index] ?? {};
    pen.lines(lines, { weight: 8, opacity: 0.45, ...mark, ...(isMesh && { weight: 1.3, opacity: 0.8 }) });
    const place = mark.label && lines.map((line) => middleInView(pen.frame, line)).find(Boolean);
    if (place) pen.label(place, mark.label, mark.role);
  },

  /** A sector between every two sides. Together they are all that the sides' positive multiples add up to. */
  cone(pen, mark) {
    const at = pen.frame.pixel(mark.at), r = mark.pixels * pen.palette.size;
    const sides = mark.sides.map((side) => resized(pen.frame.stretch(side), r)).filter(isDefined);
    const sectors = sides.flatMap((u) =>
      sides.filter((v) => u[0] * v[1] - u[1] * v[0] > 1e-6).map((v) =>
        `M${at}L${along(at, 1, u)}A${r} ${r} 0 0 1 ${along(at, 1, v)}Z`
      )
    );
    if (!pen.frame.holds(at, r)) return;
    pen.path(sectors.join(""), { fill: 0.2, ...mark, weight: 0 });
    if (!sectors.length) pen.lines(sides.map((u) => [at, along(at, 1, u)]), { ...mark, weight: 9, opacity: 0.25 });
  },

  band(pen, mark) {
    const { box } = pen.frame;
    const [left, right] = mark.span.map((a) => clamp(pen.frame.px(a), box.left, box.right));
    pen.area([[left, box.top], [right, box.top], [right, box.bottom], [left, box.bottom]], { ...mark, fill: 0.13 });
    const isRoomy = right - left > 6 * (mark.label?.length ?? 0) * pen.palette.size;
    if (isRoomy) pen.label([(left + right) / 2, box.top + 1], mark.label, mark.role, [0, 1]);
  },

  /** The outline of an ellipsoid's shadow, from its semi-axes. */
  ellipse(pen, mark) {
    const centre = pen.frame.pixel(mark.at);
    const axes = mark.axes.map((axis) => pen.frame.stretch(axis));
    const sum = (/** @type {number} */ i, /** @type {number} */ j) =>
      axes.reduce((total, axis) => total + axis[i] * axis[j], 0);
    const a = Math.sqrt(sum(0, 0)), b = a ? sum(0, 1) / a : 0, c = Math.sqrt(Math.max(0, sum(1, 1) - b * b));
    const pixels = spaced([0, 2 * Math.PI], 181).map((t) =>
      along(centre, 1, [a * Math.cos(t), b * Math.cos(t) + c * Math.sin(t)])
    );
    if (mark.fill) pen.area(pixels, mark);
    pen.line(pixels, { ...mark, fill: 0 });
    pen.avoidLine(pixels);
    const [top] = pixels.filter((pixel) => pen.frame.holds(pixel, -14)).sort((p, q) => p[1] - q[1]);
    if (top && a + c > 10) pen.label(top, mark.label, mark.role, along(top, -1, centre));
  },

  /** The corner between two directions. It is a square when they are at right angles on the screen. */
  corner(pen, mark) {
    const at = pen.frame.pixel(mark.at);
    const sides = mark.sides.map((side) => pen.frame.stretch(side));
    const length = Math.min(12 * pen.palette.size, ...sides.map((v) => Math.hypot(...v) / 2));
    const [u, v] = sides.map((side) => resized(side, length));
    const pixels = [along(at, 1, u), along(along(at, 1, u), 1, v), along(at, 1, v)];
    if (length > 3 && pixels.every(isDefined)) pen.line(pixels, { ...mark, weight: 1.5 });
  },
};

/** @param {Mark[]} marks @param {number} beat */
export function visibleAt(marks, beat) {
  return marks.filter((mark) => (mark.from ?? 0) <= beat && beat <= (mark.to ?? Infinity));
}

/** Points go on top of the rest. @param {Pen} pen @param {Mark[]} marks @param {import("../types.js").Objective} f */
export function drawMarks(pen, marks, f) {
  /** @template {keyof Fields} Kind @param {MarkOf<Kind>} mark */
  const paint = (mark) => PAINTERS[mark.kind](pen, mark, f);
  for (const mark of marks) if (mark.kind !== "point") paint(mark);
  for (const mark of marks) if (mark.kind === "point") paint(mark);
}

/** The point half-way along what can be seen of a path.
 * @param {import("./frame.js").Frame} frame @param {number[][]} pixels */
function middleInView(frame, pixels) {
  const pieces = pixels.slice(1).map((pixel, i) => frame.clip(pixels[i], pixel)).filter((ends) => ends !== null);
  const lengths = pieces.map(([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]));
  let rest = lengths.reduce((sum, length) => sum + length, 0) / 2;
  if (rest < 4) return; // too short to be seen, so its label would seem to name something else
  for (const [i, [a, b]] of pieces.entries()) {
    if (rest <= lengths[i]) return along(a, rest / lengths[i] || 0, along(b, -1, a));
    rest -= lengths[i];
  }
}
