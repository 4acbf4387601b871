/** The player inside a Streamlit page: take scenes from the server, send changes back, keep the address. */

import { Player } from "./player.js";

/** @typedef {{query: string, opening: {id: string, step: number, beat?: number} | null}} Link */

const PATIENCE = 1500;
const LULL = 120;
/** @type {WeakMap<Element, Host>} */
const hosts = new WeakMap();

class Host {
  /** @param {Element} parent */
  constructor(parent) {
    this.player = new Player(parent, { change: (name, value) => this.#ask(name, value), onMove: () => this.#moved() });
    this.path = location.pathname;
    /** @type {Link} */
    this.link = { query: "", opening: null };
    this.sceneText = "";
    /** @type {(name: string, value: unknown) => void} */
    this.send = () => {};
    /** @type {Object<string, unknown> | null} Changes that wait while the server is busy with the last ones. */
    this.waiting = null;
    this.timers = { answer: 0, address: 0 };
  }

  /** @param {Uint8Array} data  Two lines of JSON: the link, then the scene. */
  receive(data) {
    const [linkText, sceneText] = new TextDecoder().decode(data).split("\n");
    const link = JSON.parse(linkText), isNewOpening = link.opening && link.opening.id !== this.link.opening?.id;
    this.link = link;
    this.player.server = { address: import.meta.url, source: link.source };
    const isSame = sceneText === this.sceneText && link.raster?.key === this.player.moment?.scene.raster?.key;
    if (isSame && !isNewOpening) this.player.restyle();
    else this.player.open({ ...JSON.parse(sceneText), raster: link.raster }, isNewOpening ? link.opening : undefined);
    this.sceneText = sceneText;
    this.#moved();
    this.#answered();
  }

  dispose() {
    Object.values(this.timers).forEach(clearTimeout);
    this.player.dispose();
  }

  /** A drag asks far more often than the server can answer, so only its latest place is sent.
   * @param {string} name @param {unknown} value */
  #ask(name, value) {
    this.waiting = { ...this.waiting, [name]: value };
    queueMicrotask(() => this.timers.answer || this.#answered());
  }

  #answered() {
    clearTimeout(this.timers.answer);
    this.timers.answer = this.waiting ? setTimeout(() => this.#answered(), PATIENCE) : 0;
    if (this.waiting) this.send("change", this.waiting);
    this.waiting = null;
  }

  /** A change of address costs a frame, and browsers limit their number, so it waits for a lull. */
  #moved() {
    clearTimeout(this.timers.address);
    this.timers.address = setTimeout(() => this.#writeAddress(), LULL);
  }

  #writeAddress() {
    const { at, beats, byBeats } = this.player.timeline, isPart = byBeats || at.beat < beats[at.step] - 1;
    const query = [this.link.query, at.step && `step=${at.step}`, isPart && `substep=${at.beat + 1}`].filter(Boolean);
    const address = new URL(`?${query.join("&")}`, location.href).href;
    if (location.pathname === this.path && address !== location.href) history.replaceState(history.state, "", address);
  }
}

/** Streamlit calls this at each change of data or theme. It returns what to do on leaving the page.
 * @param {{data: Uint8Array, parentElement: Element, setTriggerValue: (name: string, value: unknown) => void}} call */
export function mount({ data, parentElement, setTriggerValue }) {
  const host = hosts.get(parentElement) ?? new Host(parentElement);
  hosts.set(parentElement, host);
  host.send = setTriggerValue;
  host.receive(data);
  return () => {
    hosts.delete(parentElement);
    host.dispose();
  };
}
