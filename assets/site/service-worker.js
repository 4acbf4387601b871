/** Keeps one whole version of the site, and answers from it. So an address, which holds a student's formula, is not
 * sent to the host. A new version is used only once all of it has arrived. */

/**
 * @typedef {Event & {waitUntil: (work: Promise<unknown>) => void}} Stage
 * @typedef {Event & {request: Request, respondWith: (answer: Promise<Response>) => void}} Asking
 */

/** @type {{version: string, files: string[]}} The build puts it before this script. */
const { version, files } = Reflect.get(globalThis, "SITE");
/** @type {{skipWaiting: () => Promise<void>, clients: {claim: () => Promise<void>}}} */
const scope = Object(globalThis);
const ROOT = new URL("./", location.href).href;
const FAMILY = `descent-lab ${ROOT} `; // one host may have several sites
const AT_ONCE = 4;

/** The name of any other file changes with its content. @param {string} file */
const isPage = (file) => file.endsWith(".html");

/** @param {string} file */
async function copyOf(file) {
  const kept = !isPage(file) && await caches.match(ROOT + file);
  if (kept) return kept;
  const reply = await fetch(ROOT + file, { cache: isPage(file) ? "reload" : "default" });
  const content = await reply.blob(), type = reply.headers.get("Content-Type") ?? "";
  // While a site is being uploaded, the host has files of two versions. Some hosts answer for a missing file with a page.
  const isRight = isPage(file) ? (await content.text()).includes(version) : !type.startsWith("text/html");
  if (!reply.ok || !isRight) throw new Error(`${file} is not yet of version ${version}.`);
  return new Response(content, { headers: { "Content-Type": type } }); // a page may not be a redirected answer
}

async function install() {
  const cache = await caches.open(FAMILY + version), waiting = [...files];
  await Promise.all(Array.from({ length: AT_ONCE }, async () => {
    for (let file; (file = waiting.pop());) await cache.put(ROOT + file, await copyOf(file));
  }));
  await scope.skipWaiting();
}

/** A tab may still be open on the version before, and ask for its files. So that one stays until the next. */
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== FAMILY + version);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** @param {string} file @param {Request} request */
async function answer(file, request) {
  const kept = await caches.match(ROOT + file, isPage(file) ? { cacheName: FAMILY + version } : {});
  return kept ?? fetch(request);
}

addEventListener("install", (event) => /** @type {Stage} */ (event).waitUntil(install()));
addEventListener("activate", (event) => /** @type {Stage} */ (event).waitUntil(activate()));
addEventListener("fetch", (event) => {
  const asking = /** @type {Asking} */ (event), [address] = asking.request.url.split(/[?#]/);
  if (!address.startsWith(ROOT)) return;
  const path = address.slice(ROOT.length);
  const file = [path, `${path}.html`, `${path}index.html`].find((name) => files.includes(name));
  if (file || /^(lab|python)\//.test(path)) asking.respondWith(answer(file ?? path, asking.request));
});
