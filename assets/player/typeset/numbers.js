/** Numbers, vectors and matrices in the slots of a line of working, as in ui/scenes/working/numbers.py. */

/** A fraction or ∞ is text, and what is undefined is null. A value may ask for more digits than its line has.
 * @typedef {number | string | null} Entry
 * @typedef {(Entry | Entry[])[]} Entries  A vector, or the rows of a matrix.
 * @typedef {Entry | Entries | {value: Entry | Entries, digits: number}} Shown */

const GAP = "…";

/** @param {string} template @param {Shown[]} numbers @param {number} k @param {number} digits */
export function filled(template, numbers, k, digits) {
  return template
    .replace(/<k([+-]\d+)>/g, (_, offset) => String(k + Number(offset)))
    .replace(/<(\d+):?(\w*)>/g, (_, place, form) => latexOf(numbers[place], form, digits));
}

/** @param {Shown} value @param {string} form @param {number} digits @returns {string} */
function latexOf(value, form, digits) {
  if (Array.isArray(value)) return array(value, form, digits);
  if (value && typeof value === "object") return latexOf(value.value, form, Math.max(digits, value.digits));
  const text = number(value, digits);
  if (form === "signed") return text.startsWith("-") ? text : `+${text}`;
  const isCompound = text.startsWith("-") || text.includes("times") || (form === "base" && text.includes("frac"));
  return isCompound && ["factor", "base", "row"].includes(form) ? `\\left(${text}\\right)` : text;
}

/** @param {Entries} items @param {string} form @param {number} digits */
function array(items, form, digits) {
  const cells = (/** @type {Entries} */ row, /** @type {string} */ dots) =>
    row.flat().map((item) => (item === GAP ? dots : number(item, digits)));
  if (form === "list") return cells(items, "\\dots").join(",\\ ");
  const rows = Array.isArray(items[0])
    ? items.map((
      row,
    ) => (Array.isArray(row) ? cells(row, "\\cdots").join(" & ") : "\\vdots & \\vdots & \\ddots & \\vdots"))
    : form === "row"
    ? [cells(items, "\\cdots").join(" & ")]
    : cells(items, "\\vdots");
  return `\\begin{bmatrix}${rows.join(rows.join("").includes("frac") ? " \\\\[3pt] " : " \\\\ ")}\\end{bmatrix}`;
}

/** @param {Entry} value @param {number} digits */
function number(value, digits) {
  if (value === null) return "\\text{undefined}";
  if (typeof value === "string") return value.replace(/(\d+)\/(\d+)/, "\\frac{$1}{$2}").replace("∞", "\\infty ");
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e"), power = Number(exponent);
  const trimmed = (/** @type {string} */ text) => (text.includes(".") ? text.replace(/\.?0+$/, "") : text);
  if (power >= -4 && power < digits) return trimmed(value.toPrecision(digits));
  return power > 0 && power < 7 ? value.toFixed(0) : `${trimmed(mantissa)}{\\times}10^{${power}}`;
}
