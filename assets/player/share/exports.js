/** The menu of things to take away. */

import { html } from "../dom.js";
import { download } from "./download.js";
import { ask } from "../request.js";
import { missingFromLink } from "./link.js";
import { asPng, asSvg } from "./snapshot.js";

const MOST_FRAMES = 60;
const WIDEST_FRAME = 1000;
const MOST_STEPS_FROM_THE_START = 10;

export class Exports {
  /** @param {import("../player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.summary = html("summary", {}, "Export");
    this.menu = html("div", { class: "dl-menu" });
    this.element = html("details", { class: "dl-exports", ontoggle: () => this.#fill() }, this.summary, this.menu);
    this.element.addEventListener("focusout", (/** @type {FocusEvent} */ event) => {
      if (event.relatedTarget && !this.element.contains(event.relatedTarget)) this.element.open = false;
    });
  }

  #fill() {
    if (!this.element.open) return;
    const { server } = this.player,
      source = server?.source,
      hasTable = !/(^|&)(page=(compare|line-search)|[a-f]\.method=)/.test(source ?? "");
    /** @type {[string, string, unknown, () => Promise<Blob>][]} */
    const items = [
      ["png", "This picture as PNG", true, async () => this.#fetch(await asPng(await this.#image(), 2))],
      [
        "svg",
        "This picture as SVG",
        true,
        async () => new Blob([(await this.#image()).text], { type: "image/svg+xml" }),
      ],
      ["gif", "The run as an animated GIF", server, () => this.#gif()],
      ["html", "The player as one HTML file", source, () => this.#built("html")],
      ["csv", "The table as CSV", source && hasTable, () => this.#built("csv")],
      ["tex", "The table as LaTeX", source && hasTable, () => this.#built("tex")],
      ["py", "Python that repeats the run", source && hasTable, () => this.#built("py")],
    ];
    const buttons = items.filter(([, , isOffered]) => isOffered).map(([kind, title, , make]) =>
      html("button", { type: "button", onclick: () => this.#save(kind, make) }, title)
    );
    this.menu.replaceChildren(
      ...buttons,
      ...(server ? [html("button", { type: "button", onclick: () => this.#embed() }, "Embed")] : []),
      ...(source && this.player.state?.scene.working ? this.#forTheWorking() : []),
    );
  }

  /** The HTML that puts this view in a course page. It is selected and not copied: plain http has no clipboard. */
  #embed() {
    const address = new URL(location.href);
    address.searchParams.set("embed", "true");
    const size = { width: "100%", height: 720, style: "border: 0", allow: "fullscreen" };
    const frame = html("iframe", { src: address.href, title: "Descent Lab", ...size });
    const code = html("textarea", { readonly: "", rows: 6, "aria-label": "HTML to embed" }, frame.outerHTML);
    const warning = html("p", { role: "alert" }, missingFromLink());
    this.menu.replaceChildren(html("p", {}, "Copy this into your course page:"), code, warning);
    code.focus();
    code.select();
  }

  /** A field for the steps, and a button for each form of solution sheet. */
  #forTheWorking() {
    const { at: { step }, last } = this.player.timeline;
    const value = step > MOST_STEPS_FROM_THE_START ? String(step) : `0-${Math.min(Math.max(step, 2), last)}`;
    const steps = html("input", { type: "text", value, title: "As in 0-2, 5" });
    const button = (/** @type {string} */ title, /** @type {Function} */ onclick) =>
      html("button", { type: "button", onclick }, title);
    const make = (/** @type {string} */ kind) => () => this.#built(kind, "working", { steps: steps.value });
    return [
      html("label", {}, "Working of steps", steps),
      button("The working as LaTeX", () => this.#save("tex", make("tex"), "working")),
      button("The working as Markdown", () => this.#save("md", make("md"), "working")),
      button("The working as a page to print", () => this.#save("html", make("html"), "working")),
    ];
  }

  /** @param {string} kind @param {() => Promise<Blob>} make */
  async #save(kind, make, name = "run") {
    const items = [...this.menu.querySelectorAll(":scope > :not(p)")];
    this.menu.replaceChildren(html("p", {}, "Preparing…"));
    try {
      download(await make(), `descent-lab-${name}.${kind}`);
      this.element.open = false;
      this.summary.focus();
    } catch (error) {
      const cause = /** @type {Error} */ (error).message;
      this.menu.replaceChildren(...items, html("p", { role: "alert" }, `It could not be made. ${cause}`));
    }
  }

  #image() {
    return asSvg(this.player.element, /** @type {import("../types.js").PlayerState} */ (this.player.state).palette);
  }

  /** @param {string | URL} address @param {RequestInit} [request] */
  #fetch(address, request) {
    return this.#contents(fetch(address, request));
  }

  /** @param {Promise<Response>} answer */
  async #contents(answer) {
    const response = await answer;
    if (!response.ok) throw new Error(await response.text());
    return response.blob();
  }

  /** @param {string} kind @param {import("../types.js").Keys} more */
  #built(kind, name = "run", more = {}) {
    const { server, timeline, keys: { working, digits, matrix } } = this.player;
    const query = new URLSearchParams(server?.source);
    for (const [key, text] of Object.entries({ step: String(timeline.at.step), working, digits, matrix, ...more })) {
      if (text === undefined) query.delete(key);
      else query.set(key, text);
    }
    return this.#contents(ask(`${name}.${kind}`, query, server?.address));
  }

  async #gif() {
    const { timeline, server } = this.player, before = timeline.at, frames = [];
    const all = timeline.beats.flatMap((count, step) =>
      timeline.byBeats ? Array.from({ length: count }, (_, beat) => ({ step, beat })) : [{ step, beat: count - 1 }]
    );
    timeline.pause();
    let scale = 0; // one for all frames, whose captions differ in height
    for (const { step, beat } of sampled(all)) {
      timeline.place(step, beat);
      this.player.draw();
      const image = await this.#image();
      scale ||= Math.min(1, WIDEST_FRAME / Math.max(image.width, image.height));
      frames.push((await asPng(image, scale)).split(",")[1]);
    }
    timeline.go(before.step, before.beat);
    return this.#fetch(new URL("run.gif", server?.address), { method: "POST", body: JSON.stringify(frames) });
  }
}

/** Of a long run: each of its first steps, and then ever fewer, up to the last. @template T @param {T[]} all */
function sampled(all) {
  const half = MOST_FRAMES / 2, growth = ((all.length - 1) / half) ** (1 / (half - 1));
  const later = Array.from({ length: half }, (_, i) => all[Math.round(half * growth ** i)]);
  return all.length <= MOST_FRAMES ? all : [...new Set([...all.slice(0, half), ...later])];
}
