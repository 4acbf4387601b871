/** What a student has done of the course. It is kept in this browser, and never sent anywhere. */

const KEY = "descent-lab-course";

/**
 * @typedef {object} Done  Of one lesson. Screens go by their numbers.
 * @property {number[]} opened
 * @property {number[]} goals  Those reached by the student's own move.
 * @property {Object<string, string>} answers  The student's own, as keys of a link.
 * @property {number[]} seen  Opened when that was all that was recorded. They count as done, and none is added.
 */
/** @typedef {{lessons: Object<string, Done>, last?: {name: string, screen: number}, forgotten?: Progress}} Progress */
/** @typedef {{name: string, title: string, screens: number, questions: number[], goals: number[]}} Entry */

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
  const { opened, goals, answers, seen } = stored()?.lessons[name] ?? {};
  const list = (/** @type {unknown} */ numbers) => Array.isArray(numbers) ? numbers : [];
  return { opened: list(opened), goals: list(goals), answers: { ...answers }, seen: list(seen) };
}

/** Note that a screen is open, and what has been done on it.
 * @param {{name: string, screen: number}} place @param {{isGoalReached?: boolean, answer?: string}} [what] */
export function note({ name, screen }, { isGoalReached, answer } = {}) {
  const done = doneOf(name), progress = stored();
  done.opened = [...new Set([...done.opened, screen])];
  if (isGoalReached) done.goals = [...new Set([...done.goals, screen])];
  if (answer) done.answers[screen] = answer;
  // What was forgotten can be brought back until new work would be lost by that.
  const forgotten = isGoalReached || answer ? undefined : progress?.forgotten;
  store({ lessons: { ...progress?.lessons, [name]: done }, last: { name, screen }, forgotten });
}

/** A lesson is done when its questions and goals are. One that has neither is done once it has been read.
 * @param {Entry} entry */
export function standingOf({ name, screens, questions, goals }) {
  const done = doneOf(name), all = Array.from({ length: screens }, (_, i) => i + 1);
  const left = (/** @type {number[]} */ wanted, /** @type {number[]} */ met) =>
    wanted.filter((screen) => !met.includes(screen) && !done.seen.includes(screen));
  const unanswered = left(questions, Object.keys(done.answers).map(Number)), unreached = left(goals, done.goals);
  const unopened = left(all, done.opened);
  const needed = questions.length || goals.length ? [...unanswered, ...unreached] : unopened;
  return {
    isBegun: unopened.length < screens,
    answered: questions.length - unanswered.length,
    reached: goals.length - unreached.length,
    /** The screen to go on with, or 0 if the lesson is done. */
    next: needed.length && Math.min(...needed, ...unopened),
  };
}
