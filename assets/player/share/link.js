/** What others need to know before they are given this view's link. */

/** A table that is too large for the address stays with this visit: see ui/links/tables.py. @returns {string} */
export function missingFromLink() {
  const isLacking = [location.search, location.hash].some((part) => new URLSearchParams(part.slice(1)).has("lacks"));
  return isLacking
    ? "The table is too large for a link, so it is missing here, and readers will be asked for it. " +
      "To share it too, export the player as one HTML file."
    : "";
}
