/** The working of every step. It is asked for once, when first needed, so a run opens no slower for having one. */

import { ask, successful } from "./request.js";
import { loadKatex } from "./typeset/katex.js";

/**
 * Python builds these in ui/scenes/working/written.py.
 * @typedef {[stages: string[], text: string, isHeading: boolean]} Template
 * @typedef {[template: number, slots: number[], leastDigits: number, lights: [string, ...number[]][]]} Line
 *   Its slots and its lights' places point into the step's numbers.
 * @typedef {{numbers: import("./typeset/numbers.js").Shown[], lines: Line[], matrix: string}} StepWorking
 * @typedef {{templates: Template[], steps: StepWorking[], ending: StepWorking | null}} Workings
 */

// The working of a longer run would slow a drag, so it is asked for when that ends.
const MOST_STEPS_IN_A_DRAG = 100;

export class Solution {
  /** @param {import("./types.js").Actions} actions */
  constructor(actions) {
    this.actions = actions;
    /** @type {{setup: string, data?: Workings, failure?: string}} The latest that has arrived. */
    this.known = { setup: "" };
    this.isFetching = false;
  }

  /** Undefined until it has arrived. In a drag, the set-ups that pass during one request are never asked for.
   * @param {import("./types.js").Scene} scene */
  of({ working: setup, steps }) {
    if (this.known.setup === setup) return this.known;
    const canWait = steps.length > MOST_STEPS_IN_A_DRAG && this.actions.isDragging?.();
    if (!this.isFetching && !canWait) this.#fetch(setup);
  }

  /** So that the next look asks again. */
  forgetFailure() {
    if (this.known.failure) this.known = { setup: "" };
  }

  /** @param {string} setup */
  async #fetch(setup) {
    this.isFetching = true;
    try {
      const [data] = await Promise.all([this.actions.fetchWorking?.(setup), loadKatex()]);
      this.known = { setup, data };
    } catch (error) {
      this.known = { setup, failure: /** @type {Error} */ (error).message };
    }
    this.isFetching = false;
    this.actions.redraw();
  }
}

/** @param {string} setup @returns {Promise<Workings>} */
export async function fetchWorking(setup) {
  return (await successful(ask("working", setup))).json();
}
