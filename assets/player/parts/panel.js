/** The box around a picture, with its tabs and its legend. */

import { button, changeDetector, html, setAttributes, svg } from "../dom.js";
import { Frame } from "../draw/frame.js";
import { Pen } from "../draw/pen.js";

/** A bar of controls, and a body whose size is known without asking the layout at each step. */
export class Panel {
  /** @param {string} name @param {() => void} onResize @param {Node[]} bar */
  constructor(name, onResize, ...bar) {
    this.body = html("div", { class: "dl-body" });
    this.element = html("div", { class: `dl-panel ${name}` }, html("div", { class: "dl-bar" }, ...bar), this.body);
    /** @type {{width: number, height: number} | null} */
    this.measured = null;
    this.observer = new ResizeObserver(() => {
      const before = JSON.stringify(this.measured);
      this.measured = null;
      if (before !== JSON.stringify(this.size)) onResize();
    });
    this.observer.observe(this.body);
  }

  get size() {
    return this.measured ??= { width: this.body.clientWidth || 300, height: this.body.clientHeight || 200 };
  }

  /** The state, with type no larger than this panel has room for. Only lecture mode enlarges it.
   * @param {import("../types.js").PlayerState} state */
  fitted(state) {
    const size = Math.max(1, Math.min(this.size.width / 340, this.size.height / 190));
    return size < state.palette.size ? { ...state, palette: { ...state.palette, size } } : state;
  }

  /** @param {Element} content */
  show(content) {
    if (this.body.firstChild !== content) this.body.replaceChildren(content);
  }

  dispose() {
    this.observer.disconnect();
  }
}

/** A row of buttons of which some are pressed. */
export class Tabs {
  /** @param {string} name @param {(key: string) => void} onPick */
  constructor(name, onPick) {
    this.element = html("div", { class: "dl-tabs", role: "group", "aria-label": name });
    this.onPick = onPick;
    this.hasChanged = changeDetector();
  }

  /** @param {string[][]} tabs  Keys and titles. @param {string[]} pressed */
  show(tabs, ...pressed) {
    if (this.hasChanged(JSON.stringify(tabs))) {
      this.element.replaceChildren(...tabs.map(([key, title]) => button(title, () => this.onPick(key))));
    }
    tabs.forEach(([key], i) => setAttributes(this.element.children[i], { "aria-pressed": pressed.includes(key) }));
  }
}

const ICON = new Frame({ left: 0, top: 0, right: 26, bottom: 14 }, { x: [0, 1], y: [0, 1] });

/** @typedef {{role: string, name: string, dash?: boolean, shape?: string}} LegendEntry */

/** @param {import("../types.js").Palette} palette @param {LegendEntry} entry */
export function legendEntry(palette, { role, name, dash, shape }) {
  const pen = new Pen(ICON, { ...palette, size: 1 });
  if (!shape) pen.line([[1, 7], [25, 7]], { role, dash });
  if (!dash) pen.symbols([[13, 7]], { role, shape, radius: shape ? 6 : 4 });
  return html("span", {}, svg("svg", { width: 26, height: 14, "aria-hidden": true }, pen.finish()), name);
}

/** A line that says what a picture's colours stand for, and a note. */
export class Legend {
  /** @param {string} [noteClass] */
  constructor(noteClass) {
    this.element = html("div", { class: "dl-legend" });
    this.note = html("span", { class: noteClass });
    this.hasChanged = changeDetector();
  }

  /** @param {import("../types.js").Palette} palette @param {LegendEntry[]} entries */
  show(palette, entries, note = "") {
    if (!this.hasChanged(JSON.stringify(entries), note, palette.ink)) return;
    this.note.textContent = note;
    this.element.replaceChildren(...entries.map((entry) => legendEntry(palette, entry)), this.note);
  }
}
