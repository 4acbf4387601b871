/** The parts that report what the student does. */

import { button, changeDetector, html } from "../player/dom.js";
import { icon } from "./icons.js";
import { paragraphs, plainWords, words } from "./markdown.js";

/**
 * @typedef {import("./types.js").Part} Part
 * @typedef {import("./types.js").Draw} Draw
 * @typedef {import("./types.js").Report} Report
 * @typedef {[value: string, title: string][]} Titles
 * @typedef {{control: HTMLElement, list: (titles: Titles, part: Part) => void, show: (value: string, titles: Titles) => void}} Chooser
 */

const FAMILY = " › ";
const HIDDEN = "\u2003"; // what follows in a title is only for a search: see ui/views/options.py
const ROWS_AT_ONCE = 100;
let lastId = 0;
const newId = () => `site-${++lastId}`;

/** A control under its label. Its help opens in place, since a finger cannot hover.
 * @param {HTMLElement} control @param {(part: Part) => void} update */
function labelled(control, update) {
  const label = html("label", { id: newId(), for: control.id = newId() }), about = html("div", { hidden: "" });
  const turn = () => helper.ariaExpanded = String(!about.toggleAttribute("hidden"));
  const helper = button("?", turn, { class: "site-help", "aria-expanded": false });
  const top = html("div", { class: "site-label" }, label, helper), hasChanged = changeDetector();
  const element = html("div", { class: "site-field" }, top, control, about);
  control.setAttribute("aria-labelledby", label.id);
  return {
    element,
    /** @param {Part} part */
    update(part) {
      if (hasChanged(part.label, part.help)) {
        label.replaceChildren(words(part.label));
        about.replaceChildren(paragraphs(part.help, { class: "site-text", "data-look": "caption" }));
        Object.assign(helper, {
          hidden: !part.help,
          title: plainWords(part.help),
          ariaLabel: `Help for ${label.textContent}`,
        });
        top.hidden = Boolean(part.is_label_hidden);
        element.dataset.look = part.look ?? "flag";
      }
      update(part);
    },
  };
}

/** @type {Draw} */
export function Button({ look }, report) {
  const element = button("", () => report(), { class: "site-button" }), hasChanged = changeDetector();
  element.dataset.look = look;
  return {
    element,
    update({ label, icon: name, help, is_disabled }) {
      element.disabled = is_disabled;
      if (!hasChanged(label, name, help)) return;
      element.replaceChildren(icon(name) ?? "", words(label));
      element.title = plainWords(help);
    },
  };
}

/** What has been typed and not yet reported stays. @type {Draw} */
export function Field({ look }, report) {
  const field = html(look === "lines" ? "textarea" : "input", {
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
  });
  let reported = "";
  const apply = () => field.value === reported || report(reported = field.value);
  field.addEventListener(look === "live" ? "input" : "blur", apply);
  field.onkeydown = ({ key, ctrlKey, metaKey }) => {
    if (key === "Enter" && (look !== "lines" || ctrlKey || metaKey)) apply();
  };
  return labelled(field, ({ value, placeholder }) => {
    if (field.value === reported && value !== reported) field.value = value;
    reported = value;
    field.placeholder = placeholder;
  });
}

/** @type {Draw} */
export function Flag(_, report) {
  const box = html("input", { type: "checkbox", role: "switch" });
  box.onchange = () => report(box.checked);
  return labelled(box, ({ value }) => box.checked = value);
}

/** @type {Draw} */
export function Choice({ look }, report) {
  const { control, list, show } = ({ list: dropDown, slider, several }[/** @type {string} */ (look)] ?? radios)(report);
  const hasChanged = changeDetector();
  return labelled(control, (part) => {
    if (hasChanged(JSON.stringify(part.titles), part.placeholder)) list(part.titles, part);
    show(part.value ?? "", part.titles);
  });
}

/** Titles such as "Newton › Pure Newton" are grouped by their first part. @param {Report} report @returns {Chooser} */
function dropDown(report) {
  const control = html("select", { onchange: () => report(control.value) });
  return {
    control,
    list(titles, { placeholder }) {
      control.replaceChildren(placeholder && html("option", { value: "", disabled: "", hidden: "" }, placeholder));
      for (const [value, title] of titles) {
        const [name, label] = title.split(HIDDEN)[0].split(FAMILY).reverse();
        if (label && control.lastElementChild?.getAttribute("label") !== label) {
          control.append(html("optgroup", { label }));
        }
        (label && control.lastElementChild || control).append(html("option", { value }, name));
      }
    },
    show: (value) => control.value = value,
  };
}

