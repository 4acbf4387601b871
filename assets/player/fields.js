/** What the user is about to enter in the explorer's sidebar, before Streamlit hears of it. */

/** @typedef {(field: string, text: string, isEntered: boolean) => void} Listener */

/** `typed` gets a text field's content, and `picked` the title of an entry in a list.
 * @param {{typed: Listener, picked: Listener}} listeners @param {AbortSignal} signal */
export function watchFields({ typed, picked }, signal) {
  /** @param {Element | null} entry  Of an open list. @param {boolean} isEntered */
  const tell = (entry, isEntered) => {
    const input = /** @type {HTMLInputElement} */ (document.activeElement);
    // A widget's key ends in its field's name.
    const field = input?.closest("[class*=st-key-]")?.className.match(/st-key-explore-\S*-(\w+)/)?.[1];
    if (field && entry) picked(field, entry.textContent ?? "", isEntered);
    else if (field && input.matches("[data-testid=stTextInput] input")) typed(field, input.value, isEntered);
  };
  const highlighted = () =>
    document.getElementById(document.activeElement?.getAttribute("aria-activedescendant") ?? "");
  /** @param {string} type @param {(event: any) => void} listener */
  const on = (type, listener) => document.addEventListener(type, listener, { capture: true, signal });

  on("input", () => tell(null, false));
  on("keyup", ({ key }) => key?.startsWith("Arrow") && highlighted() && tell(highlighted(), false));
  on("keydown", ({ key }) => key === "Enter" && tell(highlighted(), true));
  for (const type of ["pointerover", "click"]) {
    on(type, ({ target }) => {
      const entry = target.closest?.("[role=option]");
      if (entry) tell(entry, type === "click");
    });
  }
}
