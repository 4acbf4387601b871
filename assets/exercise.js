// This runs whenever another exercise is shown.

// Enter in an answer presses Check. A Streamlit form would do that too, but tells nothing of an edit until then.
globalThis.checkOnEnter ??= (event) => {
  if (event.key !== "Enter" || !event.target.matches?.(".st-key-answers input")) return;
  setTimeout(() => document.querySelector(".st-key-check button")?.click());
};
document.addEventListener("keyup", globalThis.checkOnEnter);

// The button that led here may be far down the page, as it is on a phone.
document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
