/** The Export menu. */

import { missingFromLink } from "../address.js";
import { button, html, popUp } from "../dom.js";
import { ask, isStaticSite, LAB, successful } from "../request.js";
import { asPng, asSvg } from "./snapshot.js";

const DOWNLOAD_KEPT = 60_000; // ms
const MOST_FRAMES = 60;
const WIDEST_FRAME = 1000;
const MOST_STEPS_FROM_THE_START = 10;

/** @param {Promise<Response>} reply */
const fileOf = async (reply) => (await successful(reply)).blob();

export class Exports {
  /** @param {import("../player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.summary = html("summary", { class: "dl-word" }, "Export");
    const { element, menu } = popUp(this.summary);
    this.element = element;
    this.menu = menu;
    element.classList.add("dl-exports");
    element.addEventListener("toggle", () => this.#fill());
    this.isAlone = html("input", { type: "checkbox" });
  }

  #fill() {
    if (!this.element.open) return;
    const { server } = this.player,
      source = server?.source,
      hasTable = !/(^|&)(page=(compare|line-search)|[a-f]\.method=)/.test(source ?? "");
    /** @type {[string, string, unknown, () => Promise<Blob>][]} */
    const items = [
      ["png", "This picture as PNG", true, async () => fileOf(fetch(await asPng(await this.#image(), 2)))],
      [
        "svg",
        "This picture as SVG",
        true,
        async () => new Blob([(await this.#image()).text], { type: "image/svg+xml" }),
      ],
      ["gif", "The run as an animated GIF", server && !isStaticSite(), () => this.#gif()],
      ["html", "The player as one HTML file", source, () => this.#fromServer("html")],
      ["csv", "The table as CSV", source && hasTable, () => this.#fromServer("csv")],
      ["tex", "The table as LaTeX", source && hasTable, () => this.#fromServer("tex")],
      ["py", "Python that repeats the run", source && hasTable, () => this.#fromServer("py")],
    ];
    const buttons = items.filter(([, , isOffered]) => isOffered).map(([kind, title, , make]) =>
      button(title, () => this.#save(kind, make))
    );
    this.menu.replaceChildren(
      html("label", { title: "For PNG, SVG and GIF" }, "Without caption and side panel", this.isAlone),
      ...buttons,
      ...(server ? [button("Embed", () => this.#embed())] : []),
      ...(source && this.player.state?.scene.working ? this.#forTheWorking() : []),
      isStaticSite() ? html("p", {}, "An animated GIF needs the installed app.") : "",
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
    this.menu.focus(); // or it would close as the pressed button is removed
    this.menu.replaceChildren(html("p", {}, "Copy this into your course page:"), code, warning);
    code.focus();
    code.select();
  }

  /** A field for the steps, and a button for each form of solution sheet. */
  #forTheWorking() {
    const { at: { step }, last } = this.player.timeline;
    const value = step > MOST_STEPS_FROM_THE_START ? String(step) : `0-${Math.min(Math.max(step, 2), last)}`;
    const steps = html("input", { type: "text", value, title: "As in 0-2, 5" });
    const make = (/** @type {string} */ kind) => () => this.#fromServer(kind, "working", { steps: steps.value });
    return [
      ...(last ? [html("label", {}, "Working of steps", steps)] : []),
      button("The working as LaTeX", () => this.#save("tex", make("tex"), "working")),
      button("The working as Markdown", () => this.#save("md", make("md"), "working")),
      button("The working as a page to print", () => this.#save("html", make("html"), "working")),
    ];
  }

  /** @param {string} kind @param {() => Promise<Blob>} make */
  async #save(kind, make, name = "run") {
    const items = [...this.menu.querySelectorAll(":scope > :not(p)")];
    this.menu.focus();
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
    const { palette } = /** @type {import("../types.js").PlayerState} */ (this.player.state);
    return asSvg(this.isAlone.checked ? this.player.stage.element : this.player.element, palette);
  }

  /** @param {string} kind @param {import("../types.js").Keys} more */
  #fromServer(kind, name = "run", more = {}) {
    const { server, timeline, keys: { working, digits, matrix } } = this.player;
    const query = new URLSearchParams(server?.source);
    for (const [key, text] of Object.entries({ step: String(timeline.at.step), working, digits, matrix, ...more })) {
      if (text === undefined) query.delete(key);
      else query.set(key, text);
    }
    return fileOf(ask(`${name}.${kind}`, query));
  }

  async #gif() {
    const { timeline } = this.player, before = timeline.at, frames = [];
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
    return fileOf(fetch(new URL("run.gif", LAB), { method: "POST", body: JSON.stringify(frames) }));
  }
}

/** Of a long run: each of its first steps, and then ever fewer, up to the last. @template T @param {T[]} all */
function sampled(all) {
  const half = MOST_FRAMES / 2, growth = ((all.length - 1) / half) ** (1 / (half - 1));
  const later = Array.from({ length: half }, (_, i) => all[Math.round(half * growth ** i)]);
  return all.length <= MOST_FRAMES ? all : [...new Set([...all.slice(0, half), ...later])];
}

// It runs in the page or, as text, in a frame, so it may use nothing from this module.
/** @param {Blob} file @param {string} name */
function saveFile(file, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name });
  link.click();
  return link.href;
}

/** Chrome holds back most kinds of file that a plain-http page saves, as on a laptop that serves a class. There the
 * file is saved by a sandboxed frame, which has no address of its own. @param {Blob} file @param {string} name */
function download(file, name) {
  if (isSecureContext) {
    const href = saveFile(file, name);
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_KEPT);
    return;
  }
  /** @type {HTMLIFrameElement} */
  const frame = html("iframe", {
    hidden: "",
    sandbox: "allow-scripts allow-downloads",
    srcdoc: `<script>onmessage = ({ data, source }) => source === parent && (${saveFile})(...data)</script>`,
    onload: () => frame.contentWindow?.postMessage([file, name], "*"),
  });
  document.body.append(frame);
  setTimeout(() => frame.remove(), DOWNLOAD_KEPT);
}
