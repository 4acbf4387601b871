/** Draw in pixels: strokes, symbols, arrows, and labels that keep out of each other's way. */

import { svg } from "../dom.js";
import { clamp } from "../math/vectors.js";
import { colourOf, shapeOf } from "./palette.js";

/** @typedef {{role: string, dash?: boolean, weight?: number, opacity?: number, fill?: number}} Style */

const AROUND = [[1, -1], [-1, -1], [1, 1], [-1, 1], [0, -1], [0, 1], [1, 0], [-1, 0]];
const CELL = 8; // px: a line is avoided at one point in each
const MISLEADING = 200; // the cost of a label that is nearer to another label's place than to its own
let clips = 0;

/** @param {number[]} pixel */
const pair = (pixel) => `${pixel[0].toFixed(1)} ${pixel[1].toFixed(1)}`;

export class Pen {
  /** @param {import("./frame.js").Frame} frame @param {import("../types.js").Palette} palette */
  constructor(frame, palette) {
    this.frame = frame;
    this.palette = palette;
    const id = `dl-clip-${clips++}`;
    const area = svg("rect", { x: frame.box.left, y: frame.box.top, width: frame.width, height: frame.height });
    this.inside = svg("g", { "clip-path": `url(#${id})`, "stroke-linejoin": "round", "stroke-linecap": "round" });
    this.element = svg("g", { "font-family": palette.font }, svg("clipPath", { id }, area), this.inside);
    /** @type {{at: number[], text: string, role: string, away?: number[]}[]} */
    this.labels = [];
    /** @type {number[][]} Centres and half sizes of what a label should not cover. */
    this.taken = [];
    /** @type {Set<number>} The cells that are in `taken` for a line. */
    this.crossed = new Set();
    /** @type {{places: number[][], text: string}[]} */
    this.values = [];
    /** @type {number[][][]} Lines of pixels, to which a contour's value would seem to belong if it lay on one. */
    this.otherContours = [];
    /** @type {{lines: number[][][], anchor?: number[], isMesh: boolean}[]}
     * Each constraint's boundary, and the pixel of its label. */
    this.boundaries = [];
    /** @type {import("../types.js").Objective | undefined} The function that they belong to. */
    this.objective = undefined;
  }

  /** @param {string} outline @param {Style} style */
  path(outline, { role, dash, weight = 2, opacity, fill }, layer = this.inside) {
    const colour = colourOf(this.palette, role), size = this.palette.size;
    layer.append(svg("path", {
      d: outline,
      stroke: colour,
      "stroke-width": weight * size,
      "stroke-dasharray": dash ? `${5 * size} ${5 * size}` : null,
      fill: fill ? colour : "none",
      "fill-opacity": fill,
      opacity,
    }));
  }

  /** A line through pixels, broken where one is undefined. @param {number[][]} pixels @param {Style} style */
  line(pixels, style) {
    let outline = "", previous = pixels[0], tip = null;
    for (const pixel of pixels.slice(1)) {
      if (Math.abs(pixel[0] - previous[0]) + Math.abs(pixel[1] - previous[1]) < 0.7) continue;
      const ends = this.frame.clip(previous, pixel);
      if (ends) outline += `${ends[0] === tip ? "" : `M${pair(ends[0])}`}L${pair(ends[1])}`;
      tip = ends?.[1];
      previous = pixel;
    }
    if (outline) this.path(outline, style);
  }

  /** @param {number[][]} pixels @param {Style} style */
  area(pixels, style) {
    if (pixels.flat().some(Number.isNaN)) return;
    const corners = pixels.map((pixel) => pair(pixel.map((value) => clamp(value, -1e6, 1e6))));
    this.path(`M${corners.join("L")}Z`, { ...style, weight: 0 });
  }

  /** @param {number[][][]} lines  Of pixels that are all in or near the box. @param {Style} style */
  lines(lines, style, layer = this.inside) {
    if (lines.length) this.path(lines.map((line) => `M${line.map(pair).join("L")}`).join(""), style, layer);
  }

  /** @param {number[][]} pixels @param {{role: string, radius?: number, shape?: string, opacity?: number}} style */
  symbols(pixels, { role, shape = shapeOf(role), radius = shape === "dot" ? 3.5 : 5.5, opacity }) {
    const r = radius * this.palette.size, colour = colourOf(this.palette, role);
    const shown = pixels.filter((pixel) => this.frame.holds(pixel, r));
    const outline = [...new Set(shown.map(pair))].map((centre) => `M${centre}${symbolOutline(shape, r)}`).join("");
    if (shape === "cross" || shape === "ring") return this.path(outline, { role, weight: radius / 2.2, opacity });
    const edge = radius > 3 ? this.palette.paper : "none";
    this.inside.append(svg("path", { d: outline, fill: colour, stroke: edge, "stroke-width": 1.2, opacity }));
  }

