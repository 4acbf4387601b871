/** A lesson's screen, with or without a player: it notes what the student does, and lets a clicker turn the screens. */

import { button } from "../dom.js";
import { doneOf, note } from "./progress.js";
import { scrollText, showText } from "./text.js";

/**
 * @typedef {import("../player.js").Player} Player
 * @typedef {object} Lesson
 * @property {string} name
 * @property {number} screen
 * @property {string} answer  The keys of the link that answer its question, if any.
 * @property {string} source  The link from which this screen's scenes are fetched during a drag.
 * @property {string} next  The link that answers an open question, or else that of the next screen.
 * @property {string} back
 */

const PRESENTING = "dl-presenting";
const NO_GUESS = "guess=none"; // "Show me": see ui/links/lessons.py
const root = document.documentElement;
const isPresenting = () => root.classList.contains(PRESENTING);

export class Presenter {
  constructor() {
    /** @type {Lesson | undefined} */
    this.lesson = undefined;
    /** @type {Player | undefined} */
    this.player = undefined;
    /** @type {Element | undefined} Holds the player, or else the button that stands in for the player's own. */
    this.parent = undefined;
    /** @type {(query: string) => void} */
    this.open = () => {};
    this.arrival = "";
    /** Whether the next answer comes from the clicker. */
    this.isRevealing = false;
    /** Whether the student's own move is what may reach the goal. */
    this.isOwnMove = false;
    const look = { class: "dl-present", title: "Fill the screen (L)" };
    this.button = button("Lecture", () => this.#present(!isPresenting()), look);
    // Before the player's own keys, and wherever the focus is.
    document.addEventListener("keydown", (event) => this.#press(event), true);
    // An answer that was clicked gives up the focus, or the arrow keys would change it and not step through the run.
    const release = () => {
      const focused = /** @type {HTMLElement | null} */ (document.activeElement);
      if (this.lesson && focused?.matches("[type=radio]")) focused.blur();
    };
    document.addEventListener("click", (event) => event.detail && setTimeout(release), true);
  }

  /** @param {import("../address.js").PageLink & {lesson?: Lesson}} head
   * @param {Element} parent @param {Player | undefined} player */
  follow({ lesson, arrival, query }, parent, player) {
    if (!lesson) return this.leave();
    const before = this.lesson, isFromAddress = arrival.id !== this.arrival;
    Object.assign(this, { lesson, parent, player, arrival: arrival.id });
    if (player) {
      player.lecture.screen = root; // the text is outside the player
      this.button.remove();
    } else {
      parent.append(this.button);
      this.#present(isPresenting());
    }
    if (isFromAddress) this.isOwnMove = false;
    const isNewScreen = lesson.name !== before?.name || lesson.screen !== before.screen;
    if (isNewScreen || lesson.answer !== before.answer) showText(Boolean(lesson.answer));
    if (isNewScreen) {
      this.isOwnMove = this.isRevealing = false;
      note(lesson);
      // An address that names its screen opens as it is written, as one in a lecturer's slides must.
      const isAsWritten = isPresenting() || (isFromAddress && new URLSearchParams(arrival.query).has("screen"));
      const earlier = doneOf(lesson.name).answers[lesson.screen];
      if (earlier && !lesson.answer && !isAsWritten) this.open(`${query}&${earlier}`);
      // On a phone Continue is at the foot of the page, and the next screen begins at its top.
      for (let above = parent.parentElement; above; above = above.parentElement) above.scrollTop = 0;
    } else if (lesson.answer !== before.answer) {
      if (!isFromAddress && !this.isRevealing && lesson.answer !== NO_GUESS) note(lesson, { answer: lesson.answer });
      this.isRevealing = false;
    }
  }

  /** @param {import("../types.js").Keys} changes */
  noteMove(changes) {
    const task = this.player?.state?.scene.task;
    if (task && !task.is_done) this.isOwnMove = !task.buttons.some(([, own]) => own === changes);
  }

  noteScene() {
    const { lesson, player } = this, task = player?.state?.scene.task;
    if (!lesson || !player) return;
    if (isPresenting() && !player.lecture.isOn) player.lecture.toggle(); // after a screen that had no player
    if (this.isOwnMove && task?.is_goal && task.is_done) note(lesson, { isGoalReached: true });
  }

  leave() {
    if (isPresenting()) this.#present(false);
    this.button.remove();
    this.lesson = this.player = this.parent = undefined;
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const query = { PageDown: this.lesson?.next, PageUp: this.lesson?.back }[event.key];
    if (query !== undefined && isPresenting()) {
      event.preventDefault();
      if (scrollText(event.key === "PageDown" ? 1 : -1)) return;
      this.isRevealing = true;
      if (query) this.open(query);
    } else if (this.lesson && !this.player && !(event.ctrlKey || event.metaKey || event.altKey)) {
      const isTyping = event.target instanceof HTMLInputElement && event.target.type !== "radio";
      if (event.key === "Escape") this.#present(false);
      else if (event.key === "l" && !isTyping) this.#present(!isPresenting());
    }
  }

  /** Lecture mode where there is no player to run it. @param {boolean} isOn */
  #present(isOn) {
    if (isOn && !isPresenting()) root.requestFullscreen?.().catch(() => {});
    else if (!isOn && document.fullscreenElement) document.exitFullscreen();
    root.classList.toggle(PRESENTING, isOn);
    root.onfullscreenchange = () => document.fullscreenElement || this.#present(false);
    this.button.textContent = isOn ? "Leave" : "Lecture";
  }
}
