/** A map of coloured cells under the marks, such as where each start ends. */

import { colourOf } from "./palette.js";

/**
 * @typedef {object} Raster
 * @property {string} key  Another raster has another key.
 * @property {number[]} x  The cells' centres.
 * @property {number[]} y
 * @property {number[][]} classes  For each cell an index into `legend`, or −1 for none.
 * @property {number[][]} depths  How strong its colour is, from 0 to 1.
 * @property {string[][]} notes  What hovering over it says.
 * @property {{role: string, title: string}[]} legend
 * @property {string} note
 */

/** Plotly traces for a raster: a heat map for each class, and crosses on the cells of the role "guide".
 * @param {Raster} raster @param {import("../types.js").Palette} palette */
export function rasterTraces({ x, y, classes, depths, notes, legend }, palette) {
  const maps = legend.map(({ role }, index) => {
    const colour = colourOf(palette, role);
    const z = classes.map((row, j) => row.map((own, i) => (own === index ? depths[j][i] : null)));
    const colorscale = [[0, `${colour}30`], [1, `${colour}c0`]];
    const hover = { text: notes, hoverinfo: "text", hoverongaps: false };
    return { type: "heatmap", x, y, z, zmin: 0, zmax: 1, colorscale, showscale: false, ...hover };
  });
  const failed = classes.flatMap((row, j) => row.flatMap((own, i) => (legend[own]?.role === "guide" ? [[i, j]] : [])));
  const marker = { symbol: "x-thin", size: 4, line: { width: 1, color: palette.guide } };
  const places = { x: failed.map(([i]) => x[i]), y: failed.map(([, j]) => y[j]) };
  return [...maps, { type: "scatter", mode: "markers", ...places, marker, hoverinfo: "skip" }];
}
