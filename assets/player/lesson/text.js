/** A lesson's text in lecture mode, where its column is narrow and the lecturer may have only a clicker. */

const textColumn = () => document.querySelector(".dl-presenting .st-key-lesson-text");
const SLACK = 12; // px of margin, which may stay out of sight
const PAGE = 0.8; // of the column's height

/** Scroll by a page. Returns false if there is no more text that way. @param {1 | -1} direction */
export function scrollText(direction) {
  const column = textColumn();
  if (!column) return false;
  const { scrollTop, scrollHeight, clientHeight } = column;
  if ((direction > 0 ? scrollHeight - clientHeight - scrollTop : scrollTop) <= SLACK) return false;
  column.scrollTop += direction * PAGE * clientHeight;
  return true;
}

/** A formula that cannot be broken into lines gets smaller type. */
function fitFormulas() {
  for (const formula of document.querySelectorAll(".st-key-lesson-text .katex-html")) {
    if (!(formula instanceof HTMLElement)) continue;
    formula.style.fontSize = "";
    const room = textColumn() && formula.closest("p, li, .katex-display")?.clientWidth;
    const widest = Math.max(...[...formula.children].map((part) => part.getBoundingClientRect().width));
    if (room && widest > room) formula.style.fontSize = `${room / widest}em`;
  }
}

/** @type {ResizeObserver | undefined} The page draws the text in its own time, and again when lecture mode begins. */
let observer;

/** Show a screen's text from its top, or else what its answer has revealed. @param {boolean} isAnswered */
export function showText(isAnswered) {
  observer?.disconnect();
  observer = new ResizeObserver(() => {
    fitFormulas();
    if (isAnswered) textColumn()?.querySelector(".st-key-lesson-reveal")?.scrollIntoView({ block: "nearest" });
  });
  if (!isAnswered) textColumn()?.scrollTo(0, 0);
  for (const part of document.querySelectorAll(".st-key-lesson-text, .st-key-lesson-text > *")) observer.observe(part);
}
