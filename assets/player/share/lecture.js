/** Lecture mode: the picture, the caption and the controls fill the screen, and a QR code lets the room follow. */

import { html } from "../dom.js";
import { missingFromLink } from "./link.js";

export class Lecture {
  /** @param {import("../player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.isOn = false;
    /** @type {HTMLElement | undefined} What fills the screen, if more than the player. */
    this.screen = undefined;
    const onclick = () => this.toggle();
    this.button = html(
      "button",
      { type: "button", class: "dl-word", title: "Fill the screen (L)", onclick },
      "Lecture",
    );
    const forCode = { type: "button", class: "dl-word dl-for-lecture", title: "Let the room follow (Q)" };
    this.codeButton = html("button", { ...forCode, onclick: () => this.toggleCode() }, "QR code");
    this.code = html("figure", { class: "dl-qr", hidden: "", onclick: () => this.toggleCode() });
  }

  /** @returns {Object<string, () => void>} */
  get keys() {
    const { timeline } = this.player, toggle = () => this.toggle();
    const clicker = { PageDown: () => timeline.move(1), PageUp: () => timeline.move(-1) };
    return { l: toggle, f: toggle, ...(this.isOn ? { ...clicker, Escape: toggle, q: () => this.toggleCode() } : {}) };
  }

  toggle() {
    const { element, server } = this.player;
    this.isOn = !this.isOn;
    this.code.hidden = true;
    this.codeButton.hidden = !server;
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

  toggleCode() {
    const { server } = this.player;
    this.code.hidden = !this.code.hidden || !server;
    if (this.code.hidden) return;
    const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
    const words = html(
      "figcaption",
      {},
      isLocal
        ? "This address works only on this machine. For the room, start the app with --server.address 0.0.0.0 " +
          "and open it by its network address."
        : `Follow along at ${location.host}`,
      html("p", {}, missingFromLink()),
    );
    const src = new URL(`qr.svg?${new URLSearchParams({ text: location.href })}`, server?.address).href;
    const onerror = () => words.textContent = "The link is too long for a QR code.";
    this.code.replaceChildren(html("img", { src, alt: "QR code of this view's link", onerror }), words);
  }
}
