/** The pictures, with their titles and legends and the caption, as one image that stands alone. */

import { svg } from "../dom.js";
import { plotly } from "../views/plotly.js";

/** @typedef {{text: string, icon?: Node | null}} Piece  It is not broken across lines. */

const MARGIN = 12;
const TITLE_HEIGHT = 26;
const ICON_WIDTH = 30;
// The page's own font is not in the file. These have the same widths everywhere, so the lines fit wherever it is opened.
const FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif";

/** @param {HTMLElement} player  Or one of its panels, to leave all else out. @param {import("../types.js").Palette} palette
 * @returns {Promise<{text: string, width: number, height: number}>} */
export async function asSvg(player, palette) {
  const bodies = shownIn(player, ".dl-pictures .dl-body"), boxes = bodies.map((body) => body.getBoundingClientRect());
  const left = Math.min(...boxes.map((box) => box.left)) - MARGIN;
  const top = Math.min(...boxes.map((box) => box.top)) - TITLE_HEIGHT;
  const width = Math.round(Math.max(...boxes.map((box) => box.right)) - left + MARGIN);
  const words = new Paragraphs(width, Math.max(...boxes.map((box) => box.bottom)) - top);
  const panels = await Promise.all(bodies.map(async (body, i) => {
    const x = boxes[i].left - left, y = boxes[i].top - top, style = { fill: palette.ink, "font-size": 13 };
    const title = svg("text", { x: MARGIN, y: -8, "font-family": FONT, "font-weight": 600, ...style }, titleOf(body));
    return svg("g", { transform: `translate(${x} ${y})` }, title, ...await layersOf(body));
  }));
  for (const legend of shownIn(player, ".dl-pictures .dl-legend")) {
    const entries = [...legend.children].flatMap((entry) => {
      const icon = entry.querySelector("svg")?.cloneNode(true);
      return icon ? [{ text: `${entry.textContent}\u2003`, icon }] : wordsOf(entry);
    });
    words.add(entries, 12, palette.guide);
  }
  for (const paragraph of shownIn(player, ".dl-caption > p, .dl-results p")) {
    words.add(wordsOf(paragraph), 16, palette.ink);
  }
  const height = Math.round(words.bottom + MARGIN), paper = svg("rect", { width, height, fill: palette.paper });
  const image = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, paper, ...panels, words.element);
  return { text: new XMLSerializer().serializeToString(image), width, height };
}

/** @param {Awaited<ReturnType<typeof asSvg>>} image @param {number} scale @returns {Promise<string>} A data: address. */
export async function asPng({ text, width, height }, scale) {
  const image = new Image(), canvas = document.createElement("canvas");
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  Object.assign(canvas, { width: Math.round(width * scale), height: Math.round(height * scale) });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png");
}

/** Plotly's still figure and the sheet over it; or, for the surface, a picture of its canvas. @param {Element} body */
async function layersOf(body) {
  const { clientWidth: width, clientHeight: height } = body;
  if (body.querySelector(".gl-container canvas")) {
    const href = await plotly()?.toImage(body.children[0], { format: "png", width, height, scale: 2 });
    return [svg("image", { href, width, height })];
  }
  const layers = [body.querySelector(".main-svg"), body.querySelector(".dl-sheet")].filter(Boolean);
  return layers.map((layer) => svg("g", {}, .../** @type {Element} */ (layer?.cloneNode(true)).children));
}

/** @param {Element} parent @param {string} selector */
function shownIn(parent, selector) {
  return [...parent.querySelectorAll(selector)].filter((element) => element.clientWidth);
}

/** A panel's title, or else its open tab. @param {Element} body */
function titleOf(body) {
  const open = ".dl-title:not(:empty), .dl-tabs:not([aria-label=Options]) [aria-pressed=true], option:checked";
  return body.previousElementSibling?.querySelector(open)?.textContent ?? "";
}

/** Without those of its buttons. @param {Element} element @returns {Piece[]} */
function wordsOf(element) {
  const text = [...element.childNodes].map((
    node,
  ) => (["BUTTON", "DETAILS"].includes(node.nodeName) ? "" : node.textContent)).join("");
  return text.split(" ").filter(Boolean).map((word) => ({ text: `${word} ` }));
}

/** Text that takes as many lines as it needs. SVG does not break lines by itself. */
class Paragraphs {
  /** @param {number} width @param {number} top */
  constructor(width, top) {
    this.width = width;
    this.bottom = top;
    /** @type {SVGElement} */
    this.element = svg("g", { "font-family": FONT });
    this.ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  }

  /** @param {Piece[]} pieces @param {number} size @param {string} fill */
  add(pieces, size, fill) {
    this.ruler.font = `${size}px ${FONT}`;
    let x = Infinity, line = svg("text");
    for (const { text, icon } of pieces) {
      const indent = icon ? ICON_WIDTH : 0, length = indent + this.ruler.measureText(text).width;
      const isNewLine = x + length > this.width - MARGIN;
      if (isNewLine) [x, this.bottom] = [MARGIN, this.bottom + 1.45 * size];
      if (icon) this.element.append(svg("g", { transform: `translate(${x} ${this.bottom - 11})` }, icon));
      if (isNewLine || icon) {
        line = this.element.appendChild(svg("text", { x: x + indent, y: this.bottom, "font-size": size, fill }));
      }
      line.append(text);
      x += length;
    }
    if (pieces.length) this.bottom += 4;
  }
}
