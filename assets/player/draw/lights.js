/** A glow under the marks that belong to the line of working which is pointed at. */

import { along } from "../math/vectors.js";

/** @typedef {import("./pen.js").Pen} Pen @typedef {import("../types.js").PlayerState} PlayerState */

const GLOW = { role: "probe", opacity: 0.55 };
const ARROW = 70; // pixels

/** @param {Pen} pen @param {PlayerState} state */
export function drawLights(pen, { lights = [], objective, scene }) {
  const { frame } = pen, isCurve = scene.variables.length === 1;
  /** On a curve a place is only x, and its height is looked up. @param {any} place */
  const pixelOf = (place) => frame.pixel(isCurve ? [[place].flat()[0], objective.value([place].flat())] : place);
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
      pen.arrow(tail, along(tail, ARROW * pen.palette.size / Math.hypot(...way) || 0, way), { ...GLOW, weight: 7 });
    }
  }
  for (const glow of [...pen.inside.children].slice(first)) glow.classList.add("dl-light");
}

/** On a sketch of φ. @param {Pen} pen @param {PlayerState} state @param {(alpha: number) => number} phi */
export function drawLightsOnPhi(pen, { lights = [] }, phi) {
  for (const { places } of lights.filter(({ kind }) => kind === "alpha")) {
    ring(pen, places.map((alpha) => pen.frame.pixel([alpha, phi(alpha)])));
  }
}

/** @param {Pen} pen @param {number[][]} pixels */
function ring(pen, pixels) {
  pen.symbols(pixels, { ...GLOW, shape: "ring", radius: 12 });
}
