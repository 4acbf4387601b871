/** The box into which a table is pasted, typed, dropped or uploaded. A file's contents go to the page as text does,
 * and not as an upload, which a server may hold on disk. Streamlit is given this file whole; it cannot import another. */

/** @typedef {{text: string | null, largest: number}} Data  The text is null if it is too long to show. */

/** @typedef {(name: string, value: unknown) => void} Setter */

const LARGEST_STATE = 20_000; // characters

/** @type {WeakMap<Element, Box>} */
const boxes = new WeakMap();

/** @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag @param {object} properties */
const made = (tag, properties) => Object.assign(document.createElement(tag), properties);

class Box {
  /** @param {Element} parent */
  constructor(parent) {
    this.field = made("textarea", { id: "dl-table-text", rows: 4, wrap: "off", spellcheck: false });
    this.field.title = "Paste a table, or drop a file. After typing, leave the box or press Ctrl + Enter.";
    const picker = made("input", { type: "file", hidden: true, accept: ".csv,.tsv,.txt,.dat,.xlsx,text/*" });
    const upload = made("button", { type: "button", textContent: "Upload a file", onclick: () => picker.click() });
    this.alert = made("p", { role: "alert" });
    const element = made("div", { className: "dl-table-field" });
    element.append(
      made("label", { htmlFor: this.field.id, textContent: "Table" }),
      upload,
      picker,
      this.field,
      this.alert,
    );
    parent.append(element);
    /** @type {Data} */
    this.data = { text: "", largest: 0 };
    /** The last text that the server has, or has been sent. */
    this.applied = "";
    /** @type {(entered: {text: string} | {file: string}) => void} */
    this.send = () => {};
    picker.addEventListener("change", () => {
      this.#upload(picker.files?.[0]);
      picker.value = "";
    });
    this.field.addEventListener("drop", (event) => {
      if (event.dataTransfer?.files.length) event.preventDefault();
      this.#upload(event.dataTransfer?.files[0]);
    });
    this.field.addEventListener("paste", (event) => this.#paste(event));
    this.field.addEventListener("blur", () => this.#apply(this.field.value));
    this.field.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) this.#apply(this.field.value);
    });
  }

  /** What the user has typed since stays, unless the server has another text than the one it was sent.
   * @param {Data} data */
  receive(data) {
    const { field } = this;
    if (data.text !== this.data.text && data.text !== this.applied) field.value = this.applied = data.text ?? "";
    field.placeholder = data.text === null
      ? "Too long to show here.\nPaste another to replace it."
      : "x, y\n1, 2.7\n2, 7.4";
    this.data = data;
  }

  /** @param {ClipboardEvent} event */
  #paste(event) {
    const text = event.clipboardData?.getData("text") ?? "";
    if (text.length > this.data.largest) {
      event.preventDefault();
      this.#admits(text.length);
    } else if (text.trim().includes("\n")) {
      // Several lines are a new table, unless they are pasted over a selection, or are more rows on an empty line.
      const { value, selectionStart: from, selectionEnd: to } = this.field;
      const areMoreRows = value[from - 1] === "\n" && (value[to] ?? "\n") === "\n" && /^\s*[-+.\d]/.test(text);
      if (from === to && !areMoreRows) this.field.select();
      setTimeout(() => this.#apply(this.field.value));
    }
  }

  /** @param {string} text */
  #apply(text) {
    if (text !== this.applied && this.#admits(text.length)) this.send({ text: this.applied = text });
  }

  /** @param {File | undefined} file */
  #upload(file) {
    if (!file || !this.#admits(file.size)) return;
    const reader = new FileReader();
    reader.onload = () => this.send({ file: String(reader.result).split(",").slice(1).join() });
    reader.onerror = () => this.alert.textContent = "The file could not be opened.";
    reader.readAsDataURL(file);
  }

  /** @param {number} size */
  #admits(size) {
    const { largest } = this.data,
      refusal = `That is larger than ${largest / 1e6} MB, which is the limit. Use a part of it.`;
    this.alert.textContent = size > largest ? refusal : "";
    return size <= largest;
  }
}

/** @param {{data: Data, parentElement: Element, setTriggerValue: Setter, setStateValue: Setter}} call */
export function mount({ data, parentElement, setTriggerValue, setStateValue }) {
  const box = boxes.get(parentElement) ?? new Box(parentElement);
  boxes.set(parentElement, box);
  // A state outlasts a lost connection, but is sent again with every later change. So a large table is a trigger.
  box.send = (entered) => {
    if (JSON.stringify(entered).length > LARGEST_STATE) setTriggerValue("uploaded", entered);
    else setStateValue("entered", { ...entered, time: Date.now() });
  };
  box.receive(data);
}

export default mount; // for Streamlit
