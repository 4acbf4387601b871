/** What the page does for an exercise. Its data names the exercise, so this runs whenever another one is shown. */

/** @param {{parentElement: Element | ShadowRoot}} call */
export function mount({ parentElement }) {
  // Enter in an answer presses Check. A Streamlit form would do that too, but tells nothing of an edit until then.
  document.onkeyup = ({ key, target }) => {
    if (key !== "Enter" || !(target instanceof Element && target.matches(".st-key-answers input"))) return;
    const check = "button.st-key-check, .st-key-check button";
    setTimeout(() => /** @type {HTMLElement | null} */ (document.querySelector(check))?.click());
  };
  // The button that led here may be far down the page, as it is on a phone.
  const inner = parentElement instanceof ShadowRoot ? parentElement.host : parentElement;
  for (let above = inner.parentElement; above; above = above.parentElement) above.scrollTop = 0;
}

export default mount; // for Streamlit
