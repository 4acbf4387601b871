/** The box in which the function or its constraints are typed. It grows with its lines, and marks the place of an error.
 * Streamlit is given this file whole, so that the box is there at once; it cannot import another. */

/** @typedef {{label: string, text: string, place: number | null, isWrong: boolean, entered: number,
 *   placeholder?: string, takesFocus?: boolean}} Data
 * `entered` counts the texts that the server has taken. It may answer one with the text that it had before. */

/** @type {WeakMap<Element, Box>} */
const boxes = new WeakMap();

class Box {
  /** @param {Element} parent */
  constructor(parent) {
    this.field = Object.assign(document.createElement("textarea"), {
      rows: 1,
      title: "Enter applies it. Shift + Enter adds a line.",
      spellcheck: false,
      autocapitalize: "off",
      autocomplete: "off",
      enterKeyHint: "go",
    });
    // The same text lies under the field. It gives the box its height, and carries the mark.
    this.copy = Object.assign(document.createElement("div"), { ariaHidden: "true" });
    const element = Object.assign(document.createElement("div"), { className: "dl-formula-box" });
    element.append(this.copy, this.field);
    this.hint = Object.assign(document.createElement("small"), {
      className: "dl-pending",
      textContent: "Press Enter to apply",
    });
    parent.append(element, this.hint);
    /** @type {Data} */
    this.data = { label: "", text: "", place: null, isWrong: false, entered: 0 };
    /** The last text that the server has, or has been sent. */
    this.applied = "";
    /** @type {(text: string) => void} */
    this.send = () => {};
    this.field.addEventListener("input", () => this.#draw());
    this.field.addEventListener("blur", () => this.#apply());
    this.field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      this.#apply();
    });
  }

  /** What the user has typed since stays, unless the server has another text than the one it was sent.
   * @param {Data} data */
  receive(data) {
    const { field } = this;
    const isNew = data.text !== this.data.text || data.entered !== this.data.entered;
    if (isNew && data.text !== this.applied) field.value = this.applied = data.text;
    if (data.takesFocus && !data.text && !this.data.label) requestAnimationFrame(() => field.focus());
    this.data = data;
    field.placeholder = data.placeholder ?? "x^2 + 9y^2";
    Object.assign(field, { ariaLabel: data.label, ariaInvalid: String(data.isWrong) });
    this.#draw();
    this.copy.querySelector("mark")?.scrollIntoView({ block: "nearest" });
  }

  #apply() {
    if (this.field.value !== this.applied) this.send(this.applied = this.field.value);
    this.#draw();
  }

  #draw() {
    this.hint.hidden = this.field.value === this.applied;
    const { text, place } = this.data, typed = [...`${this.field.value} `];
    if (place === null || this.field.value !== text) return this.copy.replaceChildren(typed.join(""));
    const at = Math.min(place, typed.length - 1), rest = typed.slice(at).join("");
    const [word] = /^(\p{L}+|.|)/u.exec(rest) ?? [""];
    const mark = Object.assign(document.createElement("mark"), { textContent: word });
    this.copy.replaceChildren(typed.slice(0, at).join(""), mark, rest.slice(word.length));
  }
}

/** @param {{data: Data, parentElement: Element, setStateValue: (name: string, value: unknown) => void}} call */
export function mount({ data, parentElement, setStateValue }) {
  const box = boxes.get(parentElement) ?? new Box(parentElement);
  boxes.set(parentElement, box);
  // With the time, the same text counts as entered again after an example or Back has replaced it.
  box.send = (text) => setStateValue("entered", { text, time: Date.now() });
  box.receive(data);
}

export default mount; // for Streamlit