  /** @param {number[]} tail @param {number[]} head @param {Style} style  Returns the visible part. */
  arrow(tail, head, style) {
    const ends = this.frame.clip(tail, head);
    const length = ends ? Math.hypot(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]) : 0;
    if (!ends || length < 1) return ends;
    const [from, to] = ends, barb = Math.min(length / 2, (7 + 2 * (style.weight ?? 2)) * this.palette.size);
    const [dx, dy] = [0, 1].map((axis) => (to[axis] - from[axis]) / length * barb);
    const base = [to[0] - dx, to[1] - dy];
    this.path(`M${pair(from)}L${pair(base)}`, style);
    const wings = [0.4, -0.4].map((side) => [base[0] + side * dy, base[1] - side * dx]);
    this.area([to, ...wings], { ...style, fill: 1 });
    return ends;
  }

  /** Text at an exact place. @param {number[]} at @param {string} text @param {{role?: string, size?: number, anchor?: string} & import("../dom.js").Attributes} style */
  text([x, y], text, { role = "guide", size = 12, anchor = "middle", ...more } = {}) {
    const type = { "font-size": size * this.palette.size, "text-anchor": anchor, "dominant-baseline": "central" };
    this.element.append(svg("text", { x, y, fill: colourOf(this.palette, role), ...type, ...more }, text));
  }

  /** Text near a place, by preference towards `away`. It is set last, when all is known that it must avoid.
   * @param {number[]} at @param {string | undefined} text @param {string} role @param {number[]} [away] */
  label(at, text, role, away) {
    if (text && this.frame.holds(at)) this.labels.push({ at, text, role, away });
  }

  /** @param {number[]} pixel */
  avoid(pixel, radius = 6) {
    this.taken.push([...pixel, radius * this.palette.size, radius * this.palette.size]);
  }

  /** Keep labels off a line, where there is room. @param {number[][]} pixels */
  avoidLine(pixels) {
    for (let i = 1; i < pixels.length; i++) {
      const [from, to] = this.frame.clip(pixels[i - 1], pixels[i]) ?? [];
      const count = from ? Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / CELL) : 0;
      for (let k = 0; k < count; k++) {
        const x = from[0] + (to[0] - from[0]) * k / count, y = from[1] + (to[1] - from[1]) * k / count;
        const cell = Math.floor(x / CELL) * 4096 + Math.floor(y / CELL);
        if (!this.crossed.has(cell)) this.avoid([x, y], 2.5);
        this.crossed.add(cell);
      }
    }
  }

  /** A contour's value, on the first of some places that is free once all else is drawn.
   * @param {number[][]} places @param {string} text */
  value(places, text) {
    this.values.push({ places, text });
  }

  /** A label that could only go on top of another is left out. @returns {SVGElement} */
  finish() {
    const { box } = this.frame, { size, paper } = this.palette;
    const halo = { stroke: paper, "stroke-width": 3.5 * size, "paint-order": "stroke", "stroke-linejoin": "round" };
    /** @type {number[][]} */
    const written = [];
    for (const { at, text, role, away = [0, 0] } of this.labels.reverse()) {
      const w = (3.6 * text.length + 2) * size, h = 8.5 * size;
      const places = [7, 20, 34].flatMap((gap) =>
        AROUND.map(([sx, sy]) => {
          const clear = gap * size * (sx && sy ? 1 : 1.7);
          const x = clamp(at[0] + sx * (w + clear), box.left + w, box.right - w);
          const y = clamp(at[1] + sy * (h + clear), box.top + h, box.bottom - h);
          const covered = this.taken.reduce((sum, other) => sum + overlap([x, y, w, h], other), 0);
          const fit = (sx * away[0] + sy * away[1]) / Math.hypot(sx, sy) / (Math.hypot(away[0], away[1]) || 1);
          const own = distance([x, y, w, h], at) - 2 * size;
          const misleads = this.labels.some((other) => distance([x, y, w, h], other.at) < own);
          return { x, y, cost: 2 * covered / size ** 2 + 2 * gap - 10 * fit + (misleads ? MISLEADING : 0) };
        })
      ).filter(({ x, y }) => !written.some((other) => overlap([x, y, w, h], other)));
      if (!places.length) continue;
      const { x, y } = places.reduce((best, place) => (place.cost < best.cost ? place : best));
      for (const list of [this.taken, written]) list.push([x, y, w, h]);
      this.text([x, y], text, { role, size: 14, "font-weight": 600, class: "dl-label", ...halo });
    }
    for (const { places, text } of this.values) {
      const w = (3 * text.length + 5) * size, h = 9 * size;
      const place = places.find(([x, y]) =>
        x - w > box.left && x + w < box.right && y - h > box.top && y + h < box.bottom &&
        !this.taken.some((other) => overlap([x, y, w, h], other)) &&
        !this.otherContours.some((line) => line.some(([a, b]) => Math.abs(a - x) < w / 2 && Math.abs(b - y) < h / 2))
      );
      if (!place) continue;
      this.taken.push([...place, w, h]);
      this.text(place, text, { size: 11, class: "dl-value", ...halo, "stroke-opacity": 0.75 });
    }
    return this.element;
  }
}

/** @param {number[]} a @param {number[]} b */
function overlap(a, b) {
  const along = (/** @type {number} */ i) => clamp(a[i + 2] + b[i + 2] - Math.abs(a[i] - b[i]), 0, 2 * b[i + 2]);
  return along(0) * along(1) || 0;
}

/** @param {number[]} box  Its centre and half sizes. @param {number[]} pixel */
function distance([x, y, w, h], pixel) {
  return Math.hypot(Math.max(0, Math.abs(pixel[0] - x) - w), Math.max(0, Math.abs(pixel[1] - y) - h));
}

/** @param {string} shape @param {number} r */
function symbolOutline(shape, r) {
  const d = 1.3 * r, s = 0.85 * r;
  if (shape === "cross") return `m${-s} ${-s}l${2 * s} ${2 * s}m0 ${-2 * s}l${-2 * s} ${2 * s}`;
  if (shape === "diamond") return `m0 ${-d}l${d} ${d}l${-d} ${d}l${-d} ${-d}z`;
  if (shape === "triangle") return `m0 ${-d}l${d} ${2.2 * r}h${-2 * d}z`;
  if (shape === "square") return `m${-s} ${-s}h${2 * s}v${2 * s}h${-2 * s}z`;
  return `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
}
