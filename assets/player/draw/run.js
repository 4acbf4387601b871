/** What every picture of a run has: the paths, the ladder of brackets, and the step's own marks. */

import { along, clamp } from "../math/vectors.js";
import { drawMarks, visibleAt } from "./marks.js";

/** @typedef {import("./pen.js").Pen} Pen @typedef {import("../types.js").PlayerState} PlayerState */

const ON_A_PLANE = new Set(["level", "quadric", "penalized"]);
const LADDER_SHARE = 0.24;
const GLOW = { role: "probe", opacity: 0.55 };
const GLOW_ARROW = 70; // px
const RUNG = 14;
const AVOIDED = 60; // steps of the path, before and after this one, that labels keep off

/** The last iterate that has been reached: a step arrives with its last beat. @param {PlayerState} state */
export function reached({ scene, at }) {
  return at.beat < scene.steps[at.step].beats.length - 1 ? Math.max(0, at.step - 1) : at.step;
}

/** @param {Pen} pen @param {PlayerState} state */
export function drawRun(pen, state, { ladder = true, contours = true } = {}) {
  const { scene, objective, at } = state, isOnCurve = scene.variables.length === 1;
  if (scene.tracks.length > 1 && !isOnCurve) drawRace(pen, scene.tracks, reached(state));
  else {
    for (const { points, role, brackets } of scene.tracks) {
      if (!brackets) drawTrail(pen, points, reached(state), role, !isOnCurve);
    }
  }
  const own = visibleAt(scene.steps[at.step].marks, at.beat).filter(({ kind }) => contours || !ON_A_PLANE.has(kind));
  drawLights(pen, state);
  drawMarks(pen, [...scene.marks, ...own], objective);
  const isBeforeTheFirstBracket = at.step === 0 && at.beat < scene.steps[0].beats.length - 1;
  if (ladder && !isBeforeTheFirstBracket) drawLadder(pen, state);
}

/** A path, strong up to point k and faint after it. @param {Pen} pen @param {number[][]} points
 * @param {number} k @param {string} role */
export function drawTrail(pen, points, k, role, isJoined = true) {
  const pixels = points.map((point) => pen.frame.pixel(point)), past = pixels.slice(0, k + 1);
  if (isJoined) {
    pen.line(pixels.slice(k), { role, weight: 1.5, opacity: 0.5 });
    pen.line(past, { role, weight: 2.5 });
    pen.avoidLine(pixels.slice(Math.max(0, k - AVOIDED), k + AVOIDED));
  }
  pen.symbols(thinned(pixels.slice(k + 1)), { role, radius: 2.2, opacity: 0.5 });
  pen.symbols(thinned(past), { role, radius: 3.2 });
  pen.symbols(past.slice(-1), { role });
}

/** Each path is narrower than the one under it, so that all show where they run together.
 * @param {Pen} pen @param {import("../types.js").Track[]} tracks @param {number} k */
function drawRace(pen, tracks, k) {
  const paths = tracks.map(({ points }) => points.map((point) => pen.frame.pixel(point)));
  tracks.forEach(({ role }, i) => {
    const weight = 1.8 + Math.min(3.4, 13 / tracks.length) * (tracks.length - 1 - i);
    pen.line(paths[i], { role: "paper", weight: weight + 0.8 });
    pen.line(paths[i].slice(k), { role, weight, opacity: 0.68 });
    pen.line(paths[i].slice(0, k + 1), { role, weight });
    pen.avoidLine(paths[i].slice(0, 2 * AVOIDED));
  });
  tracks.forEach(({ role }, i) => pen.symbols(paths[i].slice(0, k + 1).slice(-1), { role, radius: 9 - i }));
}

/** One dot for each few pixels: more would only hide one another. @param {number[][]} pixels */
function thinned(pixels) {
  return [...new Map(pixels.map((pixel) => [(pixel[0] >> 2) * 4096 + (pixel[1] >> 2), pixel])).values()];
}

