/** The player inside a Streamlit page: take scenes from the server, send changes back, keep the address. */

import { watchFields } from "./fields.js";
import { Player } from "./player.js";
import { Preview } from "./preview.js";

/**
 * @typedef {object} Link
 * @property {string} query  What the address holds.
 * @property {string} [source]  The set-up that the scene was built from.
 * @property {{source: string, values: Object<string, Object<string, string>>}} [choices]  By field, then by title.
 * @property {{id: string, step: number, beat?: number} | null} opening
 * @property {import("./types.js").Scene["raster"]} [raster]
 */

const MILLISECONDS = { patience: 1500, address: 120, drag: 250 };
/** @type {WeakMap<Element, Host>} */
const hosts = new WeakMap();

class Host {
  /** @param {Element} parent */
  constructor(parent) {
    this.player = new Player(parent, { change: (name, value) => this.#ask(name, value), onMove: () => this.#moved() });
    this.preview = new Preview((text) => this.#show(text));
    this.path = location.pathname;
    /** @type {Link} */
    this.link = { query: "", opening: null };
    this.sceneText = "";
    /** @type {(name: string, value: unknown) => void} */
    this.send = () => {};
    /** @type {Object<string, any> | null} Changes that wait while Streamlit is busy, or a drag goes on. */
    this.waiting = null;
    this.timers = { answer: 0, address: 0, drag: 0 };
    this.listening = new AbortController();
    watchFields({ typed: this.#typed.bind(this), picked: this.#picked.bind(this) }, this.listening.signal);
    this.isPressed = false;
    const note = (/** @type {any} */ { buttons }) => this.isPressed = buttons > 0;
    for (const type of ["pointermove", "pointerup", "pointercancel"]) {
      document.addEventListener(type, note, { capture: true, signal: this.listening.signal });
    }
    this.connection = onReconnection(() => this.#ask("reconnected", true));
  }

  /** @param {Uint8Array} data  Two lines of JSON: the link, then the scene. */
  receive(data) {
    const [linkText, sceneText] = new TextDecoder().decode(data).split("\n");
    const link = JSON.parse(linkText), isNewOpening = link.opening && link.opening.id !== this.link.opening?.id;
    this.link = link;
    this.player.server = { address: import.meta.url, source: link.source };
    const isOvertaken = this.timers.drag && !isNewOpening;
    if (!isOvertaken) {
      this.preview.cancel();
      this.#show(sceneText, isNewOpening ? link.opening : undefined);
    }
    this.#moved();
    this.#answered();
  }

  dispose() {
    Object.values(this.timers).forEach(clearTimeout);
    this.listening.abort();
    this.connection.disconnect();
    this.preview.cancel();
    this.player.dispose();
  }

  /** @param {string} sceneText @param {{step: number, beat?: number}} [opening] */
  #show(sceneText, opening) {
    const { raster } = this.link;
    const isSame = sceneText === this.sceneText && raster?.key === this.player.moment?.scene.raster?.key;
    if (isSame && !opening) this.player.restyle();
    else this.player.open({ ...JSON.parse(sceneText), raster }, opening);
    this.sceneText = sceneText;
  }

  /** The run is made while a number is typed, so it is there at Enter. @type {import("./fields.js").Listener} */
  #typed(field, text, isEntered) {
    const { source } = this.link;
    if (source && field !== "f" && text) this.preview.ask(source, field, text, isEntered);
  }

  /** @type {import("./fields.js").Listener} */
  #picked(field, title, isEntered) {
    const { choices } = this.link, value = choices?.values[field]?.[title];
    if (choices && value) this.preview.ask(choices.source, field, value, isEntered);
  }

  /** @param {string} name @param {unknown} value */
  #ask(name, value) {
    const waiting = this.waiting = { ...this.waiting, [name]: value };
    const handles = this.player.moment?.scene.handles ?? [], { source } = this.link;
    const field = handles.find((handle) => handle.name === name)?.field;
    const flush = () => {
      this.timers.drag = 0;
      if (!this.timers.answer) this.#answered();
    };
    clearTimeout(this.timers.drag);
    if (!field || !source) return queueMicrotask(flush);
    const numbers = handles.filter((handle) => handle.field === field).flatMap(({ name, at }) => waiting[name] ?? at);
    this.preview.ask(source, field, numbers.join(", "), true);
    // Streamlit's redraw would make the rest of the drag stutter, so it waits until the handle is let go.
    const wait = () => this.timers.drag = setTimeout(() => this.isPressed ? wait() : flush(), MILLISECONDS.drag);
    wait();
  }

  #answered() {
    const changes = this.timers.drag ? null : this.waiting;
    clearTimeout(this.timers.answer);
    this.timers.answer = changes ? setTimeout(() => this.#answered(), MILLISECONDS.patience) : 0;
    if (!changes) return;
    this.waiting = null;
    this.send("change", changes);
  }

  /** A change of address costs a frame, and browsers limit their number, so it waits for a lull. */
  #moved() {
    clearTimeout(this.timers.address);
    this.timers.address = setTimeout(() => this.#writeAddress(), MILLISECONDS.address);
  }

  #writeAddress() {
    const { at, beats, byBeats } = this.player.timeline, isPart = byBeats || at.beat < beats[at.step] - 1;
    const query = [this.link.query, at.step && `step=${at.step}`, isPart && `substep=${at.beat + 1}`].filter(Boolean);
    const address = new URL(`?${query.join("&")}`, location.href).href;
    if (location.pathname === this.path && address !== location.href) history.replaceState(history.state, "", address);
  }
}

/** A server that has forgotten the page, or another replica, would drop the user's next edit while it read the
 * address. So it is given a change of no meaning first. @param {() => void} wake */
function onReconnection(wake) {
  const attribute = "data-test-connection-state", app = document.querySelector(`[${attribute}]`);
  const observer = new MutationObserver(() => app?.getAttribute(attribute) === "CONNECTED" && wake());
  if (app) observer.observe(app, { attributeFilter: [attribute] });
  return observer;
}

/** Streamlit calls this at each change of data or theme. It returns what to do on leaving the page.
 * @param {{data: Uint8Array, parentElement: Element, setTriggerValue: (name: string, value: unknown) => void}} call */
export function mount({ data, parentElement, setTriggerValue }) {
  const host = hosts.get(parentElement) ?? new Host(parentElement);
  hosts.set(parentElement, host);
  host.send = setTriggerValue;
  host.receive(data);
  return () => {
    // Streamlit also calls this when newer data overtakes the call, as in a drag on a slow machine.
    if (parentElement.isConnected) return;
    hosts.delete(parentElement);
    host.dispose();
  };
}
