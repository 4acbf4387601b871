/** The parts of a page that depend on the student's progress, which the server does not know. */

import { button, html } from "../dom.js";
import { doneOf, store, stored } from "./progress.js";

/** @typedef {{name: string, title: string, screens: number, goals: number}} Entry */

const isFirstVisit = !stored();
/** @type {Map<Element, () => void>} */
const drawings = new Map();

/** @param {string} name @param {number} screen */
const addressOf = (name, screen) => `./lessons?${new URLSearchParams({ lesson: name, screen: String(screen) })}`;

/** @param {Entry} entry  0 if all have been seen. */
function firstUnseen({ name, screens }) {
  const { seen } = doneOf(name);
  return Array.from({ length: screens }, (_, i) => i + 1).find((screen) => !seen.includes(screen)) ?? 0;
}

/** @type {Object<string, (lessons: Entry[]) => (Node | string)[]>} */
const PARTS = {
  pointer() {
    const isEmbedded = new URLSearchParams(location.search).has("embed");
    if (!isFirstVisit || isEmbedded || stored()?.last) return [];
    store();
    return [html("a", { href: "./course" }, "New to this? Start with the course")];
  },

  start(lessons) {
    const { last } = stored() ?? {}, done = lessons.filter((entry) => !firstUnseen(entry)).length;
    if (!last) store();
    const from = Math.max(0, lessons.findIndex(({ name }) => name === last?.name));
    const next = [...lessons.slice(from), ...lessons].find(firstUnseen);
    const words = `${last ? "Go on with" : "Start with"} lesson ${next?.title}`;
    const forget = () => {
      store();
      for (const draw of drawings.values()) draw();
    };
    return [
      next ? html("a", { href: addressOf(next.name, firstUnseen(next)), class: "dl-begin" }, words) : "",
      html("span", {}, `${done} of ${lessons.length} lessons done.`),
      last ? button("Forget my progress", forget) : "",
    ];
  },

  lesson([entry]) {
    const { seen, goals } = doneOf(entry.name), isDone = !firstUnseen(entry);
    const screens = `${seen.length ? `${Math.min(seen.length, entry.screens)} of ` : ""}${entry.screens} screens`;
    const reached = `${seen.length ? `${Math.min(goals.length, entry.goals)} of ` : ""}${entry.goals}`;
    return [
      html(isDone ? "b" : "span", {}, isDone ? "✓ Done" : screens),
      entry.goals ? html("span", {}, `${reached} ${entry.goals > 1 ? "goals" : "goal"}`) : "",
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
