/** The player inside a page of the app or of the static site: take scenes from Python, and send changes back. */

import { Address } from "./address.js";
import { Drag } from "./drag.js";
import { Presenter } from "./lesson/presenter.js";
import { Player } from "./player.js";
import { fetchWorking } from "./solution.js";

/**
 * @typedef {import("./types.js").Keys} Keys
 * @typedef {object} PageData
 * @property {{id: string, keys: Keys}} load  The player's keys in the link that was last opened.
 * @property {Keys} [usual]  Where a lesson's picture opens if the link does not say.
 * @property {string} [source]  The set-up that the scene was built from.
 * @property {import("./lesson/presenter.js").Lesson} [lesson]
 * @property {import("./types.js").Scene["raster"]} [raster]
 * @typedef {import("./address.js").PageLink & PageData} Head
 */

const address = new Address(), presenter = new Presenter();
/** @type {WeakMap<Element, Host>} */
const hosts = new WeakMap();
let loadId = "";

class Host {
  /** @param {Element} parent */
  constructor(parent) {
    /** @type {Head} */
    this.head;
    /** @type {(changes: Keys | null) => void} */
    this.sendChanges;
    /** @type {Keys | null} Changes to the link that the page has not answered yet. */
    this.changes = null;
    this.sceneText = "";
    this.drag = new Drag((text) => this.#show(text), () => this.sendChanges(this.changes));
    this.player = new Player(parent, {
      change: (changes) => this.sendChanges(this.#gather(changes)),
      drag: (changes) => this.drag.move(this.head.lesson?.source ?? this.head.source ?? "", this.#gather(changes)),
      fetchWorking,
      isDragging: () => this.drag.isOn,
      onMove: () => this.changes || address.keep(this.#keys()),
    });
    this.player.element.addEventListener("pointerdown", applyPendingEdit, { capture: true });
  }

  /** @param {Head} head @param {string} sceneText */
  receive(head, sceneText) {
    const { id, keys } = head.load, isNewLoad = id !== loadId;
    const loaded = keys.step || keys.substep ? keys : { ...head.usual, ...keys };
    loadId = id;
    this.head = head;
    this.player.server = { source: head.source };
    if (isNewLoad || !this.drag.isOn) {
      this.drag.cancel();
      this.changes = null;
      this.player.element.removeAttribute("aria-busy");
      // Streamlit may move the player to a new place in the page. It then goes on from what the address holds.
      this.#show(sceneText, isNewLoad ? loaded : this.sceneText ? undefined : address.keys);
    }
    address.follow(head, this.#keys());
  }

  dispose() {
    this.drag.dispose();
    this.player.dispose();
  }

  /** @param {Keys} changes */
  #gather(changes) {
    presenter.noteMove(changes);
    this.player.element.setAttribute("aria-busy", "true");
    return this.changes = { ...this.changes, ...changes };
  }

  /** @param {string} sceneText @param {Keys} [keys] */
  #show(sceneText, keys) {
    const { raster } = this.head;
    const isSame = sceneText === this.sceneText && raster?.key === this.player.state?.scene.raster?.key;
    if (isSame && !keys) this.player.restyle();
    else this.player.open({ ...JSON.parse(sceneText), raster }, keys);
    this.sceneText = sceneText;
    presenter.noteScene();
  }

  /** Where a picture has keys of its own, a link must name its step to set them aside. */
  #keys() {
    return { ...(Object.keys(this.head.usual ?? {}).length ? { step: "0" } : {}), ...this.player.keys };
  }
}

/** A field applies its text when it loses the focus, which a press on a handle or on the plot would leave with it.
 * @param {Event} press */
function applyPendingEdit({ currentTarget }) {
  const field = document.activeElement;
  if (field instanceof HTMLElement && !(/** @type {Element} */ (currentTarget).contains(field))) field.blur();
}

/** @typedef {(name: string, value: unknown) => void} Setter */

/** The page calls this at each change of data or theme. It returns what to do on leaving the page.
 * @param {{data: Uint8Array | string, parentElement: Element, setTriggerValue: Setter, setStateValue: Setter}} call
 *   `data` is two lines of JSON: a Head, and a scene if the page has one. */
export function mount({ data, parentElement, setTriggerValue, setStateValue }) {
  const text = typeof data === "string" ? data : new TextDecoder().decode(data);
  const [headText, sceneText] = text.split("\n"), head = JSON.parse(headText);
  const remove = () => {
    hosts.get(parentElement)?.dispose();
    hosts.delete(parentElement);
  };
  address.visit = (query) => setTriggerValue("visit", query);
  presenter.open = (query) => setTriggerValue("open", query);
  if (sceneText) {
    const host = hosts.get(parentElement) ?? new Host(parentElement);
    hosts.set(parentElement, host);
    // A trigger is lost while the connection is down. A state is sent once it is back.
    host.sendChanges = (keys) => setStateValue("change", { keys, time: Date.now() });
    presenter.follow(head, parentElement, host.player);
    host.receive(head, sceneText);
  } else {
    remove();
    presenter.follow(head, parentElement, undefined);
    address.follow(head, {});
  }
  // Streamlit also calls this when newer data overtakes the call, as in a drag on a slow machine.
  return () => {
    if (parentElement.isConnected) return;
    remove();
    if (presenter.parent === parentElement) presenter.leave();
  };
}
