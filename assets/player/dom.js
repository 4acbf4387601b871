/** Build elements. Text always goes in as text, never as markup. */

/** @typedef {Object<string, string | number | boolean | Function | null | undefined>} Attributes */
/** @typedef {Node | string | null | undefined | false} Child */

/** @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag @param {Attributes} attributes @param {Child[]} children */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/** @template {keyof SVGElementTagNameMap} Tag @param {Tag} tag @param {Attributes} attributes @param {Child[]} children */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @template {Element} E @param {E} element @param {Attributes} attributes @param {Child[]} children */
function fill(element, attributes, children) {
  setAttributes(element, attributes);
  element.append(.../** @type {(Node | string)[]} */ (children.filter(Boolean)));
  return element;
}

/** A function, under a name such as `onclick`, becomes a listener. @param {Element} element @param {Attributes} attributes */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    else if (value !== undefined && value !== null) element.setAttribute(name, String(value));
  }
}

/** @param {Child} content @param {Function} onclick @param {Attributes} attributes */
export function button(content, onclick, attributes = {}) {
  return html("button", { type: "button", ...attributes, onclick }, content);
}

/** @param {string} name @param {string} outline  An SVG path on a 24 × 24 grid. @param {Function} onclick */
export function iconButton(name, outline, onclick) {
  const icon = svg("svg", { viewBox: "0 0 24 24", "aria-hidden": true }, svg("path", { d: outline }));
  return button(icon, onclick, { class: "dl-icon", "aria-label": name, title: name });
}

/** A button that opens a box above the page, which closes when the focus leaves it.
 * @param {HTMLElement} summary @param {Child[]} content */
export function popUp(summary, ...content) {
  const menu = html("div", { class: "dl-menu", tabindex: -1 }, ...content);
  const element = html("details", { class: "dl-pop-up" }, summary, menu);
  element.addEventListener("focusout", ({ relatedTarget }) => {
    if (!(relatedTarget instanceof Node && element.contains(relatedTarget))) element.open = false;
  });
  return { element, menu };
}

/** A test of whether some values differ from those of its last call. Elements are rebuilt only then, so that they keep
 * the focus. */
export function changeDetector() {
  /** @type {unknown[]} */
  let last = [];
  return (/** @type {unknown[]} */ ...values) => {
    const hasChanged = values.some((value, i) => value !== last[i]);
    last = values;
    return hasChanged;
  };
}
