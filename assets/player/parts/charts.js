/** Quantities along the run: still Plotly figures, with a cursor that follows the player. */

import { changeDetector, html } from "../dom.js";
import { BETWEEN_SCENES } from "../drag.js";
import { boxIn, drawAxes, drawAxisNames } from "../draw/axes.js";
import { Frame } from "../draw/frame.js";
import { colourOf } from "../draw/palette.js";
import { Pen } from "../draw/pen.js";
import { extent } from "../math/vectors.js";
import { drawSketch } from "../views/sketch.js";
import { asText, CONFIG, isPlotlyLeftOut, layoutFor, plotly, viewOf } from "../views/plotly.js";
import { Sheet } from "../views/sheet.js";
import { Legend, Panel } from "./panel.js";

/** @typedef {import("../types.js").Chart} Chart @typedef {import("../types.js").PlayerState} PlayerState */

/** @param {Chart} chart @param {import("../types.js").Series} series @param {number} k */
function across(chart, series, k) {
  const x = series.x?.[k] ?? k;
  return chart.log_across ? Math.log10(x) : x;
}

/** Over a few decades Plotly would label 0.04 as a bare 4. @param {import("../types.js").Series[]} series */
function logTicks(series) {
  const logs = series.flatMap(({ y }) => y.map((value) => Math.log10(value ?? NaN))).filter(Number.isFinite);
  const [low, high] = extent(logs, 0), decades = high - low;
  return { minorloglabels: "complete", dtick: decades < 0.7 || decades > 5 ? undefined : decades < 2.5 ? "D2" : 1 };
}

