/** The large panel, and its choice of ways to look at the run. */

import { button, html, iconButton, popUp } from "../dom.js";
import { FLAT } from "../draw/frame.js";
import { reached } from "../draw/run.js";
import { rangesAsText } from "../math/vectors.js";
import { aspectOf, closeUps, squared, widthOf } from "../views/close-up.js";
import { drawLandscape, viewAround } from "../views/landscape.js";
import { MapView } from "../views/map.js";
import { isPlotlyLeftOut } from "../views/plotly.js";
import { Sheet } from "../views/sheet.js";
import { drawSketch } from "../views/sketch.js";
import { SpaceView } from "../views/space.js";
import { SurfaceView } from "../views/surface.js";
import { Legend, Panel, Tabs } from "./panel.js";

/** @typedef {import("../types.js").PlayerState} PlayerState @typedef {import("../types.js").Scene} Scene */
/** @typedef {import("../types.js").OpenView} OpenView */

/** @param {Scene} scene @returns {[string, string][]} */
function modesOf({ variables: { length }, main, data }) {
  if (main) return [];
  if (length === 1) return [["map", "Curve"]];
  if (length === 2 && isPlotlyLeftOut()) return [["map", "Contours"]];
  if (length === 2) return [["map", "Contours"], ["surface", "Surface"]];
  return length === 3 && !data ? [["space", "3-D"], ["slice", "Slice"]] : [["slice", "Slice"]];
}

