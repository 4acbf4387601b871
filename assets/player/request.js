/** Ask the server about a set-up. One with a large table does not fit in an address, and goes in the request's body. */

const LONGEST_QUERY = 16_000;

/** @param {string} path @param {string | URLSearchParams} setup @param {string} [base] */
export function ask(path, setup, base = import.meta.url) {
  const query = String(setup);
  if (query.length <= LONGEST_QUERY) return fetch(new URL(`${path}?${query}`, base));
  return fetch(new URL(path, base), { method: "POST", body: query });
}
