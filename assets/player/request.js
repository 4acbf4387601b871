/** Ask Python about a set-up: the app's server, or else the static site's worker. */

import { html } from "./dom.js";

/** The folder of the app's own routes. The modules and the one script that is made of them are both served from it. */
export const LAB = import.meta.url;
// Proxies refuse a long address: see ui/links/link.py.
export const LONGEST_QUERY = 4000;

/** @typedef {(path: string, query: string) => Promise<Response>} Answer */
/** @type {Answer | undefined} */
let worker;

/** @param {Answer} answer  It takes the place of the server. */
export function answerInBrowser(answer) {
  worker = answer;
}

export const isStaticSite = () => Boolean(worker);

/** A long set-up does not fit in an address, and goes in the request's body.
 * @param {string} path @param {string | URLSearchParams} setup */
export function ask(path, setup) {
  const query = String(setup);
  if (worker) return worker(path, query);
  if (query.length <= LONGEST_QUERY) return fetch(new URL(`${path}?${query}`, LAB));
  return fetch(new URL(path, LAB), { method: "POST", body: query });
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
