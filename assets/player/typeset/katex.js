/** Typeset with KaTeX, which comes from the app's own server or, in an exported file, from the file itself. */

import { html } from "../dom.js";
import { LAB, loadScript, successful } from "../request.js";

/** @type {Promise<void> | undefined} */
let loading;
/** @type {CSSStyleSheet | undefined} */
let style;

/** @returns {{render: (latex: string, into: Element, options: object) => void} | undefined} */
const katex = () => Reflect.get(globalThis, "katex");

export const canTypeset = () => Boolean(style);

export function loadKatex() {
  return loading ??= Promise.all([styleText(), katex() ?? loadScript("katex.js")]).then(([text]) => {
    const [all, fonts] = [new CSSStyleSheet(), new CSSStyleSheet()];
    all.replaceSync(`${text} .katex { font-size: 1em; }`);
    fonts.replaceSync(text.match(/@font-face\{[^}]*\}/g)?.join("") ?? "");
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, fonts];
    style = all;
  }, () => {
    loading = undefined;
    throw new Error("KaTeX could not be loaded from the app's server.");
  });
}

/** In a shadow root, since Streamlit's page has the styles of another version of KaTeX.
 * @param {string} latex @param {{isRead?: boolean}} options  Not `isRead` if the same is there as plain text. */
export function formula(latex, { isRead = true } = {}) {
  const host = html("span", { class: "dl-typeset" }), inner = html("span");
  const root = host.attachShadow({ mode: isRead ? "open" : "closed" });
  root.adoptedStyleSheets = style ? [style] : [];
  root.append(inner);
  katex()?.render(latex, inner, { output: isRead ? "htmlAndMathml" : "html", throwOnError: false, strict: false });
  return host;
}

async function styleText() {
  const inlined = document.getElementById("katex-style")?.textContent;
  return inlined || (await successful(fetch(new URL("katex.css", LAB)))).text();
}
