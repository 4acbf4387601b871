/** Ask the server about a set-up. A long one does not fit in an address, and goes in the request's body. */

import { LONGEST_QUERY } from "./address.js";

/** @param {string} path @param {string | URLSearchParams} setup @param {string} [base] */
export function ask(path, setup, base = import.meta.url) {
  const query = String(setup);
  if (query.length <= LONGEST_QUERY) return fetch(new URL(`${path}?${query}`, base));
  return fetch(new URL(path, base), { method: "POST", body: query });
}
