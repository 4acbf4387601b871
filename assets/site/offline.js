/** Has the service worker keep the whole site, and notices when it has fetched a newer version. */

let isTouched = false;
for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => isTouched = true, { capture: true });

// Browsers have none on plain http, except on this machine, and refuse it to a sandboxed frame.
function serviceWorkers() {
  try {
    return /** @type {ServiceWorkerContainer | undefined} */ (navigator.serviceWorker);
  } catch {
    return undefined;
  }
}

const isReplaced = new Promise((resolve) => {
  const workers = serviceWorkers();
  let before = workers?.controller;
  workers?.addEventListener("controllerchange", () => {
    if (before && !isTouched) location.reload();
    else if (before) resolve(true);
    before = workers.controller;
  });
});

/** Call it when Python has started, so that its downloads come first.
 * @param {() => void} onNewVersion  If the student has not touched the page, it is loaded again instead. */
export function keepOffline(onNewVersion) {
  isReplaced.then(onNewVersion);
  serviceWorkers()?.register(new URL("../../service-worker.js", import.meta.url))
    .then((registration) => registration.update())
    .catch(() => {}); // with no connection or no room, the site goes on as it is
}
