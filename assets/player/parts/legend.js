/** A line under a picture: what its colours stand for, and a note. */

import { html, svg } from "../dom.js";
import { Frame } from "../draw/frame.js";
import { Pen } from "../draw/pen.js";

const ICON = new Frame({ left: 0, top: 0, right: 26, bottom: 14 }, { x: [0, 1], y: [0, 1] });

/** @param {import("../types.js").Palette} palette
 * @param {{role: string, name: string, dash?: boolean, shape?: string}} entry */
export function legendEntry(palette, { role, name, dash, shape }) {
  const pen = new Pen(ICON, { ...palette, size: 1 });
  if (!shape) pen.line([[1, 7], [25, 7]], { role, dash });
  if (!dash) pen.symbols([[13, 7]], { role, shape, radius: shape ? 6 : 4 });
  return html("span", {}, svg("svg", { width: 26, height: 14, "aria-hidden": true }, pen.finish()), name);
}

export class Legend {
  constructor() {
    this.element = html("div", { class: "dl-legend" });
    this.shown = "";
  }

  /** @param {import("../types.js").PlayerState} state @param {string} note @param {boolean} hasRaster */
  show({ scene, palette }, note, hasRaster) {
    const tracks = scene.tracks.length > 1 ? scene.tracks.map(({ role, name }) => ({ role, name })) : [];
    const cells = hasRaster ? scene.raster?.legend ?? [] : [];
    const entries = [...tracks, ...cells.map(({ role, title }) => ({ role, name: title, shape: "square" }))];
    const key = JSON.stringify([entries, note, palette.ink]);
    if (key === this.shown) return;
    this.shown = key;
    this.element.replaceChildren(...entries.map((entry) => legendEntry(palette, entry)), html("span", {}, note));
  }
}