/** Room for every rung, up to a share of the panel. @param {PlayerState} state @param {number} height  Of the panel. */
export function ladderHeight({ scene, palette }, height) {
  const counts = scene.tracks.flatMap(({ brackets }) => (brackets ? [brackets.length] : []));
  if (!counts.length) return 0;
  return Math.min(LADDER_SHARE * height, counts.length * Math.max(...counts) * RUNG * palette.size + 4);
}

/** Every bracket so far, one under the other, on the curve's own x axis. @param {Pen} pen @param {PlayerState} state */
function drawLadder(pen, state) {
  const { frame, palette: { size } } = pen, { left, right, bottom } = frame.box;
  const tracks = state.scene.tracks.filter((track) => track.brackets), k = reached(state);
  const top = bottom + 34 * size, height = (ladderHeight(state, top / (1 - LADDER_SHARE)) - 4) / tracks.length;
  tracks.forEach(({ brackets = [], role }, lane) => {
    const rungs = brackets.slice(0, k + 1), first = Math.max(0, rungs.length - Math.floor(height / 3));
    const pitch = Math.min(RUNG * size, height / (rungs.length - first));
    const every = Math.ceil(12 * size / pitch), last = rungs.length - 1;
    rungs.slice(first).forEach((bracket, row) => {
      const i = first + row, y = top + lane * height + (row + 0.5) * pitch;
      const bar = (/** @type {number[]} */ ends) => {
        const [a, b] = ends.map((end) => clamp(frame.px(end), left, right));
        return `M${a} ${y}H${Math.max(b, a + 1.5)}`;
      };
      if (i > 0) pen.path(bar(rungs[i - 1]), { role: "rejected", weight: 1, opacity: 0.55 }, pen.element);
      pen.path(bar(bracket), { role, weight: 0.55 * pitch / size, opacity: i === last ? 1 : 0.45 }, pen.element);
      const hasRoom = (last - i) % every === 0 && (lane === 0 || row + 1 >= every);
      if (hasRoom) pen.text([left - 6, y], `k = ${i}`, { anchor: "end", size: 11 });
    });
  });
}

/** A glow under the marks that belong to the line of working which is pointed at.
 * @param {Pen} pen @param {PlayerState} state */
function drawLights(pen, { lights = [], objective, scene }) {
  const { frame } = pen, isCurve = scene.variables.length === 1;
  /** On a curve a place is only x, and its height is looked up. @param {number | number[]} place */
  const pixelOf = (place) => {
    const point = [place].flat();
    return frame.pixel(isCurve ? [point[0], objective.value(point)] : point);
  };
  const first = pen.inside.childElementCount;
  for (const { kind, places } of lights) {
    if (kind === "span") {
      const foot = frame.box.bottom - 5;
      pen.line(places.map((end) => [frame.px(end), foot]), { ...GLOW, weight: 10 });
      for (const end of places) {
        pen.line([[frame.px(end), foot], [frame.px(end), frame.box.top]], { ...GLOW, weight: 4 });
      }
    } else if (kind === "path") pen.line(places.map(pixelOf), { ...GLOW, weight: 11 });
    else if (kind === "points") ring(pen, places.map(pixelOf));
    else if (kind === "direction") {
      const tail = pixelOf(places[0]), way = isCurve ? [places[1][0], 0] : frame.stretch(places[1]);
      pen.arrow(tail, along(tail, GLOW_ARROW * pen.palette.size / Math.hypot(...way) || 0, way), {
        ...GLOW,
        weight: 7,
      });
    }
  }
  for (const glow of [...pen.inside.children].slice(first)) glow.classList.add("dl-light");
}

/** On a sketch of φ. @param {Pen} pen @param {PlayerState} state @param {(alpha: number) => number} phi */
export function drawLightsOnPhi(pen, { lights = [] }, phi) {
  for (const { kind, places } of lights) {
    if (kind === "alpha") ring(pen, places.map((alpha) => pen.frame.pixel([alpha, phi(alpha)])));
  }
}

/** @param {Pen} pen @param {number[][]} pixels */
function ring(pen, pixels) {
  pen.symbols(pixels, { ...GLOW, shape: "ring", radius: 12 });
}
