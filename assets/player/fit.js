/** Keep the controls and the caption on screen, whatever stands above the picture: a notice, a long formula, sliders. */

/** Tells the style, as --dl-top, how far down the page an element begins.
 * @param {HTMLElement} element @returns {ResizeObserver} */
export function watchTop(element) {
  /** @type {Element[]} */
  const around = [];
  for (let parent = element.parentElement; parent; parent = parent.parentElement) around.push(parent);
  const measure = () => {
    const top = around.reduce((sum, parent) => sum + parent.scrollTop, element.getBoundingClientRect().top);
    element.style.setProperty("--dl-top", `${Math.round(top)}px`);
  };
  // In the next frame, since the answer changes the sizes that are being observed.
  const observer = new ResizeObserver(() => requestAnimationFrame(measure));
  for (const parent of around) observer.observe(parent);
  measure();
  return observer;
}
