/** Build elements. Text always goes in as text, never as markup. */

/** @typedef {Object<string, string | number | boolean | Function | null | undefined>} Attributes */
/** @typedef {Node | string | null | undefined | false} Child */

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children @returns {any} */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children @returns {any} */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {Element} element @param {Attributes} attributes @param {Child[]} children */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), /** @type {any} */ (value));
    else if (value !== undefined && value !== null) element.setAttribute(name, String(value));
  }
  element.append(.../** @type {(Node | string)[]} */ (children.filter(Boolean)));
  return element;
}

/** @param {string} name @param {string} outline  An SVG path on a 24 × 24 grid. @param {Function} onclick */
export function iconButton(name, outline, onclick) {
  const icon = svg("svg", { viewBox: "0 0 24 24", "aria-hidden": true }, svg("path", { d: outline }));
  return html("button", { type: "button", class: "dl-icon", "aria-label": name, title: name, onclick }, icon);
}

/** A row of buttons of which some are pressed. It is rebuilt only on a change, so focus stays put. */
export class Tabs {
  /** @param {string} name @param {(key: string) => void} onPick */
  constructor(name, onPick) {
    this.element = html("div", { class: "dl-tabs", role: "group", "aria-label": name });
    this.onPick = onPick;
    this.shown = "";
  }

  /** @param {[string, string][]} tabs  Keys and titles. @param {string[]} pressed */
  show(tabs, ...pressed) {
    if (this.shown !== JSON.stringify(tabs)) {
      this.shown = JSON.stringify(tabs);
      const buttons = tabs.map(([key, title]) =>
        html("button", { type: "button", onclick: () => this.onPick(key) }, title)
      );
      this.element.replaceChildren(...buttons);
    }
    tabs.forEach(([key], i) => this.element.children[i].setAttribute("aria-pressed", pressed.includes(key)));
  }
}
