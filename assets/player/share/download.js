/** Hand the user a file that the page has made. */

import { html } from "../dom.js";

const KEPT = 60_000; // ms

// It runs in the page or, as text, in a frame, so it may use nothing from this module.
/** @param {Blob} file @param {string} name */
function save(file, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name });
  link.click();
  return link.href;
}

/** Chrome holds back most kinds of file that a plain-http page saves, as on a laptop that serves a class. There the
 * file is saved by a sandboxed frame, which has no address of its own. @param {Blob} file @param {string} name */
export function download(file, name) {
  if (isSecureContext) {
    const href = save(file, name);
    setTimeout(() => URL.revokeObjectURL(href), KEPT);
    return;
  }
  const frame = html("iframe", {
    hidden: "",
    sandbox: "allow-scripts allow-downloads",
    srcdoc: `<script>onmessage = ({ data, source }) => source === parent && (${save})(...data)</script>`,
    onload: () => frame.contentWindow.postMessage([file, name], "*"),
  });
  document.body.append(frame);
  setTimeout(() => frame.remove(), KEPT);
}
