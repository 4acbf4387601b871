/** A handle or a slider in motion. Its scenes come straight from the server, with no redraw of Streamlit's page. */

import { ask, successful } from "./request.js";

// Streamlit's redraw would make the rest of a drag stutter, so it is told only after this pause with no button held.
const PAUSE = 250; // ms
export const BETWEEN_SCENES = 220; // ms: longer than the gap between two scenes of a drag

export class Drag {
  /** @param {(sceneText: string) => void} show @param {() => void} onFinish */
  constructor(show, onFinish) {
    this.show = show;
    this.onFinish = onFinish;
    /** The set-up whose scene is to be shown next. Those before it are dropped. */
    this.wanted = "";
    this.isFetching = false;
    this.isPressed = false;
    this.isOn = false;
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    this.timer = undefined;
    this.listening = new AbortController();
    const note = (/** @type {PointerEvent} */ { buttons }) => this.isPressed = buttons > 0;
    for (const type of /** @type {const} */ (["pointerdown", "pointermove", "pointerup", "pointercancel"])) {
      document.addEventListener(type, note, { capture: true, signal: this.listening.signal });
    }
  }

  /** @param {string} source  A set-up. @param {import("./types.js").Keys} changes */
  move(source, changes) {
    const setup = Object.entries({ ...Object.fromEntries(new URLSearchParams(source)), ...changes });
    this.wanted = String(new URLSearchParams(setup.filter(([, text]) => text)));
    this.isOn = true;
    this.#wait();
    this.#fetch();
  }

  cancel() {
    clearTimeout(this.timer);
    this.wanted = "";
    this.isOn = false;
  }

  dispose() {
    this.cancel();
    this.listening.abort();
  }

  #wait() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (this.isPressed) return this.#wait();
      this.isOn = false;
      this.onFinish();
    }, PAUSE);
  }

  async #fetch() {
    const { wanted } = this;
    if (this.isFetching) return;
    this.isFetching = true;
    // Bad input and a lost connection give no text. Streamlit's own answer explains them.
    const text = await successful(ask("scene", wanted)).then((reply) => reply.text()).catch(() => "");
    this.isFetching = false;
    if (this.wanted && this.wanted !== wanted) this.#fetch();
    if (this.wanted && text) this.show(text);
  }
}
