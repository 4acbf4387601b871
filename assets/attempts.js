/** Keeps a student's answers and scores in this browser, so that they survive a reload. */

const KEY = "descent-lab-practice";
const MOST_KEPT = 300;

/** @typedef {{visit?: string, isRestored?: boolean}} Attempt  With the keys of `Attempt.stored` in Python. */

/**
 * @param {object} call
 * @param {{visit: string, attempts: Record<string, Attempt>}} call.data
 * @param {(name: string, value: unknown) => void} call.setTriggerValue
 */
export function mount({ data: { visit, attempts }, setTriggerValue }) {
  try {
    /** @type {Map<string, Attempt>} */
    const kept = new Map(JSON.parse(localStorage.getItem(KEY) ?? "[]"));
    /** @type {Record<string, Attempt>} */
    const earlier = {};
    for (const [name, { isRestored, ...attempt }] of Object.entries(attempts)) {
      const old = kept.get(name);
      if (old && old.visit !== visit && !isRestored) {
        earlier[name] = old;
      } else {
        kept.delete(name); // so that it comes last, and the oldest are dropped first
        kept.set(name, { ...attempt, visit });
      }
    }
    localStorage.setItem(KEY, JSON.stringify([...kept].slice(-MOST_KEPT)));
    if (Object.keys(earlier).length) setTriggerValue("restore", earlier);
  } catch {
    // Without storage, answers last as long as the visit.
  }
}

export default mount; // for Streamlit
