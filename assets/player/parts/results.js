/** Who won a race, and every run's figures. It is the same at each step. */

import { changeDetector, html } from "../dom.js";
import { legendEntry } from "./panel.js";

/**
 * @typedef {object} Ranking
 * @property {string} title
 * @property {string} summary
 * @property {string[]} columns
 * @property {{place: string, name: string, role: string, address: string, cells: string[]}[]} rows
 * @property {string} note
 */

export class Results {
  /** @param {import("../types.js").Actions} actions */
  constructor(actions) {
    this.actions = actions;
    this.element = html("div", { class: "dl-results", hidden: "" });
    this.hasChanged = changeDetector();
  }

  /** @param {import("../types.js").PlayerState} state */
  draw({ scene: { ranking }, palette }) {
    if (!this.hasChanged(ranking, palette)) return;
    this.element.hidden = !ranking;
    if (!ranking) return;
    const hasServer = Boolean(this.actions.change);
    const headings = ranking.columns.map((text) => html("th", { scope: "col" }, text));
    const rows = ranking.rows.map(({ place, name, role, address, cells }) => {
      const entry = legendEntry(palette, { role, name });
      const link = { href: address, target: "_blank", title: "Open this run alone" };
      const all = [place, hasServer ? html("a", link, entry) : entry, ...cells];
      return html("tr", {}, ...all.map((cell) => html("td", {}, cell)));
    });
    const table = html("table", {}, html("thead", {}, html("tr", {}, ...headings)), html("tbody", {}, ...rows));
    this.element.replaceChildren(
      html("p", {}, html("b", {}, ranking.title), ` ${ranking.summary}`),
      html("div", { tabindex: 0, role: "region", "aria-label": "Results of the race" }, table),
      html("small", {}, ranking.note),
    );
  }
}
