/** A box with a bar of controls and a body whose size is known without asking the layout at each step. */

import { html } from "../dom.js";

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

  /** @param {Element} content */
  hold(content) {
    if (this.body.firstChild !== content) this.body.replaceChildren(content);
  }

  dispose() {
    this.observer.disconnect();
  }
}
