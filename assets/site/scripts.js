/** The parts that draw themselves: the player, the modules that the app also uses, and Plotly's charts. */

import * as attempts from "../attempts.js";
import * as exercise from "../exercise.js";
import { changeDetector, html } from "../player/dom.js";
import { paletteOf } from "../player/draw/palette.js";
import * as formulaBox from "../player/formula-box.js";
import * as host from "../player/host.js";
import * as course from "../player/lesson/course.js";
import * as tableBox from "../player/table-box.js";
import { CONFIG, loadPlotly, plotly } from "../player/views/plotly.js";

/**
 * @typedef {import("./types.js").Draw} Draw
 * @typedef {{mount: (call: any) => unknown}} Module  `mount` may return what to do once its element is gone.
 */

/** @type {Record<string, Module>} */
const MODULES = {
  "attempts.js": attempts,
  "exercise.js": exercise,
  "player/formula-box.js": formulaBox,
  "player/lesson/course.js": course,
  "player/table-box.js": tableBox,
};

const theme = () => matchMedia("(prefers-color-scheme: dark)").matches;

/** @param {Module} module @param {import("./types.js").Report} report
 * @param {(part: import("./types.js").Part, scene: string) => unknown} dataOf @returns {import("./types.js").Drawing} */
function mounted({ mount }, report, dataOf) {
  const parentElement = html("div", { class: "site-script" }), hasChanged = changeDetector();
  const send = (/** @type {string} */ event, /** @type {unknown} */ value) => report(value, event);
  /** @type {unknown} */
  let leave;
  return {
    element: parentElement,
    run(part, scene) {
      const data = dataOf(part, scene);
      if (!hasChanged(typeof data === "string" ? data : JSON.stringify(data), theme())) return;
      leave = mount({ data, parentElement, setTriggerValue: send, setStateValue: send });
    },
    dispose: () => typeof leave === "function" && leave(),
  };
}

/** @type {Draw} */
export const Script = ({ file }, report) => mounted(MODULES[file], report, ({ data }) => data);

/** @type {Draw} */
export const Player = (_, report) => mounted(host, report, ({ head }, scene) => `${JSON.stringify(head)}\n${scene}`);

/** @type {Draw} */
export function Chart() {
  const element = html("div", { class: "site-line-chart" });
  return {
    element,
    async run({ light, dark }) {
      try {
        await loadPlotly();
      } catch (error) {
        return element.replaceChildren(/** @type {Error} */ (error).message);
      }
      const palette = paletteOf(document.body), { data, layout } = palette.isDark ? dark : light;
      const axis = { gridcolor: palette.grid, zerolinecolor: palette.grid, automargin: true };
      const font = { family: palette.font, color: palette.ink };
      const look = { font, paper_bgcolor: palette.paper, plot_bgcolor: palette.paper, xaxis: axis, yaxis: axis };
      plotly()?.react(element, data, { ...layout, template: { layout: look } }, { ...CONFIG, responsive: true });
    },
    dispose: () => plotly()?.purge(element),
  };
}
