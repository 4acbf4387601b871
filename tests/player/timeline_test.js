import assert from "node:assert/strict";
import { Timeline } from "../../assets/player/timeline.js";

function opened(step, substep) {
  const timeline = new Timeline(() => {});
  timeline.open([1, 3, 2], step, substep);
  return timeline;
}

function walk(timeline, direction, count) {
  return Array.from({ length: count }, () => {
    timeline.move(direction);
    return `${timeline.at.step}.${timeline.at.beat}`;
  }).join(" ");
}

Deno.test("whole steps stop at each step's last beat, and at the ends", () => {
  const timeline = opened(0, 0);
  assert.equal(walk(timeline, 1, 3), "1.2 2.1 2.1");
  assert.equal(walk(timeline, -1, 3), "1.2 0.0 0.0");
});

Deno.test("sub-steps stop at every beat", () => {
  const timeline = opened(0, 1);
  assert.equal(walk(timeline, 1, 6), "1.0 1.1 1.2 2.0 2.1 2.1");
  assert.equal(walk(timeline, -1, 3), "2.0 1.2 1.1");
});

Deno.test("a link's keys open the place that they were written at", () => {
  assert.deepEqual(opened(1, 2).keys, { step: "1", substep: "2" });
  assert.deepEqual(opened(2, 0).keys, { step: "2", substep: "" });
  assert.deepEqual(opened(99, 99).keys, { step: "2", substep: "2" });
});

Deno.test("another run keeps the place, or the end, only if it is asked to", () => {
  const [middle, end, other] = [opened(1, 0), opened(2, 0), opened(1, 0)];
  middle.replace([1, 5, 1, 1], true);
  end.replace([1, 5, 1, 1], true);
  other.replace([2, 5], false);
  assert.deepEqual([middle.at, end.at, other.at], [{ step: 1, beat: 4 }, { step: 3, beat: 0 }, { step: 0, beat: 1 }]);
});

Deno.test("a drag that passes a run of one step comes back to its place", () => {
  const timeline = new Timeline(() => {});
  timeline.open([1, 1, 1, 1, 1], 3, 0);
  timeline.replace([1, 1], true);
  assert.equal(timeline.at.step, 1);
  timeline.replace([1, 1, 1, 1, 1, 1], true);
  assert.equal(timeline.at.step, 3);
});
