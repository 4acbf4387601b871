/** The player's page inside a notebook's cell. It takes the notebook's theme, and tells the frame its height. */

/** @param {HTMLElement | null} frame  Null if the notebook is of another origin; then the frame keeps its height. */
export function fitInto(frame) {
  const root = document.documentElement;
  root.classList.add("dl-cell");
  if (!frame) return;
  const [red, green, blue] = getComputedStyle(frame).color.match(/[\d.]+/g)?.map(Number) ?? [];
  root.dataset.theme = red + green + blue > 384 ? "dark" : "light";
  // It never shrinks at one width, or the cells below would move with each longer or shorter caption.
  let width = 0, height = 0;
  new ResizeObserver(() => {
    if (!root.offsetHeight || document.fullscreenElement) return;
    height = Math.max(innerWidth === width ? height : 0, root.offsetHeight + 1);
    width = innerWidth;
    frame.style.height = `${height}px`;
  }).observe(root);
}
