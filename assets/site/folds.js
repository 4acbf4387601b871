/** Parts that are folded away: a section, a pop-up and a dialog. */

import { button, changeDetector, html } from "../player/dom.js";
import { icon } from "./icons.js";
import { plainWords, words } from "./markdown.js";

const MARGIN = 8; // px

/** A button with a box that opens above the page, where no scrolling part can cut it off. */
export function popUp() {
  const box = html("div", { popover: "auto" });
  const opener = html("button", { type: "button", class: "site-button site-opener" });
  opener.popoverTargetElement = box;
  // Its contents may arrive after it has opened.
  new ResizeObserver(() => {
    const { left, top, bottom } = opener.getBoundingClientRect(), isAbove = bottom > 0.6 * innerHeight;
    const room = document.documentElement.clientWidth - box.offsetWidth - MARGIN;
    box.style.setProperty("--left", `${Math.max(MARGIN, Math.min(left, room))}px`);
    box.style.setProperty("--block", isAbove ? `auto ${innerHeight - top + 4}px` : `${bottom + 4}px auto`);
    box.style.setProperty("--room", `${(isAbove ? top : innerHeight - bottom) - 2 * MARGIN}px`);
  }).observe(box);
  return { element: html("div", { class: "site-fold" }, opener, box), opener, box };
}

/** @param {HTMLElement} inside */
function section(inside) {
  const opener = html("summary"), element = html("details", { class: "site-section" }, opener, inside);
  return {
    element,
    opener,
    box: element,
    isOpen: () => element.open,
    turn: (/** @type {boolean} */ isOpen) => element.open = isOpen,
  };
}

/** @param {HTMLElement} inside @param {string} [title]  If it is a dialog. */
function above(inside, title) {
  const { element, opener, box } = popUp();
  if (title !== undefined) {
    Object.assign(box, { role: "dialog", ariaLabel: title });
    opener.dataset.look = "tertiary";
    box.append(html("h3", {}, title), button(icon("close"), () => box.hidePopover(), { "aria-label": "Close" }));
  }
  box.append(inside);
  return {
    element,
    opener,
    box,
    isOpen: () => box.matches(":popover-open"),
    turn: (/** @type {boolean} */ isOpen) => box.togglePopover(isOpen),
  };
}

/** @type {import("./types.js").Draw} */
export function Fold({ look, reports, title }, report) {
  const inside = html("div", { class: "site-stack" }), hasChanged = changeDetector();
  const { element, opener, box, isOpen, turn } = look === "section"
    ? section(inside)
    : above(inside, look === "dialog" ? title : undefined);
  /** @type {boolean | undefined} */
  let known;
  box.addEventListener("toggle", () => reports && isOpen() !== known && report(known = isOpen()));
  return {
    element,
    inside,
    update({ label, icon: name, help, is_open, is_disabled }) {
      if (is_open !== known) turn(known = is_open);
      opener.toggleAttribute("disabled", is_disabled);
      if (!hasChanged(label, name, help)) return;
      opener.replaceChildren(icon(name) ?? words(label));
      opener.title = plainWords(help);
      if (icon(name)) opener.ariaLabel = plainWords(label);
    },
  };
}
