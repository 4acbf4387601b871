/** Ask the server about a set-up. A long one does not fit in an address, and goes in the request's body. */

import { LONGEST_QUERY } from "./address.js";
import { html } from "./dom.js";

/** The folder of the app's own routes. The modules and the one script that is made of them are both served from it. */
export const LAB = import.meta.url;

/** @param {string} path @param {string | URLSearchParams} setup @param {string} [base] */
export function ask(path, setup, base = LAB) {
  const query = String(setup);
  if (query.length <= LONGEST_QUERY) return fetch(new URL(`${path}?${query}`, base));
  return fetch(new URL(path, base), { method: "POST", body: query });
}

/** A refusal becomes an error with the server's reason. @param {Promise<Response>} request */
export async function successful(request) {
  const reply = await request;
  if (!reply.ok) throw new Error(await reply.text());
  return reply;
}

/** Run one of the libraries that the app serves. @param {string} name */
export function loadScript(name) {
  return new Promise((onload, onerror) => {
    document.head.append(html("script", { src: new URL(name, LAB).href, onload, onerror }));
  });
}