export class Charts {
  /** @param {import("../types.js").Actions} actions @param {number} place  Which of a race's charts it shows. */
  constructor(actions, place) {
    this.place = place;
    this.actions = actions;
    const onchange = () => {
      const key = this.list.value;
      // A chart with no content is one that the server computes only when it is asked for.
      if (!this.scene?.charts.find((chart) => chart.key === key)?.series) actions.change?.({ chart: key });
      actions.choose("plot", key);
    };
    /** @type {HTMLSelectElement} */
    this.list = html("select", { "aria-label": "Chart", onchange });
    this.title = html("span", { class: "dl-title" });
    this.hasChanged = changeDetector();
    this.plot = html("div", { class: "dl-plot" });
    this.sheet = new Sheet(actions, "The current step on the chart");
    this.figure = html("div", { class: "dl-fill", onclick: this.#jump.bind(this) }, this.plot, this.sheet.element);
    this.legend = new Legend("dl-note");
    this.panel = new Panel("dl-charts", actions.redraw, this.title, this.list);
    this.panel.show(this.figure);
    this.element = this.panel.element;
    this.element.append(this.legend.element);
    /** @type {import("../types.js").Scene | undefined} */
    this.scene = undefined;
    /** @type {{chart?: Chart, key?: string}} */
    this.still = {};
    this.isReady = false;
  }

  /** @param {PlayerState} state */
  draw(state) {
    state = this.panel.fitted(state);
    const { scene, palette, at } = state, { size } = this.panel;
    const charts = scene.charts.filter((chart, i) =>
      scene.layout === "race" ? i === this.place : chart.series || this.actions.change
    );
    const { choices } = this.actions;
    if (choices.plot === scene.chart) delete choices.plot;
    const chart = charts.find(({ key }) => key === (choices.plot ?? scene.chart)) ?? charts[0];
    this.scene = scene;
    this.element.hidden = !chart;
    if (!chart || !(plotly() || isPlotlyLeftOut())) return;
    if (this.hasChanged(String(charts.map(({ title }) => title)))) {
      this.list.replaceChildren(...charts.map(({ key, title }) => html("option", { value: key }, title)));
      this.list.hidden = charts.length === 1;
      this.title.textContent = charts.length === 1 ? chart.title : "";
    }
    this.list.value = chart.key;
    if (!plotly()) {
      this.still = { chart };
      this.#showLegend(palette, chart);
      const sketch = chart.sketches?.[at.step] ?? chart.sketches?.[0];
      return this.sheet.show(sketch ? drawSketch(state, size, sketch) : drawPlainChart(state, size, chart));
    }
    const box = boxIn(size, palette.size), key = JSON.stringify([box, palette]);
    if (chart !== this.still.chart || key !== this.still.key) {
      this.still = { chart, key };
      // The picture comes first, and during a drag the chart waits for a pause.
      setTimeout(() => this.#drawStill(state, chart, box), BETWEEN_SCENES);
      this.sheet.element.replaceChildren();
      this.isReady = false;
    }
    if (chart.sketches) return this.sheet.show(drawSketch(state, size, chart.sketches[at.step] ?? chart.sketches[0]));
    if (!this.isReady || !chart.series?.length) return;
    const pen = new Pen(new Frame(box, viewOf(this.plot)), palette);
    for (const series of chart.series.filter(({ dash }) => !dash)) {
      const k = Math.min(at.step, series.y.length - 1), value = series.y[k] ?? NaN;
      const pixel = pen.frame.pixel([across(chart, series, k), chart.log ? Math.log10(value) : value]);
      if (!series.x && k === at.step) {
        pen.line([[pixel[0], box.top], [pixel[0], box.bottom]], { role: "contour", weight: 1 });
      }
      pen.symbols([pixel], series);
    }
    drawAxisNames(pen, chart.axes ?? []);
    this.sheet.show(pen);
  }

  dispose() {
    this.still = {};
    this.panel.dispose();
    plotly()?.purge(this.plot);
  }

  /** @param {PlayerState} state @param {Chart} chart @param {import("../draw/frame.js").Box} box */
  #drawStill({ palette }, chart, box) {
    if (chart !== this.still.chart) return;
    const series = chart.series ?? [];
    // Where lines coincide, as when a run meets its bound, the first one and the dashed ones stay in sight.
    const layered = [...series.filter(({ dash }) => !dash).reverse(), ...series.filter(({ dash }) => dash)];
    const traces = layered.map(({ name, role, x, y, dash }) => ({
      name: asText(name),
      x,
      y,
      mode: dash || y.length > 60 ? "lines" : "lines+markers",
      line: { color: colourOf(palette, role), width: dash ? 1.5 : 2, dash: dash ? "5px,5px" : "solid" },
      marker: { size: 5 },
      hovertemplate: "%{x}: %{y:.4g}",
    }));
    const layout = layoutFor(palette, this.panel.size, box), shared = { fixedrange: true, visible: series.length > 0 };
    const right = chart.includes?.[0][1] ?? 0;
    const isShort = right < 8 && series.every(({ x, y }) => (x?.[x.length - 1] ?? y.length) < 8);
    Object.assign(layout.xaxis, {
      ...shared,
      autorangeoptions: { include: chart.includes?.[0] },
      ...(chart.log_across ? { type: "log", dtick: 1 } : { dtick: isShort ? 1 : undefined }),
    });
    Object.assign(layout.yaxis, {
      ...shared,
      type: chart.log ? "log" : "linear",
      showgrid: true,
      nticks: 6,
      ...(chart.log ? logTicks(series) : {}),
      range: chart.y,
      autorangeoptions: { include: chart.includes?.[1] },
    });
    plotly()?.react(this.plot, traces, { ...layout, dragmode: false }, CONFIG);
    this.#showLegend(palette, chart);
    this.isReady = true;
    this.actions.redraw();
  }

  /** @param {import("../types.js").Palette} palette @param {Chart} chart */
  #showLegend(palette, { series, note }) {
    const entries = series && series.length > 1 ? series.map(({ role, name, dash }) => ({ role, name, dash })) : [];
    this.legend.show(palette, entries, series ? note : "Computing…");
  }

  /** @param {MouseEvent} event */
  #jump(event) {
    const { frame } = this.sheet, { chart } = this.still;
    const [series] = [...chart?.series ?? []].sort((a, b) => b.y.length - a.y.length);
    if (!frame || !chart || !series) return;
    const [x] = frame.coordinates(this.sheet.pixelOf(event));
    const gaps = series.y.map((_, k) => Math.abs(across(chart, series, k) - x));
    this.actions.jump(gaps.indexOf(Math.min(...gaps)));
  }
}

/** On the SVG sheet alone, for a page that has no Plotly.
 * @param {PlayerState} state @param {import("../types.js").Size} panel @param {Chart} chart */
function drawPlainChart({ palette, at }, panel, { series, axes: [across, up] = ["", ""], log, y: heights }) {
  const lines = (series ?? []).map(({ x, y }) =>
    y.map((value, k) => [x?.[k] ?? k, log ? Math.log10(value ?? NaN) : value ?? NaN])
  );
  const all = lines.flat().filter(([, y]) => Number.isFinite(y));
  const [x, y] = [0, 1].map((axis) => extent(all.map((point) => point[axis]), 0.05));
  const pen = new Pen(new Frame(boxIn(panel, palette.size), { x, y: heights ?? y }), palette);
  if (all.length) drawAxes(pen, [across, log ? `log₁₀ ${up}` : up || " "]);
  series?.forEach(({ role, dash }, i) => {
    const pixels = lines[i].map((point) => pen.frame.pixel(point));
    pen.line(pixels, { role, dash, weight: dash ? 1.5 : 2 });
    if (!dash) pen.symbols(pixels.slice(0, at.step + 1).slice(-1), { role });
  });
  return pen;
}
