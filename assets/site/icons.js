/** The icons that descriptions name, as strokes on a 24 × 24 grid. */

import { svg } from "../player/dom.js";

/** @type {Record<string, string>} */
const STROKES = {
  add: "M12 5v14M5 12h14",
  arrow_forward: "M5 12h14m-6-6 6 6-6 6",
  close: "M6 6l12 12M18 6 6 18",
  replay: "M5 13a7 7 0 1 0 7-7H8m3-3L8 6l3 3",
  subdirectory_arrow_right: "M6 4v11h12m-4-4 4 4-4 4",
  tune: "M4 7h9m4 0h3m-3-3v6M4 17h3m4 0h9M7 14v6",
};

/** Undefined for a name that has no icon here. @param {string} name */
export function icon(name) {
  if (!Object.hasOwn(STROKES, name)) return;
  return svg(
    "svg",
    { class: "site-symbol", viewBox: "0 0 24 24", "aria-hidden": true },
    svg("path", { d: STROKES[name] }),
  );
}
