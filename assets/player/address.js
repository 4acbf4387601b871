/** The address bar and the browser's history. It holds the page's link, and after that the player's own keys. */

import { isStaticSite, LONGEST_QUERY } from "./request.js";

/**
 * @typedef {object} PageLink
 * @property {string} path
 * @property {string} query
 * @property {{id: string, query: string}} arrival  The address that the server last read.
 */

// A change of address costs a frame, and browsers limit their number, so it waits for a pause in the stepping.
const PAUSE = 120; // ms
const LEAST_GAP = 350; // ms: Safari allows 100 changes in 30 seconds
const STREAMLITS_KEYS = ["embed", "embed_options"];
// Proxies refuse a long address. So a long link follows the #, which a browser does not send: see ui/links/link.py.
const AFTER_THE_HASH = "long=true";

/** @param {string} query @param {(name: string) => boolean} isKept */
const filtered = (query, isKept) =>
  String(new URLSearchParams([...new URLSearchParams(query)].filter(([n]) => isKept(n))));
/** @param {string} query */
const ours = (query) => filtered(query, (name) => !STREAMLITS_KEYS.includes(name));
/** @param {string[]} queries */
const joined = (...queries) => queries.filter(Boolean).join("&");

/** The link in the address bar, wherever it is written there. */
export function linkInTheBar() {
  return ours(ours(location.search) === AFTER_THE_HASH && location.hash.slice(1) || location.search);
}

export class Address {
  constructor() {
    /** @type {PageLink | undefined} */
    this.link = undefined;
    /** @type {import("./types.js").Keys} */
    this.keys = {};
    /** Whether the server shows another address than the browser does, as it does just after Back or Forward. */
    this.isAhead = false;
    /** @type {(query: string) => void} Has the server read an address. */
    this.visit = () => {};
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    this.timer = undefined;
    this.written = -Infinity;
    addEventListener("popstate", () => {
      this.isAhead = true;
      this.#write("replaceState");
    });
  }

  /** A changed link is a new entry in the history. One that was read from the address only completes it.
   * @param {PageLink} link @param {import("./types.js").Keys} keys */
  follow(link, keys) {
    const before = this.link, isRead = link.arrival.id !== before?.arrival.id;
    // The view follows the user's zoom, which Back should not have to undo.
    const [was, is] = [before?.query ?? "", link.query].map((query) => filtered(query, (name) => name !== "view"));
    if (this.timer && !this.isAhead) this.#write("replaceState");
    if (isRead) this.isAhead = ours(link.arrival.query) !== linkInTheBar();
    Object.assign(this, { link, keys });
    this.#write(isRead || was === is ? "replaceState" : "pushState");
  }

  /** @param {import("./types.js").Keys} keys */
  keep(keys) {
    this.keys = keys;
    clearTimeout(this.timer);
    const wait = Math.max(PAUSE, this.written + LEAST_GAP - performance.now());
    if (!this.isAhead) this.timer = setTimeout(() => this.#write("replaceState"), wait);
  }

  /** @param {"pushState" | "replaceState"} how */
  #write(how) {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.link || new URL(this.link.path || ".", document.baseURI).pathname !== location.pathname) return;
    if (this.isAhead) return this.visit(`?${linkInTheBar()}`);
    const own = String(new URLSearchParams(this.keys)).replace(/%2C|%3A/g, decodeURIComponent);
    const whole = joined(this.link.query, own);
    const [query, hash] = whole.length > LONGEST_QUERY ? [AFTER_THE_HASH, `#${whole}`] : [whole, ""];
    const streamlits = filtered(location.search, (name) => STREAMLITS_KEYS.includes(name));
    const address = new URL(`?${joined(query, streamlits)}${hash}`, location.href).href;
    const isNewHash = hash !== location.hash;
    if (address === location.href) return;
    this.written = performance.now();
    try {
      history[how](history.state, "", address);
    } catch {
      this.timer = setTimeout(() => this.#write(how), 10 * LEAST_GAP);
      return;
    }
    tellHostPage({ type: "SET_QUERY_PARAM", queryParams: `?${query}` });
    if (isNewHash) tellHostPage({ type: "UPDATE_HASH", hash });
  }
}

/** A page that holds the app in a frame keeps its own address by Streamlit's messages. @param {object} message */
function tellHostPage(message) {
  if (isStaticSite() || globalThis.parent === globalThis.self) return;
  globalThis.parent.postMessage({ stCommVersion: 1, ...message }, "*");
}

/** A warning for whoever shares this view's link. A table that is too large for the address stays with this visit: see
 * ui/links/tables.py. */
export function missingFromLink() {
  const isLacking = [location.search, location.hash].some((part) => new URLSearchParams(part.slice(1)).has("lacks"));
  return isLacking
    ? "The table is too large for a link, so it is missing here, and readers will be asked for it. " +
      "To share it too, export the player as one HTML file."
    : "";
}
