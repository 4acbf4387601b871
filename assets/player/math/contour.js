/** The contours of a sampled function, as whole lines.
 *
 * A valley narrower than the grid breaks its contour into a row of small loops, which look like many minima. A contour
 * that has such a loop is followed again on a finer grid, which is evaluated only along the way. */

import { toPlace } from "./vectors.js";

/** @typedef {import("./field.js").Field} Field @typedef {number[][]} Line  A closed one ends with its first point. */
/** @typedef {{level: number, text: string, lines: Line[], isNarrow: boolean}} Contour */

const THINNEST = 1.5; // cells: a loop of less mean width may be the grid's doing
// Side s of a cell joins its corners s and s + 1, and leads to the neighbour s.
const CORNERS = [[0, 0], [1, 0], [1, 1], [0, 1]];
const NEIGHBOURS = [[0, -1], [1, 0], [0, 1], [-1, 0]];

/** @param {Field} field @param {number} level @param {number} fineness  1 gives no line where the grid is too coarse.
 * @returns {Contour} */
export function contourAt(field, level, fineness, text = "") {
  let lines = follow(field, level, 1), scale = 1;
  const isNarrow = lines.some(isThinLoop);
  if (isNarrow || field.isSteep) {
    lines = fineness > 1 ? follow(field, level, fineness).filter((line) => !isThinLoop(line)) : [];
    scale = fineness;
  }
  return { level, text, isNarrow, lines: lines.map((line) => line.map(([i, j]) => field.place(i / scale, j / scale))) };
}

/** Contours at round values. @param {Field} field @param {number} count @param {number} sign @param {number} fineness */
export function contoursOf(field, count, sign, fineness) {
  const levels = field.levels(count, sign);
  return levels.slice(1, -1).map((level, i) => {
    const text = toPlace(level, Math.min(Math.abs(level - levels[i]), Math.abs(levels[i + 2] - level)) / 1.5);
    return contourAt(field, Number(text.replaceAll("−", "-")), fineness, text);
  });
}

/** @param {Line} line */
export const isClosed = (line) => line.length > 3 && line[0].every((value, i) => value === line[line.length - 1][i]);

/** @param {Line} line */
function isThinLoop(line) {
  if (!isClosed(line)) return false;
  let twiceTheArea = 0, length = 0;
  for (let k = 1; k < line.length; k++) {
    const [a, b] = line[k - 1], [c, d] = line[k];
    twiceTheArea += a * d - b * c;
    length += Math.hypot(c - a, d - b);
  }
  return !(Math.abs(twiceTheArea) >= THINNEST * length);
}

/** Marching squares from cell to cell, on a grid `fineness` times finer than the field's, and in that grid's units.
 * It begins wherever the level crosses an edge of the field's own grid.
 * @param {Field} field @param {number} level @param {number} fineness @returns {Line[]} */
function follow(field, level, fineness) {
  const { side, values } = field, cells = (side - 1) * fineness, passed = new Set();
  const at = fineness === 1
    ? (/** @type {number} */ i, /** @type {number} */ j) => values[j * side + i] - level
    : (/** @type {number} */ i, /** @type {number} */ j) => field.between(i / fineness, j / fineness) - level;
  const crosses = (/** @type {number} */ a, /** @type {number} */ b) => a > 0 !== b > 0 && Number.isFinite(a - b);
  const edge = (/** @type {number} */ i, /** @type {number} */ j, /** @type {number} */ s) =>
    (2 * j + 1 + NEIGHBOURS[s][1]) * (2 * cells + 3) + 2 * i + 1 + NEIGHBOURS[s][0];

  /** The crossings after the one by which cell (i, j) is entered at side s. @type {(...cell: number[]) => Line} */
  const walk = (i, j, s) => {
    const line = [];
    while (i >= 0 && j >= 0 && i < cells && j < cells) {
      const heights = CORNERS.map(([right, up]) => at(i + right, j + up));
      const exits = [1, 2, 3].map((turn) => (s + turn) % 4).filter((t) => crosses(heights[t], heights[(t + 1) % 4]));
      if (!exits.length || !heights.every(Number.isFinite)) break;
      const isAcross = exits.length > 1 &&
        field.between((i + 0.5) / fineness, (j + 0.5) / fineness) > level !== heights[s] > 0;
      const exit = exits[isAcross ? 2 : 0], next = (exit + 1) % 4, t = heights[exit] / (heights[exit] - heights[next]);
      line.push([i, j].map((corner, axis) => corner + (1 - t) * CORNERS[exit][axis] + t * CORNERS[next][axis]));
      if (passed.has(edge(i, j, exit))) return [...line, line[0]];
      passed.add(edge(i, j, exit));
      [i, j, s] = [i + NEIGHBOURS[exit][0], j + NEIGHBOURS[exit][1], (exit + 2) % 4];
    }
    return line;
  };

  /** @type {Line[]} */
  const lines = [];
  /** Along an edge of the field's grid: side 0 runs to the right, and side 3 upwards. @type {(...cell: number[]) => void} */
  const beginOn = (i, j, s) => {
    const [right, up] = s ? [0, 1] : [1, 0];
    for (let k = 0; k < fineness; k++, i += right, j += up) {
      const a = at(i, j), b = at(i + right, j + up);
      if (!crosses(a, b) || passed.has(edge(i, j, s))) continue;
      passed.add(edge(i, j, s));
      const ahead = walk(i, j, s), first = [i + right * a / (a - b), j + up * a / (a - b)];
      lines.push(isClosed(ahead) ? ahead : [...walk(i - up, j - right, (s + 2) % 4).reverse(), first, ...ahead]);
    }
  };
  for (let j = 0, k = 0; j < side; j++) {
    for (let i = 0; i < side; i++, k++) {
      const isAbove = values[k] > level;
      if (i + 1 < side && isAbove !== values[k + 1] > level) beginOn(i * fineness, j * fineness, 0);
      if (j + 1 < side && isAbove !== values[k + side] > level) beginOn(i * fineness, j * fineness, 3);
    }
  }
  return lines.filter((line) => line.length > 1);
}
