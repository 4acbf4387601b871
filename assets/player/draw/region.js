/** The feasible region: a veil over what is infeasible, and each constraint's boundary with its label. */

import { svg } from "../dom.js";
import { boundaryOf, piecesOf } from "../math/boundary.js";
import { Field } from "../math/field.js";
import { spaced } from "../math/vectors.js";
import { reached } from "./run.js";

/** @typedef {import("./pen.js").Pen} Pen @typedef {import("../types.js").PlayerState} PlayerState */
/** @typedef {import("../types.js").Point} Point @typedef {import("../math/contour.js").Line} Line */
/** @typedef {ReturnType<typeof boundaryOf> & {bordering: Line[]}} Boundary
 *   `bordering` is the part of its lines where the other inequalities hold. */

const KEPT_VIEWS = 8;
const ROOMY = 420; // px: a narrower panel shows only the constraints' names
const CLEAR = 45; // px between a label's place and the iterates or another label's
const SHARES = [0.5, 0.3, 0.7, 0.15, 0.85, 0.4, 0.6];
/** @type {WeakMap<object, Map<string, Boundary[]>>} A step changes no boundary, so those of each panel are kept. */
const known = new WeakMap();

/** @param {PlayerState} state @param {unknown} place @param {() => Boundary[]} find */
function kept({ objective }, place, find) {
  const views = known.get(objective) ?? new Map(), key = JSON.stringify(place);
  /** @type {Boundary[]} */
  const region = views.get(key) ?? find();
  views.delete(key);
  known.set(objective, views.set(key, region));
  if (views.size > KEPT_VIEWS) views.delete(views.keys().next().value);
  return region;
}

/** Whether the inequalities hold, but for one. @param {PlayerState} state @param {Point} x */
export function allows({ scene, objective }, x, exception = -1) {
  return objective.constraints.every((c, i) => i === exception || scene.constraints[i].is_equality || c.value(x) <= 0);
}

/** @param {PlayerState} state @param {import("../types.js").View} view
 * @param {(a: number, b: number) => Point} lift  From the view's two coordinates to the problem's. @returns {Boundary[]} */
export function regionIn(state, view, lift = (a, b) => [a, b], budget = 4e5, finest = 80) {
  const { constraints } = state.objective;
  return constraints.map((c, i) => {
    const side = Field.sideFor(c.cost * constraints.length, budget, state.scene.constraints[i].is_linear ? 30 : finest);
    const { outside, lines } = boundaryOf((a, b) => c.value(lift(a, b)), view, side);
    return {
      outside,
      lines,
      bordering: lines.flatMap((line) => piecesOf(line, ([a, b]) => allows(state, lift(a, b), i))),
    };
  });
}

/** On contours, a slice or a curve. @param {Pen} pen @param {PlayerState} state */
export function drawRegion(pen, state) {
  const { frame } = pen, { constraints, variables } = state.scene;
  if (!constraints.length) return;
  const lift = (/** @type {number} */ a, /** @type {number} */ b) => (variables.length > 1 ? frame.lift(a, b) : [a]);
  const place = [frame.view, frame.origin, frame.plane.u, frame.plane.v];
  const region = kept(state, place, () => regionIn(state, frame.view, lift));
  const pixel = (/** @type {Point} */ [a, b]) => [frame.px(a), frame.py(b)];
  drawBoundaries(pen, state, region, pixel, (isActive, isEquality) => (isActive ? 3.4 : 1.6) * (isEquality ? 1 : 1.6));
  // Over the boundaries, so that each is faint where another constraint rules it out.
  const veil = svg("g", { class: "dl-veil", opacity: 0.68, "fill-rule": "evenodd" });
  region.forEach(({ outside }, i) => {
    if (!constraints[i].is_equality) pen.lines(mapped(outside, pixel), { role: "veil", fill: 1, weight: 0 }, veil);
  });
  pen.inside.append(veil);
  pen.objective = state.objective;
}

