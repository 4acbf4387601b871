import assert from "node:assert/strict";
import { shortTicks } from "../../assets/player/draw/axes.js";
import { Frame } from "../../assets/player/draw/frame.js";
import { spaced, ticks, toPlace } from "../../assets/player/math/vectors.js";
import { viewOfStep } from "../../assets/player/views/close-up.js";
import { heightsFor } from "../../assets/player/views/landscape.js";

const texts = (marks) => marks.map(({ text }) => text).join(" ");
const BOX = { left: 50, top: 20, right: 450, bottom: 220 };

Deno.test("ticks are round numbers, with no rounding error in their text", () => {
  assert.equal(texts(ticks([-0.25, 0.35], 6)), "−0.2 −0.1 0 0.1 0.2 0.3");
  assert.equal(texts(ticks([1e6, 7e6], 3)), "2e6 4e6 6e6");
  assert.deepEqual(ticks([1, 1], 5), []);
});

Deno.test("a number keeps no digit finer than its place", () => {
  assert.deepEqual([toPlace(3.14159, 0.01), toPlace(-1234.5, 100), toPlace(0.004, 0.01)], ["3.14", "−1200", "0"]);
});

Deno.test("a deep close-up names the shared digits once", () => {
  const { marks, base } = shortTicks([0.99999995, 1.00000025], 4);
  assert.deepEqual([texts(marks), base], ["0 1e−7 2e−7", " − 1"]);
});

Deno.test("pixels and coordinates are each other's inverse, with y upwards", () => {
  const frame = new Frame(BOX, { x: [-2, 2], y: [0, 1] });
  assert.deepEqual(frame.pixel([1, 0.75]), [350, 70]);
  assert.deepEqual(frame.coordinates([350, 70]), [1, 0.75]);
});

Deno.test("equal scale widens a view about its middle", () => {
  assert.deepEqual(Frame.equalScale({ x: [0, 2], y: [0, 2] }, BOX), { x: [-1, 3], y: [0, 2] });
});

Deno.test("a pole in the margin does not pull the axis of f down", () => {
  const points = spaced([-0.13, 5.63], 400).map((x) => [x, x * x + 54 / x]);
  const [low, high] = heightsFor(points);
  assert.ok(0 < low && low < 27 && high > 50);
  assert.ok(heightsFor(points.map(([x, f]) => [x, -f]), -1)[1] < 0);
});

Deno.test("a close-up is no narrower than the scene's least width", () => {
  const scene = { variables: ["x"], least_width: 1e-6 };
  const { x: [left, right] } = viewOfStep(scene, { focus: [[1], [1 + 1e-13]] });
  assert.ok(Math.abs(right - left - 1e-6) < 1e-12 && left < 1 && 1 < right);
});
