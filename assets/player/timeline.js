/** Where the player is in a run, and how it moves on. A step is an iteration; a beat is a part of one. */

import { clamp } from "./math/vectors.js";

const SECONDS_A_STEP = 0.9;

export class Timeline {
  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    /** How many beats each step has. */
    this.beats = [1];
    /** @type {import("./types.js").Position} */
    this.at = { step: 0, beat: 0 };
    /** @type {[step: number, beat: number] | undefined} The user's place, which a run that is too short cannot show. */
    this.wanted = undefined;
    this.byBeats = false;
    this.speed = 1;
    this.isPlaying = false;
    this.request = 0;
  }

  get last() {
    return this.beats.length - 1;
  }

  get isAtEnd() {
    return this.at.step === this.last && this.at.beat === this.beats[this.last] - 1;
  }

  /** Too fast for numbers to be read. */
  get isPlayingFast() {
    return this.isPlaying && this.speed >= 16;
  }

  /** The position as a link holds it. */
  get keys() {
    const { step, beat } = this.at, isPart = this.byBeats || beat < this.beats[step] - 1;
    return { step: step ? String(step) : "", substep: isPart ? String(beat + 1) : "" };
  }

  /** @param {number[]} beats @param {number} step @param {number} substep  From 1, or 0 for the whole step. */
  open(beats, step, substep) {
    this.pause();
    Object.assign(this, { beats, byBeats: substep > 0 });
    this.place(step, substep ? substep - 1 : Infinity);
  }

  /** Take another run: from its beginning, or from the same place. @param {number[]} beats @param {boolean} stays */
  replace(beats, stays) {
    if (!stays) return this.open(beats, 0, Number(this.byBeats));
    const { step, beat } = this.at, wasAtEnd = this.isAtEnd && this.last > 1, wasWhole = beat === this.beats[step] - 1;
    const wanted = this.wanted ?? [wasAtEnd ? Infinity : step, wasWhole ? Infinity : beat];
    this.beats = beats;
    this.place(...wanted);
    this.wanted = wanted;
  }

  /** Go to a step: to its end, unless a beat is named. @param {number} step */
  go(step, beat = Infinity) {
    this.pause();
    this.place(step, beat);
    this.onChange();
  }

  /** The same, silently. @param {number} step */
  place(step, beat = Infinity) {
    this.wanted = undefined;
    step = clamp(step, 0, this.last);
    this.at = { step, beat: clamp(beat, 0, this.beats[step] - 1) };
  }

  /** @param {1 | -1} direction */
  move(direction, byBeats = this.byBeats) {
    this.pause();
    this.#advance(direction, byBeats);
    this.onChange();
  }

  first() {
    this.go(0, this.byBeats ? 0 : Infinity);
  }

  toggle() {
    if (this.isPlaying) this.pause();
    else this.#play();
    this.onChange();
  }

  pause() {
    if (this.isPlaying) cancelAnimationFrame(this.request);
    this.isPlaying = false;
  }

  /** @param {1 | -1} direction @param {boolean} byBeats */
  #advance(direction, byBeats) {
    const { step, beat } = this.at, isWhole = beat === this.beats[step] - 1;
    if (direction > 0 && !isWhole) this.place(step, byBeats ? beat + 1 : Infinity);
    else if (direction > 0 && step < this.last) this.place(step + 1, byBeats ? 0 : Infinity);
    else if (direction < 0 && byBeats && beat > 0) this.place(step, beat - 1);
    else if (direction < 0 && step > 0) this.place(step - 1);
  }

  #play() {
    if (this.isAtEnd) this.first();
    this.isPlaying = true;
    let before = performance.now(), due = 0.8;
    const tick = (/** @type {number} */ now) => {
      due += clamp(now - before, 0, 200) / 1000 * this.speed / SECONDS_A_STEP;
      before = now;
      const isDue = due >= 1;
      for (; due >= 1; due--) this.#advance(1, this.byBeats);
      if (this.isAtEnd) this.isPlaying = false;
      else this.request = requestAnimationFrame(tick);
      if (isDue || !this.isPlaying) this.onChange();
    };
    this.request = requestAnimationFrame(tick);
  }
}
