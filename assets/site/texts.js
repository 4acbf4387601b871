/** The parts that only show something. */

import { html } from "../player/dom.js";
import { icon } from "./icons.js";
import { paragraphs, plainWords, typeset, words } from "./markdown.js";

/** @typedef {import("./types.js").Part} Part */

/** @param {Part} part */
export function Text({ text, look }) {
  if (look === "code") return { element: html("pre", { tabindex: 0 }, html("code", {}, text)) };
  if (look === "latex") {
    return { element: Object.assign(html("div", { class: "site-text" }), { innerHTML: typeset(text, true) }) };
  }
  if (look.endsWith("heading")) return { element: html(look === "heading" ? "h2" : "h3", {}, words(text)) };
  return { element: paragraphs(text, { class: "site-text", "data-look": look }) };
}

/** @param {Part} part */
export function Notice({ text, look, icon: name }) {
  const attributes = { class: "site-notice", "data-look": look, role: "alert" };
  return { element: html("div", attributes, icon(name), paragraphs(text, { class: "site-text" })) };
}

/** A browser tells the kind of an image file from its contents. @param {Part} part */
export function Picture({ content, is_svg, caption }) {
  const src = is_svg ? `data:image/svg+xml,${encodeURIComponent(content)}` : `data:image/png;base64,${content}`;
  const image = html("img", { src, alt: plainWords(caption) });
  return {
    element: html("figure", { class: "site-picture" }, image, caption && html("figcaption", {}, words(caption))),
  };
}

/** @param {Part} part */
export function Progress({ share, text }) {
  return { element: html("label", { class: "site-progress" }, words(text), html("progress", { value: share })) };
}

/** @param {Part} part */
export function PageLink({ path, label, query }) {
  const href = `./${path}${query && "?"}${query}`;
  return { element: html("a", { class: "site-page-link", href }, icon("arrow_forward"), words(label)) };
}

/** @param {Part} part */
export function FileLink({ file, label, query, help }) {
  const attributes = {
    class: "site-button",
    href: `./lab/${file}?${query}`,
    target: "_blank",
    title: plainWords(help),
  };
  return { element: html("a", attributes, words(label)) };
}
