/** The static site's page. Python describes what to show, and this draws it and reports what the student does. */

import { answerInBrowser } from "../player/request.js";
import { Navigation } from "./navigation.js";
import { keepOffline } from "./offline.js";
import { Page } from "./page.js";
import { firstDescription, Python } from "./python.js";
import { clearError, showMessage, showProgress, showToast, whileWorking } from "./status.js";
import { Visit } from "./visit.js";

// If this script fails, index.html says so.
if (!("markdownit" in globalThis && "katex" in globalThis)) throw new Error("A library could not be loaded.");

const python = new Python(showProgress);
const page = new Page(act);
const navigation = new Navigation(open);
let hasAnswered = false;

const visit = new Visit({
  hasVisit: () => python.hasVisit,
  async ask(request) {
    const description = await whileWorking(python.visit(request), () => python.stop());
    if (!hasAnswered) keepOffline(() => showMessage("A new version is ready.", "info", ["Reload", reload]));
    hasAnswered = true;
    description.toasts.forEach(showToast);
    return description;
  },
  draw: (description) => page.draw(description),
  fail: ({ kind, message }, retry) =>
    showMessage(message, "error", kind === "unsupported" ? undefined : ["Retry", retry]),
});

function reload() {
  location.reload();
}

/** The player asks for the address to be read whenever it finds another one in the bar than its own.
 * @param {string} id @param {unknown} value */
function act(id, value) {
  if (id === "player.visit") return open();
  clearError();
  visit.act(id, value);
}

/** Until Python is ready, a description that was made with the site stands in for its answer. */
function open() {
  const { path, query } = navigation.address;
  clearError();
  page.leaveFor(path);
  visit.open({ path, query }, () => hasAnswered ? undefined : firstDescription(path, query));
}

answerInBrowser((path, query) => python.lab(path, query));
open();
document.getElementById("unable")?.remove();
