/** A handle that is placed once, anywhere in the picture: by a click, a drag, or the arrow keys and Enter. */

import { setAttributes, svg } from "../dom.js";
import { clamp } from "../math/vectors.js";

const KEY_STEPS = [6, 6]; // px
const DOUBLE_CLICK = { milliseconds: 500, pixels: 12 };
/** @type {Object<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** How far an arrow key moves a handle, in pixels: one step, or five with Shift. @param {KeyboardEvent} event */
export function moveOf({ key, shiftKey }, steps = KEY_STEPS) {
  return ARROWS[key]?.map((way, i) => way * steps[i] * (shiftKey ? 5 : 1));
}

export class Target {
  /** @param {import("./sheet.js").Sheet} sheet */
  constructor(sheet) {
    this.sheet = sheet;
    /** @type {import("../types.js").Handle | undefined} */
    this.handle = undefined;
    this.pixel = [0, 0];
    this.home = [0, 0];
    this.isPressed = false;
    this.lastClick = { time: -Infinity, x: 0, y: 0 };
    this.area = svg("rect", { fill: "transparent" });
    this.line = svg("line", { "stroke-width": 2, "stroke-dasharray": "5 5" });
    this.ring = svg("circle", { r: 10, "stroke-width": 2, "fill-opacity": 0.15 });
    this.grip = svg("circle", { r: 22, fill: "transparent", class: "dl-handle" });
    const name = "Choose a place: click, or use the arrow keys and Enter";
    this.element = svg("g", {
      class: "dl-target",
      tabindex: 0,
      role: "application",
      "aria-label": name,
      onpointerdown: (/** @type {PointerEvent} */ event) => {
        event.stopPropagation();
        const { timeStamp: time, clientX: x, clientY: y } = event, last = this.lastClick;
        const isSecondClick = time - last.time < DOUBLE_CLICK.milliseconds &&
          Math.hypot(x - last.x, y - last.y) < DOUBLE_CLICK.pixels;
        this.lastClick = { time, x, y };
        this.isPressed = !event.button && !isSecondClick;
      },
      onpointermove: (/** @type {PointerEvent} */ event) => this.#aim(sheet.pixelOf(event)),
      onpointerup: (/** @type {PointerEvent} */ event) => this.isPressed && this.#place(sheet.pixelOf(event)),
      onpointerleave: () => this.#rest(),
      onkeydown: (/** @type {KeyboardEvent} */ event) => this.#press(event),
      onfocus: () => this.isPressed || this.#aim(this.pixel),
    });
    this.grip.addEventListener("touchstart", (event) => event.preventDefault());
    this.element.append(this.area, this.line, this.ring, this.grip);
  }

  /** Fill the sheet. The target itself stays in it, so that it keeps the focus and a finger that is on it.
   * @param {import("../draw/pen.js").Pen} pen @param {import("../types.js").Handle | undefined} handle
   * @param {Node[]} drawing */
  show({ frame, palette }, handle, drawing) {
    const { element } = this.sheet, isNew = JSON.stringify(handle) !== JSON.stringify(this.handle);
    this.handle = handle;
    if (!handle) return element.replaceChildren(...drawing);
    if (!this.element.parentNode) element.append(this.element);
    while (this.element.previousSibling) this.element.previousSibling.remove();
    element.prepend(...drawing);
    const { left, top, bottom } = frame.box;
    setAttributes(this.area, { x: left, y: top, width: frame.width, height: frame.height });
    setAttributes(this.element, { stroke: "none", fill: palette.probe, "data-handle": handle.name });
    for (const part of [this.line, this.ring]) setAttributes(part, { stroke: palette.probe });
    this.home = handle.along ? [frame.px(handle.at[0]), bottom] : frame.pixel(handle.at);
    setAttributes(this.grip, { cx: this.home[0], cy: this.home[1], display: handle.origin ? "inline" : "none" });
    if (isNew || !this.element.matches(":hover, :focus")) this.#rest();
  }

  #rest() {
    this.isPressed = false;
    this.#aim(this.home);
    this.element.classList.toggle("dl-resting", !this.handle?.origin);
  }

  /** @param {number[]} pixel */
  #aim(pixel) {
    const { handle, sheet: { frame } } = this;
    if (!handle || !frame) return;
    const { left, right, top, bottom } = frame.box;
    const [x, y] = this.pixel = [clamp(pixel[0], left, right), handle.along ? bottom : clamp(pixel[1], top, bottom)];
    const [x1, y1] = handle.along ? [x, top] : handle.origin ? this.home : [x, y];
    setAttributes(this.ring, { cx: x, cy: y });
    setAttributes(this.line, { x1, y1, x2: x, y2: y });
    this.element.classList.remove("dl-resting");
  }

  /** @param {number[]} pixel */
  #place(pixel) {
    this.isPressed = false;
    this.#aim(pixel);
    const hasNoDirection = this.handle?.origin && Math.hypot(...this.pixel.map((at, i) => at - this.home[i])) < 6;
    if (this.handle && !hasNoDirection) this.sheet.move(this.handle, this.pixel);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const move = moveOf(event);
    if (move) this.#aim(this.pixel.map((at, i) => at + move[i]));
    else if (event.key === "Enter" && !event.repeat) this.#place(this.pixel);
    else return;
    event.preventDefault();
  }
}
