/** Load Plotly from the app's own server, and give its figures the player's look. */

import { LAB } from "../request.js";

/** @type {Promise<void> | undefined} */
let loading;

/** A notebook's cell leaves Plotly out, since each cell would hold a copy. */
export const isPlotlyLeftOut = () => document.documentElement.dataset.plotly === "false";

/** @returns {any} Plotly, once it is there. */
export const plotly = () => /** @type {any} */ (globalThis).Plotly;

export function loadPlotly() {
  return loading ??= new Promise((resolve, reject) => {
    if (plotly()?.react || isPlotlyLeftOut()) return resolve();
    const script = document.createElement("script");
    script.src = new URL("plotly.min.js", LAB).href;
    script.onload = () => resolve();
    script.onerror = () => {
      loading = undefined;
      reject(new Error("Plotly could not be loaded from the app's server."));
    };
    document.head.append(script);
  });
}

export const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false, showAxisRangeEntryBoxes: false };

/** Plotly reads a little HTML in its text. @param {string} text */
export const asText = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** @param {import("../types.js").Palette} palette @param {{width: number, height: number}} panel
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

/** The view that a figure shows now. @param {any} plot @returns {import("../types.js").View} */
export function viewOf(plot) {
  const { xaxis, yaxis } = plot._fullLayout;
  return { x: [xaxis.range[0], xaxis.range[1]], y: [yaxis.range[0], yaxis.range[1]] };
}
