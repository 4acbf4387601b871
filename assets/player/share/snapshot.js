/** The pictures and the caption as one image that stands alone. */

import { svg } from "../dom.js";
import { Frame } from "../draw/frame.js";
import { Pen } from "../draw/pen.js";
import { plotly } from "../views/plotly.js";

const LINE_HEIGHT = 23;
const MARGIN = 10;

/** @param {HTMLElement} player @param {import("../types.js").Palette} palette
 * @returns {Promise<{text: string, width: number, height: number}>} */
export async function asSvg(player, palette) {
  const bodies = [...player.querySelectorAll(".dl-pictures .dl-body")].filter((body) => body.clientWidth);
  const boxes = bodies.map((body) => body.getBoundingClientRect());
  const left = Math.min(...boxes.map((box) => box.left)), top = Math.min(...boxes.map((box) => box.top)) - MARGIN;
  const width = Math.round(Math.max(...boxes.map((box) => box.right)) - left + MARGIN);
  const bottom = Math.round(Math.max(...boxes.map((box) => box.bottom)) - top), height = bottom + 5 * LINE_HEIGHT;
  const panels = await Promise.all(bodies.map(async (body, i) => {
    const place = { x: boxes[i].left - left, y: boxes[i].top - top, width: boxes[i].width, height: boxes[i].height };
    return svg("svg", place, ...await layersOf(body));
  }));
  const pen = new Pen(new Frame({ left: 0, top: 0, right: width, bottom: height }, { x: [0, 1], y: [0, 1] }), palette);
  drawLegend(pen, player, bottom + LINE_HEIGHT / 2);
  const caption = player.querySelector(".dl-caption p")?.textContent ?? "";
  wrapped(caption, (width - 2 * MARGIN) / 8.2).slice(0, 3).forEach((line, i) => {
    pen.text([MARGIN, bottom + (i + 1.8) * LINE_HEIGHT], line, {
      role: "ink",
      size: 16 / palette.size,
      anchor: "start",
    });
  });
  const paper = svg("rect", { width, height, fill: palette.paper });
  const image = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, paper, ...panels, pen.finish());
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
    const href = await plotly().toImage(body.firstChild, { format: "png", width, height, scale: 2 });
    return [svg("image", { href, width, height })];
  }
  const layers = [body.querySelector(".main-svg"), body.querySelector(".dl-sheet")].filter(Boolean);
  return layers.map((layer) => svg("g", {}, .../** @type {Element} */ (layer?.cloneNode(true)).children));
}

/** @param {Pen} pen @param {HTMLElement} player @param {number} y */
function drawLegend(pen, player, y) {
  let x = MARGIN;
  for (const entry of player.querySelectorAll(".dl-stage .dl-legend span")) {
    const icon = entry.querySelector("svg"), text = entry.textContent ?? "";
    if (icon) pen.element.append(svg("svg", { x, y: y - 7 }, /** @type {Node} */ (icon.firstChild?.cloneNode(true))));
    x += icon ? 30 : 0;
    pen.text([x, y], text, { anchor: "start", size: 12 / pen.palette.size });
    x += 6.4 * text.length + 12;
  }
}

/** @param {string} text @param {number} characters */
function wrapped(text, characters) {
  const lines = [""];
  for (const word of text.split(" ")) {
    if (lines[lines.length - 1].length + word.length > characters) lines.push("");
    lines[lines.length - 1] += `${word} `;
  }
  return lines;
}
