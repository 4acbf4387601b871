/** Lecture mode: the picture, the caption and the controls fill the screen, and a QR code lets the room follow. */

import { missingFromLink } from "../address.js";
import { button, changeDetector, html } from "../dom.js";
import { ask, isStaticSite, successful } from "../request.js";
import { canTypeset, formula, loadKatex } from "../typeset/katex.js";

export class Lecture {
  /** @param {import("../player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.isOn = false;
    /** @type {HTMLElement | undefined} What fills the screen, if more than the player. */
    this.screen = undefined;
    this.button = button("Lecture", () => this.toggle(), { class: "dl-word", title: "Fill the screen (L)" });
    const forCode = { class: "dl-word dl-for-lecture", title: "Let the room follow (Q)" };
    this.qrButton = button("QR code", () => this.toggleQrCode(), forCode);
    this.heading = html("div", { class: "dl-lecture-heading dl-for-lecture" });
    this.hasChanged = changeDetector();
    this.qrCode = html("figure", { class: "dl-qr", hidden: "", onclick: () => this.toggleQrCode() });
  }

  /** @returns {Object<string, () => void>} */
  get keys() {
    const { timeline } = this.player, toggle = () => this.toggle();
    const clicker = { PageDown: () => timeline.move(1), PageUp: () => timeline.move(-1) };
    return { l: toggle, f: toggle, ...(this.isOn ? { ...clicker, Escape: toggle, q: () => this.toggleQrCode() } : {}) };
  }

  /** The page's fields are out of sight, so a heading names the method and the formula.
   * @param {import("../types.js").PlayerState} state */
  draw({ scene: { tracks, latex, formula: text } }) {
    // A twin is a picture in its own right, and the working needs its width.
    const hasSidePanel = !/alone|twin|working/.test(this.player.element.dataset.layout ?? "");
    this.screen?.classList.toggle("dl-has-side-panel", this.isOn && hasSidePanel);
    const name = tracks.length === 1 ? tracks[0].name : "";
    if (!this.isOn || !this.hasChanged(name, latex, canTypeset())) return;
    if (!canTypeset()) loadKatex().then(() => this.player.draw(), () => {});
    this.heading.replaceChildren(html("b", {}, name), latex && (canTypeset() ? formula(latex) : text));
  }

  toggle() {
    const { element, server } = this.player;
    this.isOn = !this.isOn;
    this.qrCode.hidden = true;
    this.qrButton.hidden = !server;
    this.button.textContent = this.isOn ? "Leave" : "Lecture";
    element.classList.toggle("dl-lecture", this.isOn);
    const screen = this.screen ?? element;
    this.screen?.classList.toggle("dl-presenting", this.isOn);
    screen.onfullscreenchange = () => this.isOn && !document.fullscreenElement && this.toggle();
    // Where the whole screen is refused, as on a phone, the style alone fills the window.
    if (this.isOn) screen.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.player.restyle();
  }

  async toggleQrCode() {
    const { server } = this.player;
    this.qrCode.hidden = !this.qrCode.hidden || !server;
    if (this.qrCode.hidden) return;
    const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
    const remedy = isStaticSite() ? "publish the site" : "start the app with --server.address 0.0.0.0";
    const words = html(
      "figcaption",
      {},
      isLocal
        ? `This address works only on this machine. For the room, ${remedy} and open it by its network address.`
        : `Follow along at ${location.host}`,
      html("p", {}, missingFromLink()),
    );
    this.qrCode.replaceChildren(words);
    try {
      const code = await (await successful(ask("qr.svg", new URLSearchParams({ text: location.href })))).text();
      words.before(
        html("img", { src: `data:image/svg+xml,${encodeURIComponent(code)}`, alt: "QR code of this view's link" }),
      );
    } catch (error) {
      words.textContent = `There is no QR code. ${/** @type {Error} */ (error).message}`;
    }
  }
}
