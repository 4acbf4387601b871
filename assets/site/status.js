/** What the page says about Python: that it is loading or working, or has failed. */

import { button, html } from "../player/dom.js";
import { paragraphs } from "./markdown.js";

const PATIENCE = 1000; // ms
const TOAST_TIME = 10_000; // ms

const [waiting, messages, toasts] = ["waiting", "messages", "toasts"].map((
  id,
) => /** @type {HTMLElement} */ (document.getElementById(id)));
const [text, bar] = [html("span", { "aria-live": "polite" }), html("progress")];
const loading = html("label", { class: "site-progress", hidden: "" }, text, bar);
const working = html("div", { class: "site-working-on", hidden: "" });
waiting.append(loading, working);

/** @param {{text: string, share: number} | null} progress */
export function showProgress(progress) {
  loading.hidden = !progress;
  if (progress && text.textContent !== progress.text) text.textContent = progress.text;
  bar.value = progress?.share ?? 0;
}

/** If the work takes long, offer to stop it. @template T @param {Promise<T>} work @param {() => void} stop */
export async function whileWorking(work, stop) {
  const main = /** @type {HTMLElement} */ (messages.parentElement);
  main.ariaBusy = "true";
  const timer = setTimeout(() => {
    working.replaceChildren("Working…", button("Stop", stop, { class: "site-button" }));
    working.hidden = false;
  }, PATIENCE);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
    working.hidden = true;
    main.ariaBusy = null;
  }
}

/** It takes the place of the last message of its look.
 * @param {string} words @param {"error" | "info"} look @param {[name: string, action: () => void]} [remedy] */
export function showMessage(words, look, remedy) {
  const message = html("div", { class: "site-notice", "data-look": look, role: "alert" }, html("span", {}, words));
  if (remedy) {
    message.append(button(remedy[0], () => {
      message.remove();
      remedy[1]();
    }, { class: "site-button" }));
  }
  messages.querySelector(`[data-look=${look}]`)?.remove();
  messages.append(message);
}

export function clearError() {
  messages.querySelector("[data-look=error]")?.remove();
}

/** @param {string} words */
export function showToast(words) {
  const toast = toasts.appendChild(paragraphs(words, { class: "site-text", onclick: () => toast.remove() }));
  setTimeout(() => toast.remove(), TOAST_TIME);
}
