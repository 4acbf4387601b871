/** The parts of a page that depend on the student's progress, which the server does not know. */

import { button, html } from "../dom.js";
import { doneOf, standingOf, store, stored } from "./progress.js";

/** @typedef {import("./progress.js").Entry} Entry */

const isFirstVisit = !stored();
/** @type {Map<Element, () => void>} */
const drawings = new Map();

/** With the student's earlier answer there. @param {Entry} entry */
function addressOf(entry) {
  const screen = standingOf(entry).next, answer = doneOf(entry.name).answers[screen];
  return `./lessons?${new URLSearchParams({ lesson: entry.name, screen: String(screen) })}${
    answer ? `&${answer}` : ""
  }`;
}

/** @param {string} name @param {import("./progress.js").Progress} progress */
const storing = (name, progress) =>
  button(name, () => {
    store(progress);
    for (const draw of drawings.values()) draw();
  });

/** @type {Object<string, (lessons: Entry[]) => (Node | string)[]>} */
const PARTS = {
  pointer() {
    const isEmbedded = new URLSearchParams(location.search).has("embed");
    if (!isFirstVisit || isEmbedded || stored()?.last) return [];
    store();
    return [html("a", { href: "./course" }, "New to this? Start with the course")];
  },

  start(lessons) {
    const progress = stored() ?? { lessons: {} }, { last, forgotten } = progress;
    const isLeft = (/** @type {Entry} */ entry) => standingOf(entry).next > 0;
    store(progress);
    const from = Math.max(0, lessons.findIndex(({ name }) => name === last?.name));
    const next = [...lessons.slice(from), ...lessons].find(isLeft);
    const words = `${last ? "Go on with" : "Start with"} lesson ${next?.title}`;
    return [
      next ? html("a", { href: addressOf(next), class: "dl-begin" }, words) : "",
      html("span", {}, `${lessons.length - lessons.filter(isLeft).length} of ${lessons.length} lessons done.`),
      last ? storing("Forget my progress", { lessons: {}, forgotten: forgotten ?? progress }) : "",
      forgotten ? html("span", {}, "Your earlier progress is forgotten. ", storing("Undo", forgotten)) : "",
    ];
  },

  lesson([entry]) {
    const { isBegun, answered, reached, next } = standingOf(entry);
    const share = (/** @type {number} */ done, /** @type {number} */ all, /** @type {string} */ noun) =>
      all ? html("span", {}, `${isBegun ? `${done} of ` : ""}${all} ${noun}${all > 1 ? "s" : ""}`) : "";
    return [
      next ? html("span", {}, `${entry.screens} screen${entry.screens > 1 ? "s" : ""}`) : html("b", {}, "✓ Done"),
      share(answered, entry.questions.length, "question"),
      share(reached, entry.goals.length, "goal"),
    ];
  },
};

/** @param {{data: {part: string, lessons: Entry[]}, parentElement: Element}} call */
export function mount({ data: { part, lessons }, parentElement }) {
  const draw = () => {
    parentElement.querySelector(".dl-course")?.remove();
    parentElement.append(html("div", { class: `dl-course dl-course-${part}` }, ...PARTS[part](lessons)));
  };
  drawings.set(parentElement, draw);
  draw();
  return () => drawings.delete(parentElement);
}