/** In three variables a boundary is a surface. It is drawn as a mesh, where the other inequalities hold.
 * @param {Pen} pen @param {PlayerState} state @param {import("../types.js").Range[]} ranges */
export function drawRegionInSpace(pen, state, ranges) {
  const isInBox = (/** @type {Point} */ x) => x.every((value, i) => value >= ranges[i][0] && value <= ranges[i][1]);
  const region = kept(state, ranges, () => {
    const slices = ranges.flatMap((range, axis) =>
      spaced(range, 13).slice(1, -1).map((height) => {
        const [x, y] = ranges.filter((_, other) => other !== axis);
        const lift = (/** @type {number[]} */ ...point) => point.toSpliced(axis, 0, height);
        return regionIn(state, { x, y }, lift, 2e4, 30).map(({ bordering }) =>
          mapped(bordering, (point) => lift(...point)).flatMap((line) => piecesOf(line, isInBox))
        );
      })
    );
    return state.scene.constraints.map((_, i) => {
      const lines = slices.flatMap((slice) => slice[i]);
      return { outside: [], lines, bordering: lines };
    });
  });
  drawBoundaries(pen, state, region, (point) => pen.frame.pixel(point), (isActive) => (isActive ? 0.9 : 0.6), true);
}

/** @param {Line[]} lines @param {(point: Point) => number[]} change */
const mapped = (lines, change) => lines.map((line) => line.map(change));

/** @param {Pen} pen @param {PlayerState} state @param {Boundary[]} region @param {(point: Point) => number[]} pixel
 * @param {(isActive: boolean, isEquality: boolean) => number} weightOf
 * @param {boolean} isColoured  Meshes overlap, so only colours tell them apart. */
function drawBoundaries(pen, state, region, pixel, weightOf, isColoured = false) {
  const { constraints, steps, tracks } = state.scene, active = steps[reached(state)].active ?? [];
  const taken = tracks.flatMap(({ points }) => [...points.slice(0, 8), ...points.slice(-1)]).map((x) =>
    pen.frame.pixel(x)
  );
  /** A label is best on the veil, which has nothing else to show. @param {number} i @param {number[]} pixel */
  const outwards = (i, [x, y]) => {
    const [here, ...beside] = [[x, y], [x + 1, y], [x, y + 1]].map((own) =>
      pen.frame.valueAt(state.objective.constraints[i], own)
    );
    return beside.map((value) => value - here || 0);
  };
  pen.boundaries = region.map((boundary, i) => {
    const { name, label, is_equality } = constraints[i], isActive = active.includes(i);
    const role = isColoured ? `series-${[6, 2, 4, 3, 7, 8][i % 6]}` : isActive || is_equality ? "ink" : "guide";
    const lines = mapped(boundary.lines, pixel);
    pen.lines(lines, { role, weight: weightOf(isActive, is_equality), opacity: isColoured && !isActive ? 0.5 : 1 });
    const anchor = anchorOn(pen, mapped(boundary.bordering, pixel), taken) ?? anchorOn(pen, lines, taken);
    if (!isColoured) lines.forEach(pen.avoidLine, pen);
    if (anchor) {
      pen.label(anchor, pen.frame.width < ROOMY ? name : label, role, isColoured ? undefined : outwards(i, anchor));
      taken.push(anchor);
    }
    return { lines, anchor, isMesh: isColoured };
  });
}

/** A place for a label on the longest line in view. @param {Pen} pen @param {Line[]} lines @param {number[][]} taken */
function anchorOn({ frame }, lines, taken) {
  const [longest] = lines.flatMap((line) => piecesOf(line, (pixel) => frame.holds(pixel, -8)))
    .sort((a, b) => b.length - a.length);
  const room = (/** @type {number[]} */ [x, y]) =>
    Math.min(CLEAR, ...taken.map(([a, b]) => Math.hypot(a - x, b - y) || 0));
  const places = longest && SHARES.map((share) => longest[Math.floor(share * longest.length)]);
  return places?.reduce((best, place) => (room(place) > room(best) ? place : best));
}
