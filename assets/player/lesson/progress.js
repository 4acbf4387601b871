/** What a student has done of the course. It is kept in this browser, and never sent anywhere. */

const KEY = "descent-lab-course";

/** @typedef {{seen: number[], goals: number[]}} Done  Screens, by their numbers. */
/** @typedef {{lessons: Object<string, Done>, last?: {name: string, screen: number}}} Progress */

/** Null if the browser holds nothing yet, or allows no storage. @returns {Progress | null} */
export function stored() {
  try {
    const progress = JSON.parse(localStorage.getItem(KEY) ?? "null");
    return progress?.lessons && typeof progress.lessons === "object" ? progress : null;
  } catch {
    return null;
  }
}

/** @param {Progress} progress */
export function store(progress = { lessons: {} }) {
  try {
    localStorage.setItem(KEY, JSON.stringify(progress));
  } catch {
    // Without storage the lessons work all the same.
  }
}

/** @param {string} name @returns {Done} */
export function doneOf(name) {
  const { seen, goals } = stored()?.lessons[name] ?? {};
  return { seen: Array.isArray(seen) ? seen : [], goals: Array.isArray(goals) ? goals : [] };
}

/** @param {string} name @param {number} screen @param {keyof Done} what */
export function note(name, screen, what) {
  const done = doneOf(name);
  done[what] = [...new Set([...done[what], screen])];
  store({ lessons: { ...stored()?.lessons, [name]: done }, last: { name, screen } });
}
