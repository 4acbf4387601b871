/** The player inside a lesson: it notes the student's progress, and lets a clicker turn the screens in lecture mode. */

import { note } from "./progress.js";

/**
 * @typedef {object} Lesson
 * @property {string} name
 * @property {number} screen
 * @property {string} source  The link from which this screen's scenes are fetched during a drag.
 * @property {string} next  The link that answers an open question, or else that of the next screen.
 * @property {string} back
 */

export class Presenter {
  /** @param {import("../player.js").Player} player @param {(query: string) => void} open */
  constructor(player, open) {
    this.player = player;
    /** @type {Lesson | undefined} */
    this.lesson = undefined;
    this.listening = new AbortController();
    // Before the player's own keys, and wherever the focus is.
    const press = (/** @type {KeyboardEvent} */ event) => {
      const query = { PageDown: this.lesson?.next, PageUp: this.lesson?.back }[event.key];
      if (query === undefined || !player.lecture.isOn) return;
      event.preventDefault();
      if (query) open(query);
    };
    // An answer that was clicked gives up the focus, or the arrow keys would change it and not step through the run.
    const release = () =>
      setTimeout(() => {
        const focused = /** @type {HTMLElement | null} */ (document.activeElement);
        if (this.lesson && focused?.matches("[type=radio]")) focused.blur();
      });
    const options = { capture: true, signal: this.listening.signal };
    document.addEventListener("keydown", press, options);
    document.addEventListener("click", (event) => event.detail && release(), options);
  }

  /** @param {Lesson | undefined} lesson */
  follow(lesson) {
    const before = this.lesson;
    this.lesson = lesson;
    this.player.lecture.screen = lesson && document.documentElement; // the text is outside the player
    if (!lesson || (lesson.name === before?.name && lesson.screen === before.screen)) return;
    note(lesson.name, lesson.screen, "seen");
    // On a phone Continue is at the foot of the page, and the next screen begins at its top.
    for (let parent = this.player.element.parentElement; parent; parent = parent.parentElement) parent.scrollTop = 0;
  }

  noteGoal() {
    const task = this.player.state?.scene.task;
    if (this.lesson && task?.is_goal && task.is_done) note(this.lesson.name, this.lesson.screen, "goals");
  }

  dispose() {
    this.listening.abort();
    if (this.lesson && this.player.lecture.isOn) this.player.lecture.toggle();
  }
}