export class Stage {
  /** @param {import("../types.js").Actions} actions */
  constructor(actions) {
    const { choose } = this.actions = actions;
    this.map = new MapView(actions, (frame) => this.#hold(frame));
    this.surface = new SurfaceView();
    this.space = new SpaceView(actions);
    /** @type {typeof actions.drag} */
    const drag = actions.drag && ((changes) => {
      this.holdStill();
      actions.drag?.(changes);
    });
    this.sheet = new Sheet({ ...actions, drag }, "The run, over the function");
    /** @type {{scene?: Scene, slice?: string, whole?: OpenView, views?: OpenView[]}} */
    this.framing = {};
    this.modes = new Tabs("View", (key) => choose("look", key));
    const summary = html("summary", { class: "dl-word" }, "View");
    this.toggles = new Tabs("Options", (key) => {
      const layers = this.framing.scene?.layers ?? {};
      this.options.open = false;
      summary.focus();
      if (key === "follow") {
        const wasFollowing = this.isFollowing;
        delete actions.choices.frame;
        choose(key, String(!wasFollowing));
      } else if (key === "equal") {
        choose(key, this.map.isEqual === this.map.isUsuallyEqual ? String(!this.map.isEqual) : "");
      } else {
        // With a layer on, the server has a view already, and a slightly different one would redo a basin map.
        const view = Object.values(layers).some(({ on }) => on) ? "" : this.map.viewText;
        actions.change?.({ [key]: layers[key].on ? "" : "true", ...(view && { view }) });
      }
    });
    /** @type {HTMLDetailsElement} */
    this.options = popUp(summary, this.toggles.element).element;
    const onchange = () => {
      delete actions.choices.frame;
      choose("plane", this.slices.value);
    };
    this.slices = html("select", { "aria-label": "Plane of the slice", onchange });
    const zoom = this.map.zoom.bind(this.map);
    this.zoom = html(
      "div",
      { class: "dl-zoom" },
      iconButton("Zoom in", "M11 5h2v6h6v2h-6v6h-2v-6H5v-2h6z", () => zoom(0.5)),
      iconButton("Zoom out", "M5 11h14v2H5z", () => zoom(2)),
    );
    this.reframe = button("Frame the run", () => zoom(null), { class: "dl-word" });
    this.title = html("span", { class: "dl-title" });
    this.legend = new Legend();
    this.panel = new Panel(
      "dl-stage",
      actions.redraw,
      this.title,
      this.modes.element,
      this.slices,
      this.options,
      this.reframe,
      this.zoom,
    );
    this.element = this.panel.element;
    this.element.append(this.legend.element);
    /** The close-up that the large panel shows, if it shows one. */
    this.magnification = 1;
    /** @type {() => import("../types.js").View | undefined} */
    this.frameShown = () => undefined;
    /** Whether the pointer holds something that may change f itself, which Plotly is too slow to follow. */
    this.isHeld = () => false;
  }

  get mode() {
    const keys = this.framing.scene ? modesOf(this.framing.scene).map(([key]) => key) : [];
    return keys.find((key) => key === this.actions.choices.look) ?? keys[0] ?? "";
  }

  /** Whether each step is framed by itself. The user's own zoom ends that. */
  get isFollowing() {
    const { follow, frame } = this.actions.choices, { scene } = this.framing;
    if (frame && this.mode !== "space") return false;
    return follow
      ? follow === "true"
      : (scene?.variables.length === 1 && !scene.constraints.length) || Boolean(scene?.follows);
  }

  /** @param {PlayerState} state */
  draw(state) {
    const { scene } = state, { size } = this.panel;
    if (scene !== this.framing.scene) this.#open(scene);
    if (!this.actions.isDragging?.() && !this.isHeld() && !this.map.sheet.held && !this.sheet.held) this.map.held = "";
    const planes = [...this.slices.options].map(({ value }) => value);
    this.slices.selectedIndex = Math.max(0, planes.indexOf(this.actions.choices.plane));
    const handles = scene.handles.filter(({ on }) => on === scene.main);
    const sketch = scene.main ? scene.steps[state.at.step].sketches[scene.main] : undefined;
    const { view, magnification, note, ...slice } = this.lookAt(state, this.isFollowing && !this.map.held);
    this.magnification = this.mode === "map" || this.mode === "slice" ? magnification : 1;
    const isWhole = this.mode === "map" && view === this.framing.whole;
    const isMap = isWhole && !(this.isHeld() && scene.variables.length === 2 && !this.map.shows(state.objective));
    const own = this.mode === "surface" ? this.surface : this.mode === "space" ? this.space : isMap ? this.map : null;
    this.panel.show((own ?? this.sheet).element);
    this.frameShown = () => (isMap ? this.map.sheet : own || sketch ? null : this.sheet)?.frame?.view;
    if (own === this.surface) this.surface.draw(state, size, this.map.viewFor(scene));
    else if (own === this.space) this.space.draw(state, size, this.isFollowing);
    else if (isMap) this.map.draw(state, size);
    else if (sketch) this.sheet.show(drawSketch(state, size, sketch), handles);
    else {
      const { chosen, isEqual } = this.map;
      const boundaries = scene.handles.filter(({ constraint }) => this.mode === "slice" && constraint !== null);
      this.sheet.show(drawLandscape(state, size, chosen?.y ? chosen : view, { ...slice, isEqual }), boundaries);
    }
    this.title.textContent = [sketch?.title, ...handles.map(({ hint }) => hint)].filter(Boolean).join(". ");
    this.zoom.hidden = !isWhole;
    this.reframe.hidden = !this.actions.choices.frame;
    this.slices.hidden = this.mode !== "slice";
    this.#showTabs(scene);
    const notes = [scene.raster?.note, ...Object.values(scene.layers).map((layer) => layer.note)];
    const help = {
      slice: note,
      space: `${this.space.hasSurface ? "The pale mesh is the level surface of f through this iterate. " : ""}${
        scene.constraints.length ? "The labelled meshes bound the feasible region. " : ""
      }Drag to turn the box.`,
      map: notes.join(" ").trim(),
    }[this.mode];
    const zoomed = this.magnification > 1.5 ? `Close-up, ${times(this.magnification)} times larger.` : "";
    const isOutOfReach = scene.task && !scene.main && !isWhole && scene.handles.some(({ on }) => !on);
    const way = this.mode === "surface" ? "Press Contours" : "Under View, switch Follow off";
    const words = [zoomed, help, isOutOfReach && `${way} to drag or click.`].filter(Boolean).join(" ");
    const tracks = scene.tracks.length > 1 ? scene.tracks.map(({ role, name }) => ({ role, name })) : [];
    const cells = (isMap && scene.raster?.legend || []).map(({ role, title }) => ({
      role,
      name: title,
      shape: "square",
    }));
    // Room is kept for a close-up's note. Otherwise its first step would resize the picture, and redraw the contours.
    this.legend.show(state.palette, [...tracks, ...cells], words || (this.isFollowing && !scene.main ? "\u00a0" : ""));
  }

  /** The whole run or a close-up of the step, in the plane that is being looked at.
   * @param {PlayerState} state @param {boolean} isClose */
  lookAt(state, isClose) {
    const { scene, at } = state, key = this.slices.value;
    const slice = scene.variables.length > 2 ? sliceAt(state, key) : { plane: FLAT, note: "" };
    if (this.framing.slice !== key) {
      const points = [...scene.steps.flatMap((step) => step.focus), ...scene.nearby];
      const whole = scene.variables.length > 2
        ? squared(viewAround(points, slice.plane), aspectOf(scene, slice.plane))
        : scene.view;
      this.framing = { scene, slice: key, whole };
    }
    const { whole = scene.view } = this.framing;
    const view = isClose ? (this.framing.views ??= closeUps(scene, whole, slice.plane))[at.step] : whole;
    return { ...slice, view, magnification: widthOf(whole, scene, slice.plane) / widthOf(view, scene, slice.plane) };
  }

  /** Keep what is in view, heights too, while the function or the run changes under it. */
  holdStill() {
    const { scene } = this.framing;
    const view = this.frameShown() ?? (scene && this.mode === "surface" ? this.map.viewFor(scene) : undefined);
    if (view?.y && !this.map.chosen?.y) this.#hold(rangesAsText([view.x, view.y]));
  }

  /** The view stays after the drag too, unless the picture follows the steps. @param {string} frame */
  #hold(frame) {
    if (this.isFollowing) this.map.held = frame;
    else this.actions.choices.frame = frame;
  }

