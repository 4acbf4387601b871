/** The layer that moving marks are drawn on, with the handles that can be dragged over it. */

import { setAttributes, svg } from "../dom.js";
import { clamp, toPlace } from "../math/vectors.js";
import { clung } from "./cling.js";
import { moveOf, Target } from "./target.js";

/** @typedef {import("../types.js").Handle} Handle @typedef {import("../draw/pen.js").Pen} Pen */

const KEYS_APART = 1000; // ms
const CLICK = 4; // px: a press on a boundary that moves less is a click on the picture
const CLING = { pointer: 10, key: 3 }; // px. One press of a key must get away

export class Sheet {
  /** @param {import("../types.js").Actions} actions @param {string} name */
  constructor(actions, name) {
    this.actions = actions;
    this.element = svg("svg", { class: "dl-sheet", role: "img", "aria-label": name });
    /** @type {import("../draw/frame.js").Frame | undefined} */
    this.frame = undefined;
    /** @type {import("../types.js").Objective | undefined} Only if it has constraints. */
    this.objective = undefined;
    /** @type {{handle: Handle, pixel: number[], hasMoved?: boolean} | null} */
    this.held = null;
    /** @type {{name: string, pixel: number[], time: number} | undefined} Where a key last sent a handle. */
    this.sent = undefined;
    /** @type {Handle[]} */
    this.handles = [];
    this.target = new Target(this);
    this.element.addEventListener("pointermove", (event) => this.#drag(event));
    this.element.addEventListener("lostpointercapture", () => {
      this.held = null;
      actions.redraw();
    });
  }

  /** @param {Pen} pen @param {Handle[]} handles */
  show(pen, handles = []) {
    this.frame = pen.frame;
    this.objective = pen.objective;
    this.handles = handles;
    const live = this.actions.drag ? handles : [];
    const grips = live.filter(({ by_click }) => !by_click).flatMap((handle) =>
      (handle.constraint === null ? this.#grip(pen, handle) : this.#edge(pen, handle, handle.constraint)) ?? []
    );
    const focused = this.element.querySelector(".dl-handle:focus")?.getAttribute("data-handle");
    this.element.setAttribute("role", live.length ? "group" : "img");
    this.target.show(pen, live.find(({ by_click }) => by_click), [pen.finish(), ...grips]);
    grips.find((grip) => grip.getAttribute("data-handle") === focused)?.focus({ preventScroll: true });
  }

  /** For handles that are drawn already, as a fit's data points are. @param {Pen} pen @param {Handle[]} handles
   * @param {number[][]} pixels  One for each handle. */
  showPoints(pen, handles, pixels) {
    this.show(pen);
    this.handles = handles;
    this.element.append(...handles.map((handle, i) => {
      const [cx, cy] = pixels[i], grip = { class: "dl-handle dl-point", ...this.#dragAttributes(handle, pixels[i]) };
      return svg("circle", { ...grip, cx, cy, r: 10 * pen.palette.size, fill: "transparent" });
    }));
  }

  /** @param {MouseEvent} event */
  pixelOf(event) {
    const { left, top } = this.element.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** Ask for a handle to be at a pixel, with no more digits than a pixel is worth.
   * @param {Handle} handle @param {number[]} pixel */
  move(handle, pixel, reach = CLING.pointer) {
    const frame = /** @type {import("../draw/frame.js").Frame} */ (this.frame);
    const [a, b] = frame.coordinates(pixel), [a1, b1] = frame.coordinates([pixel[0] + 2, pixel[1] - 2]);
    const round = (/** @type {number} */ value, /** @type {number} */ place) =>
      handle.grid
        ? Number((Math.round(value / handle.grid) * handle.grid).toPrecision(12))
        : Number(toPlace(value, place).replaceAll("−", "-"));
    let point = handle.along ? [round(a, a1 - a)] : frame.lift(round(a, a1 - a), round(b, b1 - b));
    if (handle.clings && this.objective) point = clung(this.objective, frame, point, reach);
    const c = this.objective?.constraints[handle.constraint ?? -1];
    if (c) {
      // The bound at which the boundary passes through the pixel. Both it and c change with each scene of a drag.
      const [bound] = (this.handles.find(({ name }) => name === handle.name) ?? handle).at;
      const [x, y] = pixel, [here, ...beside] = [pixel, [x + 2, y], [x, y + 2]].map((own) => frame.valueAt(c, own));
      point = [round(bound - handle.rate * here, Math.hypot(...beside.map((value) => value - here)))];
      if (!Number.isFinite(point[0])) return;
    }
    if (handle.along || c) point[0] = clamp(point[0], handle.limits[0] ?? -Infinity, handle.limits[1] ?? Infinity);
    const { name, key, origin, also } = handle;
    const own = point.map((value, i) => origin ? Number((value - origin[i]).toPrecision(4)) : value);
    const all = this.handles.flatMap((other) => other.name === name ? own : other.key === key ? other.at : []);
    this.actions.drag?.({ ...also, [key]: handle.before + all.join(", ") });
  }

  /** @param {Pen} pen @param {Handle} handle */
  #grip(pen, handle) {
    const { frame, palette } = pen;
    const place = this.held?.handle.name === handle.name ? this.held.pixel : null;
    const at = handle.along
      ? [place?.[0] ?? frame.px(handle.at[0]), frame.box.bottom]
      : place ?? frame.pixel(handle.at);
    if (!frame.holds(at)) return null;
    if (handle.along) pen.line([at, [at[0], frame.box.top]], { role: "ink", weight: 1, opacity: 0.35 });
    pen.avoid(at, 7);
    pen.label(at, handle.label, "ink");
    const centre = { cx: at[0], cy: at[1] };
    const ring = {
      r: 10 * palette.size,
      stroke: palette.ink,
      "stroke-width": 1.5,
      fill: palette.ink,
      "fill-opacity": 0.1,
    };
    return this.#handle(handle, handle.label || handle.name, at, svg("circle", { ...centre, ...ring }));
  }

  /** A mouse takes a boundary anywhere. A finger and the keys take it by the small ring at its label.
   * @param {Pen} pen @param {Handle} handle @param {number} index */
  #edge({ boundaries, palette }, handle, index) {
    const { lines = [], anchor } = boundaries[index] ?? {};
    const at = this.held?.handle.name === handle.name && this.held.hasMoved ? this.held.pixel : anchor;
    if (!at) return null;
    const d = lines.map((line) => `M${line.join("L")}`).join("");
    const ring = { r: 5 * palette.size, stroke: palette.ink, "stroke-width": 1.5, fill: palette.paper };
    return this.#handle(
      handle,
      `the boundary of constraint ${index + 1}`,
      at,
      svg("path", { class: "dl-edge", d, fill: "none", stroke: palette.ink, "stroke-opacity": 0, "stroke-width": 12 }),
      svg("circle", { cx: at[0], cy: at[1], ...ring }),
    );
  }

  /** @param {Handle} handle @param {string} name @param {number[]} at @param {SVGElement[]} shapes */
  #handle(handle, name, at, ...shapes) {
    return svg(
      "g",
      {
        class: "dl-handle",
        ...this.#dragAttributes(handle, at),
        tabindex: 0,
        role: "application",
        "aria-label": `${name}: move it with the arrow keys`,
        onkeydown: (/** @type {KeyboardEvent} */ event) => this.#press(event, handle, at),
      },
      svg("title", {}, `Drag to move ${name}`),
      svg("circle", { cx: at[0], cy: at[1], r: 20, fill: "transparent" }),
      ...shapes,
    );
  }

