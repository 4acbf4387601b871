/** The planes by which a function of three or more variables can be looked at. */

import { reached } from "../draw/run.js";

/** @typedef {import("../types.js").Scene} Scene */

/** @param {Scene} scene @returns {[string, string][]} Keys and titles. */
export function sliceChoices({ variables, plane }) {
  const pairs = variables.flatMap((first, i) =>
    variables.slice(i + 1).map((second, j) => [`${i},${i + 1 + j}`, `${first} and ${second}`])
  );
  return /** @type {[string, string][]} */ ([...(plane ? [["fit", "Best fit to the path"]] : []), ...pairs]);
}

/** The chosen plane, through the current iterate. @param {import("../types.js").PlayerState} state @param {string} key */
export function sliceAt(state, key) {
  const { variables, plane, tracks: [{ points }] } = state.scene;
  const k = Math.min(reached(state), points.length - 1), axes = key.split(",").map(Number);
  const [u, v] = key === "fit" && plane ? plane : axes.map((axis) => variables.map((_, i) => Number(i === axis)));
  return {
    plane: { u, v, through: points[k] },
    names: key === "fit" ? ["along the path", "across it"] : axes.map((axis) => variables[axis]),
    note: `A slice through iterate ${k}. The path is projected on it.`,
  };
}
