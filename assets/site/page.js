/** Draws a description. A part keeps its elements from one description to the next, and with them the focus. */

import { html } from "../player/dom.js";
import { Fold } from "./folds.js";
import { Button, Cells, Choice, Field, Flag } from "./inputs.js";
import { Chart, Player, Script } from "./scripts.js";
import { FileLink, Notice, PageLink, Picture, Progress, Text } from "./texts.js";

/**
 * @typedef {import("./types.js").Part} Part
 * @typedef {import("./types.js").Drawing & {part: Part}} Drawn
 */

/** @type {import("./types.js").Draw} */
function Group({ look }) {
  const element = html("div", { class: `site-${look}` });
  /** @param {Part} group */
  const update = ({ widths }) =>
    element.style.setProperty(
      "--widths",
      widths.map((/** @type {number} */ width) => `minmax(0, ${width}fr)`).join(" "),
    );
  return { element, inside: element, update };
}

/** @type {Record<string, import("./types.js").Draw>} */
const KINDS = {
  ...{ Text, Notice, Picture, Progress, PageLink, FileLink },
  ...{ Button, Field, Choice, Flag, Cells },
  ...{ Chart, Script, Player, Group, Fold },
};

export class Page {
  /** @param {(id: string, value: unknown) => void} act */
  constructor(act) {
    this.act = act;
    this.main = /** @type {HTMLElement} */ (document.getElementById("content"));
    this.sidebar = /** @type {HTMLElement} */ (document.querySelector("aside"));
    /** @type {Map<string, Drawn>} */
    this.drawn = new Map();
    this.scene = "";
    this.path = "";
    this.nextPath = "";
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#run());
  }

  /** What is on screen stays until the next page comes, but must report nothing to that page. @param {string} path */
  leaveFor(path) {
    this.nextPath = path;
    this.main.inert = this.sidebar.inert = path !== this.path;
  }

  /** @param {import("./types.js").Description | undefined} description */
  draw(description) {
    const { main = [], sidebar = [], scene = "" } = description ?? {}, before = this.drawn;
    Object.assign(this, { drawn: new Map(), scene, path: this.nextPath });
    this.main.inert = this.sidebar.inert = false;
    document.body.classList.toggle("site-has-sidebar", sidebar.length > 0);
    this.#fill(this.sidebar, sidebar, "sidebar", before);
    this.#fill(this.main, main, "main", before);
    for (const [key, drawing] of before) if (this.drawn.get(key) !== drawing) drawing.dispose?.();
    this.#run();
  }

  #run() {
    for (const { run, part } of this.drawn.values()) run?.(part, this.scene);
  }

  /** A part with no id or name is known by its place among those of its kind.
   * @param {HTMLElement} parent @param {Part[]} parts @param {string} place @param {Map<string, Drawn>} before */
  #fill(parent, parts, place, before) {
    /** @type {Record<string, number>} */
    const counts = {};
    const keys = parts.map(({ part, look, id, name }) => {
      const kind = `${part} ${look}`;
      if (id || name) return `${this.path} ${kind} ${id || name}`;
      return `${this.path} ${place}/${kind} ${counts[kind] = (counts[kind] ?? 0) + 1}`;
    });
    const drawings = parts.map((part, i) => this.#drawing(part, before.get(keys[i])));
    arrange(parent, drawings.map(({ element }) => element));
    drawings.forEach((drawing, i) => {
      this.drawn.set(keys[i], drawing);
      if (drawing.inside) this.#fill(drawing.inside, parts[i].parts, keys[i], before);
      drawing.update?.(parts[i]);
    });
  }

  /** @param {Part} part @param {Drawn | undefined} old @returns {Drawn} */
  #drawing(part, old) {
    if (old && (old.update || old.run || JSON.stringify(old.part) === JSON.stringify(part))) {
      return Object.assign(old, { part });
    }
    /** @type {import("./types.js").Report} */
    const report = (value = null, event = "") => {
      if (this.nextPath === this.path && drawing.element.isConnected) {
        this.act(event ? `${part.id}.${event}` : part.id, value);
      }
    };
    const drawing = KINDS[part.part](part, report), name = part.id || part.name;
    if (name) drawing.element.classList.add(`st-key-${name.replace(/[^\w-]/g, "-")}`); // as in app.css
    return { ...drawing, part };
  }
}

/** An element that is moved loses the focus, so those that stay are left where they are.
 * @param {HTMLElement} parent @param {Element[]} children */
function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, i) =>
    parent.children[i] === child || parent.insertBefore(child, parent.children[i] ?? null)
  );
}