  /** They make an element draggable. @param {Handle} handle @param {number[]} pixel */
  #dragAttributes(handle, pixel) {
    const onpointerdown = (/** @type {PointerEvent} */ event) => {
      const isBoundary = handle.constraint !== null;
      if (!isBoundary) event.stopPropagation();
      event.preventDefault();
      this.held = { handle, pixel: isBoundary ? this.pixelOf(event) : pixel, hasMoved: !isBoundary };
      this.element.setPointerCapture(event.pointerId);
    };
    return { "data-handle": handle.name, onpointerdown, ontouchstart: stopScrolling };
  }

  /** @param {KeyboardEvent} event @param {Handle} handle @param {number[]} at */
  #press(event, handle, at) {
    const { frame, sent } = this;
    if (!frame) return;
    const { grid, name } = handle, { left, right, top, bottom } = frame.box;
    const move = moveOf(
      event,
      grid && handle.constraint === null ? [frame.px(grid) - frame.px(0), frame.py(0) - frame.py(grid)] : undefined,
    );
    if (!move) return;
    event.preventDefault();
    // Keys can come faster than scenes do.
    const [x, y] = sent?.name === name && event.timeStamp - sent.time < KEYS_APART ? sent.pixel : at;
    const pixel = [x + move[0], handle.along ? y : y + move[1]];
    if (pixel[0] < left || pixel[0] > right || pixel[1] < top || pixel[1] > bottom) return;
    this.sent = { name, pixel, time: event.timeStamp };
    this.move(handle, pixel, CLING.key);
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    if (!this.held || !this.frame) return;
    const [x, y] = this.pixelOf(event), { box } = this.frame;
    const { handle, pixel } = this.held;
    if (!(this.held.hasMoved ||= Math.hypot(x - pixel[0], y - pixel[1]) > CLICK)) return;
    const [cx, cy] = this.held.pixel = [clamp(x, box.left, box.right), clamp(y, box.top, box.bottom)];
    this.move(handle, this.held.pixel);
    // Only the ring follows at once. A whole drawing would delay the scene that is on its way.
    const grip = [...this.element.querySelectorAll(".dl-handle")].find((one) =>
      one.getAttribute("data-handle") === handle.name
    );
    for (const ring of grip?.querySelectorAll("circle") ?? []) setAttributes(ring, handle.along ? { cx } : { cx, cy });
  }
}

/** @param {Event} event */
function stopScrolling(event) {
  event.preventDefault();
}
