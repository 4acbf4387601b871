/** Load Plotly from the app's own server, and give its figures the player's look. */

import { loadScript } from "../request.js";

/**
 * @typedef {object} Plotly  The part of it that the player uses.
 * @property {(plot: Element, traces: object[], layout: object, config: object) => void} react
 * @property {(plot: Element) => void} purge
 * @property {(plot: Element, options: object) => Promise<string>} toImage
 * @typedef {{range: import("../types.js").Range}} Axis
 * @typedef {HTMLElement & {_fullLayout?: {xaxis: Axis, yaxis: Axis}, on?: (event: string, listener: () => void) => void}} Plot
 *   An element, with what Plotly adds when it first draws there.
 */

/** @type {Promise<unknown> | undefined} */
let loading;

/** A notebook's cell leaves Plotly out, since each cell would hold a copy. */
export const isPlotlyLeftOut = () => document.documentElement.dataset.plotly === "false";

/** @returns {Plotly | undefined} Undefined until it has arrived. */
export const plotly = () => Reflect.get(globalThis, "Plotly");

export function loadPlotly() {
  if (plotly()?.react || isPlotlyLeftOut()) return Promise.resolve();
  return loading ??= loadScript("plotly.min.js").catch(() => {
    loading = undefined;
    throw new Error("Plotly could not be loaded from the app's server.");
  });
}

export const CONFIG = {
  displayModeBar: false,
  doubleClick: false,
  showTips: false,
  showAxisRangeEntryBoxes: false,
  // On a page with a <base>, Plotly puts the whole address before its clip paths. Once the address has changed, the
  // browser would request the old one, and so send what the student typed to the host.
  _baseUrl: "",
};

/** Plotly reads a little HTML in its text. @param {string} text */
export const asText = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** @param {import("../types.js").Palette} palette @param {import("../types.js").Size} panel
 * @param {import("../draw/frame.js").Box} box */
export function layoutFor(palette, { width, height }, box) {
  const axis = {
    showgrid: false,
    zeroline: false,
    showline: true,
    linecolor: palette.contour,
    gridcolor: palette.grid,
    ticks: "outside",
    ticklen: 4,
    tickcolor: palette.contour,
    exponentformat: "e",
    minexponent: 4,
  };
  return {
    width,
    height,
    margin: { l: box.left, t: box.top, r: width - box.right, b: height - box.bottom, autoexpand: false },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    font: { family: palette.font, size: 12 * palette.size, color: palette.guide },
    hoverlabel: { bgcolor: palette.paper, bordercolor: palette.contour, font: { color: palette.ink } },
    showlegend: false,
    xaxis: { ...axis },
    yaxis: { ...axis },
  };
}

/** The view that a figure shows now. @param {Plot} plot @returns {import("../types.js").View} */
export function viewOf(plot) {
  const { xaxis, yaxis } = /** @type {Required<Plot>} */ (plot)._fullLayout;
  return { x: [xaxis.range[0], xaxis.range[1]], y: [yaxis.range[0], yaxis.range[1]] };
}
