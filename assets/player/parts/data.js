/** The panel of a fit's data, in which a point can be dragged. */

import { html } from "../dom.js";
import { BATCH, CLASSES, drawData, viewOfData } from "../views/data.js";
import { Sheet } from "../views/sheet.js";
import { Legend, Panel } from "./panel.js";

export class DataPanel {
  /** @param {import("../types.js").Actions} actions */
  constructor(actions) {
    this.actions = actions;
    this.sheet = new Sheet(actions, "The data, with the model at this step");
    this.legend = new Legend();
    this.panel = new Panel("dl-data", actions.redraw, html("span", { class: "dl-title" }, "Data"), this.legend.element);
    this.panel.show(this.sheet.element);
    this.element = this.panel.element;
  }

  /** @param {import("../types.js").PlayerState} state */
  draw(state) {
    const { data, handles } = state.scene, { sheet } = this;
    if (!data) return;
    const own = this.actions.drag ? handles.filter(({ on }) => on === "data") : [];
    this.#showLegend(state, data, own.length > 1);
    // The picture must not move under the pointer.
    const view = sheet.held && sheet.frame ? sheet.frame.view : viewOfData(data);
    const { pen, pixels } = drawData(state, data, this.panel.size, view);
    const places = own.map(({ name }) => pixels[Number(name.replace("row ", "")) - 1]);
    // Where only some points can be dragged, as in a lesson, a ring shows which.
    if (own.length < pixels.length) pen.symbols(places, { role: "guide", shape: "ring", radius: 9, opacity: 0.6 });
    sheet.showPoints(pen, own, places);
  }

  /** @param {import("../types.js").PlayerState} state @param {import("../types.js").Data} data @param {boolean} canDrag */
  #showLegend({ scene, palette }, { kind, classes, note }, canDrag) {
    const isRace = scene.tracks.length > 1, hasClasses = classes && kind !== "predicted";
    const hasLastCurve = !isRace && kind !== "predicted" && scene.steps.length > 1;
    const entries = [
      ...(hasClasses
        ? CLASSES.map((style, i) => ({
          ...style,
          name: classes[i] + (i && kind === "plane" && !isRace ? " (shaded side)" : ""),
        }))
        : []),
      ...(hasLastCurve ? [{ role: "current", dash: true, name: "at the last step" }] : []),
      ...(scene.steps[1]?.batch ? [{ ...BATCH, name: "mini-batch" }] : []),
    ];
    this.legend.show(palette, entries, note || (canDrag ? "Drag a point." : ""));
  }
}
