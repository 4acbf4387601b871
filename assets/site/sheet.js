/** The page lab/sheet.html, which the app's server would send ready made. Here Python makes it first. */

import { Python } from "./python.js";

const status = /** @type {Element} */ (document.querySelector("[role=status]"));
const python = new Python((progress) => status.textContent = progress?.text ?? "Preparing the sheet…");

async function show() {
  const reply = await python.lab("sheet.html", location.search.slice(1)), text = await reply.text();
  python.stop();
  if (!reply.ok) throw new Error(text);
  document.open();
  document.write(text);
  document.close();
}

show().catch((error) => status.textContent = error.message);
