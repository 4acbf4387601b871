/** The buttons, the slider and the keys that move the timeline. */

import { button, html, iconButton } from "../dom.js";

const PLAY = "M8 5v14l11-7z";
const PAUSE = "M6 5h4v14H6zm8 0h4v14h-4z";
const SPEEDS = [0.5, 1, 2, 4, 16, 64];

const TYPED_INTO = "textarea, [role=listbox], [role=menu], input:not([type=radio], [type=checkbox], [type=range])";
const CHOSEN_FROM = "input, select, [role=slider], [role=tab], [role=radio]";

/** Whether the element with the focus has a use of its own for a key. @param {HTMLElement} target @param {string} key */
function uses(target, key) {
  if (target.closest?.(TYPED_INTO)) return true;
  const isArrow = key.startsWith("Arrow"),
    isWide = target.matches?.("[tabindex='0']") && target.scrollWidth > target.clientWidth;
  if (isWide && target.closest(".dl-player")) return isArrow;
  return Boolean(target.closest?.(CHOSEN_FROM)) && (isArrow || [" ", "Home", "End"].includes(key));
}

export class Controls {
  /** @param {import("../timeline.js").Timeline} timeline @param {import("../types.js").Actions} actions
   * @param {Node[]} extras */
  constructor(timeline, actions, ...extras) {
    this.timeline = timeline;
    const openExercise = () => {
      timeline.pause();
      actions.change?.({ myself: String(Math.max(timeline.at.step, 1)) });
    };
    const title = "Hide the step and check your own working, or a column of your iterates";
    this.exercise = button("Do this step myself", openExercise, { class: "dl-myself", title });
    this.play = iconButton("Play", PLAY, () => timeline.toggle());
    this.play.classList.add("dl-play");
    const oninput = () => timeline.go(Number(this.slider.value));
    this.slider = html("input", { type: "range", min: 0, step: 1, "aria-label": "Step", oninput });
    this.counter = html("span", { class: "dl-counter" });
    const onchange = () => {
      timeline.byBeats = this.byBeats.checked;
      timeline.go(timeline.at.step, timeline.byBeats ? 0 : Infinity);
    };
    this.byBeats = html("input", { type: "checkbox", onchange });
    /** @type {HTMLSelectElement} */
    const speed = this.speed = html(
      "select",
      { "aria-label": "Speed", title: "Speed", onchange: () => timeline.speed = Number(speed.value) },
      ...SPEEDS.map((value) => html("option", { value, selected: value === 1 ? "" : null }, `${value}×`)),
    );
    speed.style.visibility = "hidden"; // until Play is first pressed
    /** @type {HTMLElement[]} */
    this.stepControls = [
      iconButton("First step", "M6 6h2v12H6zm12 0v12l-9-6z", () => timeline.first()),
      iconButton("Previous step", "M15.5 5.5 14 4l-8 8 8 8 1.5-1.5L9 12z", () => timeline.move(-1)),
      this.play,
      iconButton("Next step", "M8.5 5.5 10 4l8 8-8 8-1.5-1.5L15 12z", () => timeline.move(1)),
      iconButton("Last step", "M16 6h2v12h-2zM6 6v12l9-6z", () => timeline.go(timeline.last)),
      this.slider,
      this.counter,
      html(
        "label",
        { title: "Stop at each trial point and line search (Shift + arrow key)" },
        this.byBeats,
        "Sub-steps",
      ),
      speed,
    ];
    this.element = html("div", { class: "dl-controls" }, ...this.stepControls, this.exercise, ...extras);
  }

  /** @param {import("../types.js").PlayerState} state */
  draw({ scene }) {
    this.exercise.style.display = scene.offers_exercise ? "" : "none";
    const { at, last, beats, byBeats, isPlaying } = this.timeline, name = isPlaying ? "Pause" : "Play";
    const place = `Step ${at.step} of ${last}${
      this.timeline.keys.substep ? ` · ${at.beat + 1}/${beats[at.step]}` : ""
    }`;
    const isStill = last === 0 && beats[0] === 1;
    for (const control of this.stepControls) control.style.display = isStill ? "none" : "";
    Object.assign(this.slider, { max: last, value: at.step });
    this.slider.setAttribute("aria-valuetext", place);
    this.counter.textContent = place;
    this.byBeats.checked = byBeats;
    if (isPlaying) this.speed.style.visibility = "";
    Object.assign(this.play, { ariaLabel: name, title: name });
    this.play.querySelector("path")?.setAttribute("d", isPlaying ? PAUSE : PLAY);
  }

  /** Keys work anywhere on the page, except where they already mean something.
   * @param {KeyboardEvent} event @param {Object<string, () => void>} more */
  press(event, more) {
    const { timeline } = this, target = /** @type {HTMLElement} */ (event.target);
    const isOwn = this.element.contains(target) && target.matches("input:not([type=text])");
    if (
      (!isOwn && uses(target, event.key)) || event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented
    ) return;
    const byBeats = timeline.byBeats || event.shiftKey;
    /** @type {Object<string, (() => void) | undefined>} */
    const keys = {
      ArrowRight: () => timeline.move(1, byBeats),
      ArrowLeft: () => timeline.move(-1, byBeats),
      Home: () => timeline.first(),
      End: () => timeline.go(timeline.last),
      " ": target.closest?.("button, a, summary, [type=checkbox]") ? undefined : () => timeline.toggle(),
      ...more,
    };
    const action = keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}
