/** One meaning for each colour. Hues follow Okabe and Ito, and every role has its own shape too. */

const LIGHT = {
  isDark: false,
  ink: "#1c2430",
  guide: "#667085",
  grid: "#e4e7ec",
  contour: "#9db1c7",
  veil: "#c9c6c0",
  low: "#d5e3f2",
  high: "#fcfdfe",
  current: "#0065a8",
  accepted: "#00805c",
  rejected: "#c74a00",
  probe: "#9a6a00",
  model: "#a8418c",
  series: ["#0065a8", "#c74a00", "#00805c", "#a8418c", "#9a6a00", "#1c2430", "#6d4fd1", "#7f9c00", "#d81b4f"],
};

const DARK = {
  isDark: true,
  ink: "#e9edf3",
  guide: "#98a2b3",
  grid: "#2a313d",
  contour: "#4d627c",
  veil: "#3a3836",
  low: "#243850",
  high: "#11161e",
  current: "#62b8f5",
  accepted: "#35d0a0",
  rejected: "#ff8a4c",
  probe: "#f2c94c",
  model: "#e79bd0",
  series: ["#62b8f5", "#ff8a4c", "#35d0a0", "#e79bd0", "#f2c94c", "#e9edf3", "#a996ff", "#b5d64a", "#ff5c7c"],
};

/** @type {Object<string, string>} */
const SHAPES = { rejected: "cross", probe: "diamond", model: "triangle", guide: "dot" };
const SERIES_SHAPES = ["circle", "square", "diamond", "triangle", "cross", "ring"];

/** @typedef {typeof LIGHT & {paper: string, font: string, size: number}} Palette */
/** @typedef {Exclude<keyof Palette, "isDark" | "series" | "font" | "size">} Colour */

/** The palette for an element's background. `size` scales type and lines with the element's font.
 * @param {Element} element @returns {Palette} */
export function paletteOf(element) {
  const style = getComputedStyle(element);
  const [red, green, blue] = (style.backgroundColor.match(/[\d.]+/g) ?? []).map(Number);
  const colours = red + green + blue < 384 ? DARK : LIGHT;
  return { ...colours, paper: style.backgroundColor, font: style.fontFamily, size: parseFloat(style.fontSize) / 15 };
}

/** @param {string} role  A meaning, or "series-N" for the N-th of several things of one kind. */
const seriesIndex = (role) => (role.startsWith("series-") ? Number(role.slice(7)) : -1);

/** @param {Palette} palette @param {string} role @returns {string} */
export function colourOf(palette, role) {
  return palette.series[seriesIndex(role) % palette.series.length] ?? palette[/** @type {Colour} */ (role)];
}

/** @param {string} role */
export function shapeOf(role) {
  const index = seriesIndex(role);
  return SERIES_SHAPES[(index + Math.floor(index / 6)) % 6] ?? SHAPES[role] ?? "circle";
}
