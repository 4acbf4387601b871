/** The parts that only show something. */

import { html } from "../player/dom.js";
import { icon } from "./icons.js";
import { paragraphs, plainWords, typeset, words } from "./markdown.js";

/** @typedef {import("./types.js").Part} Part */

/** @param {Part} part */
export function Text({ text, look }) {
  if (look === "code") return { element: html("pre", { tabindex: 0 }, html("code", {}, text)) };
  if (look === "latex") {
    return { element: Object.assign(html("div", { class: "dl-text" }), { innerHTML: typeset(text, true) }) };
  }
  if (look.endsWith("heading")) return { element: html(look === "heading" ? "h2" : "h3", {}, words(text)) };
  return { element: paragraphs(text, { class: "dl-text", "data-look": look }) };
}

/** @param {Part} part */
export function Notice({ text, look, icon: name }) {
  const attributes = { class: "dl-notice", "data-look": look, role: "alert" };
  return { element: html("div", attributes, icon(name), paragraphs(text, { class: "dl-text" })) };
}

/** A browser tells the kind of an image file from its contents. @param {Part} part */
export function Picture({ content, is_svg, caption }) {
  const src = is_svg ? `data:image/svg+xml,${encodeURIComponent(content)}` : `data:image/png;base64,${content}`;
  const image = html("img", { src, alt: plainWords(caption) });
  return { element: html("figure", { class: "dl-picture" }, image, caption && html("figcaption", {}, words(caption))) };
}

/** @param {Part} part */
export function Progress({ share, text }) {
  return { element: html("label", { class: "dl-progress" }, words(text), html("progress", { value: share })) };
}

/** @param {Part} part */
export function PageLink({ path, label, query }) {
  const href = `./${path}${query && "?"}${query}`;
  return { element: html("a", { class: "dl-page-link", href }, icon("arrow_forward"), words(label)) };
}

/** @param {Part} part */
export function FileLink({ file, label, query, help }) {
  const attributes = { class: "dl-button", href: `./lab/${file}?${query}`, target: "_blank", title: plainWords(help) };
  return { element: html("a", attributes, words(label)) };
}
