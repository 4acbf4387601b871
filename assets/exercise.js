// This runs whenever another exercise is shown.

// Enter in an answer presses Check. A Streamlit form would do that too, but tells nothing of an edit until then.
document.onkeyup = ({ key, target }) => {
  if (key !== "Enter" || !(target instanceof Element && target.matches(".st-key-answers input"))) return;
  setTimeout(() => /** @type {HTMLElement | null} */ (document.querySelector(".st-key-check button"))?.click());
};

// The button that led here may be far down the page, as it is on a phone.
document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