  dispose() {
    for (const part of [this.map, this.surface, this.panel]) part.dispose();
  }

  /** @param {Scene} scene */
  #open(scene) {
    const before = this.framing.scene;
    if (String(scene.variables) !== String(before?.variables) || !scene.plane !== !before?.plane) {
      this.slices.replaceChildren(...sliceChoices(scene).map(([value, title]) => html("option", { value }, title)));
    }
    this.framing = { scene };
    this.map.isUsuallyEqual = !scene.scales;
  }

  /** @param {Scene} scene */
  #showTabs(scene) {
    const modes = modesOf(scene), isPlane = this.mode === "map" && scene.variables.length > 1;
    this.modes.show(modes.length > 1 ? modes : [], this.mode);
    const layers = Object.entries(this.mode === "map" && this.actions.change ? scene.layers : {});
    const toggles = layers.map(([key, { title, on }]) => ({ key, title, on }));
    if (isPlane || this.mode === "slice") toggles.unshift({ key: "equal", title: "Equal axes", on: this.map.isEqual });
    if (this.mode && this.mode !== "surface") toggles.unshift({ key: "follow", title: "Follow", on: this.isFollowing });
    this.options.hidden = !toggles.length;
    const pressed = toggles.filter(({ on }) => on).map(({ key }) => key);
    this.toggles.show(toggles.map(({ key, title }) => [key, title]), ...pressed);
  }
}

/** @param {number} factor */
const times = (factor) => Number(factor.toPrecision(2)).toLocaleString("en");

/** The planes in which three or more variables can be looked at, as keys and titles. @param {Scene} scene */
function sliceChoices({ variables, plane }) {
  const pairs = variables.flatMap((first, i) =>
    variables.slice(i + 1).map((second, j) => [`${i},${i + 1 + j}`, `${first} and ${second}`])
  );
  return [...(plane ? [["fit", "Best fit to the path"]] : []), ...pairs];
}

/** The chosen plane, through the current iterate. @param {PlayerState} state @param {string} key */
function sliceAt(state, key) {
  const { variables, plane, tracks: [{ points }] } = state.scene;
  const k = Math.min(reached(state), points.length - 1), axes = key.split(",").map(Number);
  const [u, v] = key === "fit" && plane ? plane : axes.map((axis) => variables.map((_, i) => Number(i === axis)));
  return {
    plane: { u, v, through: points[k] },
    names: key === "fit" ? ["along the path", "across it"] : axes.map((axis) => variables[axis]),
    note: `A slice through iterate ${k}. The path is projected on it.`,
  };
}