/** @param {"radio" | "checkbox"} type @param {Titles} titles */
function boxes(type, titles) {
  const name = newId();
  return titles.map(([value, title]) => html("label", {}, html("input", { type, name, value }), words(title)));
}

/** @param {Element} parent @param {string[]} values */
function check(parent, values) {
  for (const box of parent.querySelectorAll("input")) box.checked = values.includes(box.value);
}

/** @param {Report} report @returns {Chooser} */
function radios(report) {
  const control = html("div", { role: "radiogroup" });
  control.onchange = ({ target }) => report(/** @type {HTMLInputElement} */ (target).value);
  return {
    control,
    list: (titles) => control.replaceChildren(...boxes("radio", titles)),
    show: (value) => check(control, [value]),
  };
}

/** The values keep the order in which they were chosen. @param {Report} report @returns {Chooser} */
function several(report) {
  const summary = html("summary"), control = html("details", { class: "site-section" });
  let chosen = [""], whenNone = "";
  control.onchange = ({ target }) => {
    const { value, checked } = /** @type {HTMLInputElement} */ (target);
    chosen = [...chosen.filter((one) => one && one !== value), ...checked ? [value] : []];
    report(chosen.join());
  };
  return {
    control,
    list(titles, { placeholder }) {
      whenNone = placeholder;
      control.replaceChildren(summary, html("div", {}, ...boxes("checkbox", titles)));
    },
    show(value, titles) {
      check(control, chosen = value.split(","));
      summary.textContent = chosen.map((one) => new Map(titles).get(one)).join(", ") || whenNone;
    },
  };
}

/** @param {Report} report @returns {Chooser} */
function slider(report) {
  const range = html("input", { type: "range" }), shown = html("output");
  /** @type {Titles} */
  let entries = [];
  range.oninput = () => shown.textContent = range.ariaValueText = entries[range.valueAsNumber][1];
  range.onchange = () => report(entries[range.valueAsNumber][0]);
  return {
    control: html("div", { role: "group" }, range, shown),
    list(titles, { label }) {
      entries = titles;
      Object.assign(range, { max: titles.length - 1, ariaLabel: plainWords(label) });
    },
    show(value) {
      range.valueAsNumber = entries.findIndex(([one]) => one === value);
      range.dispatchEvent(new Event("input"));
    },
  };
}

/** A long table is shown a part at a time. @type {Draw} */
export function Cells(_, report) {
  const table = html("table");
  /** @type {{headings: string[], rows: string[][]}} */
  let known = { headings: [], rows: [] }, first = 0;
  const turn = (/** @type {number} */ by) => () => {
    first += by * ROWS_AT_ONCE;
    draw();
  };
  const [earlier, later] = [button("Earlier rows", turn(-1)), button("Later rows", turn(1))];
  const add = button("Add a row", () => {
    first = known.rows.length - known.rows.length % ROWS_AT_ONCE;
    known.rows.push(known.headings.map(() => ""));
    draw();
    table.lastElementChild?.querySelector("input")?.focus();
    send();
  });
  const send = () => report(known.rows.map((row) => [...row]));

  /** @param {string[]} row @param {number} i */
  function rowOf(row, i) {
    const fields = row.map((value, j) => {
      const field = html("input", { value, size: 8, "aria-label": `${known.headings[j]}, row ${i + 1}` });
      field.onchange = () => {
        row[j] = field.value;
        send();
      };
      return field;
    });
    const remove = button(icon("close"), () => {
      known.rows.splice(i, 1);
      draw();
      add.focus();
      send();
    }, { "aria-label": `Delete row ${i + 1}` });
    return html("tr", {}, html("th", {}, String(i + 1)), ...[...fields, remove].map((cell) => html("td", {}, cell)));
  }

  function draw() {
    const { headings, rows } = known;
    if (first >= rows.length) first = 0;
    const top = html("tr", {}, ...["Row", ...headings].map((text) => html("th", { scope: "col" }, text)));
    table.replaceChildren(top, ...rows.slice(first, first + ROWS_AT_ONCE).map((row, i) => rowOf(row, first + i)));
    [earlier.hidden, later.hidden] = [first === 0, first + ROWS_AT_ONCE >= rows.length];
  }

  return {
    element: html("div", { class: "site-cells" }, html("div", {}, table), add, earlier, later),
    update({ headings, rows }) {
      if (JSON.stringify({ headings, rows }) === JSON.stringify(known)) return;
      known = { headings, rows };
      draw();
    },
  };
}
