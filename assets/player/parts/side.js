/** The small panel beside the picture: the step's sketches, and another look at the run. */

import { viewOfStep } from "../views/close-up.js";
import { drawLandscape } from "../views/landscape.js";
import { Sheet } from "../views/sheet.js";
import { drawSketch } from "../views/sketch.js";
import { Panel, Tabs } from "./panel.js";

/** A beat may ask for it by this key. */
const OTHER_LOOK = "other look";

export class SidePanel {
  /** @param {import("../types.js").Actions} actions @param {import("./stage.js").Stage} stage */
  constructor(actions, stage) {
    this.stage = stage;
    this.sheet = new Sheet(actions, "A closer look at this step");
    this.actions = actions;
    this.tabs = new Tabs("Closer look", (key) => actions.choose("panel", key));
    this.panel = new Panel("dl-side", actions.redraw, this.tabs.element);
    this.panel.show(this.sheet.element);
    this.element = this.panel.element;
  }

  /** @param {import("../types.js").PlayerState} state */
  draw(state) {
    state = this.panel.fitted(state);
    const { scene, at } = state, { beats } = scene.steps[at.step];
    const sketches = { ...scene.sketches, ...scene.steps[at.step].sketches };
    const wantsWhole = Boolean(scene.main) || this.stage.magnification > 1;
    const landscape = scene.variables.length > 1 ? "Contours" : "Curve";
    const tabs = Object.entries(sketches).filter(([key]) => key !== scene.main).map(([key, { title }]) => [key, title]);
    tabs.push([OTHER_LOOK, scene.main ? landscape : wantsWhole ? "Whole run" : "Close-up"]);
    const keys = tabs.map(([key]) => key);
    const isEnd = at.step === scene.steps.length - 1 && at.beat === beats.length - 1;
    const wanted = [this.actions.choices.panel, isEnd ? scene.ending?.show : "", beats[at.beat].show];
    const key = wanted.find((asked) => keys.includes(asked ?? "")) ?? keys[0];
    this.tabs.show(tabs, key);
    if (key !== OTHER_LOOK) return this.sheet.show(drawSketch(state, this.panel.size, sketches[key]));
    const { view: whole, ...slice } = this.stage.lookAt(state, false);
    const view = (wantsWhole ? null : viewOfStep(scene, scene.steps[at.step], slice.plane)) ?? whole;
    const handles = scene.main && scene.variables.length === 2 ? scene.handles.filter(({ on }) => !on) : [];
    this.sheet.show(
      drawLandscape(state, this.panel.size, view, { ...slice, ladder: false, isEqual: !scene.scales }),
      handles,
    );
  }
}
