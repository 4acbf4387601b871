// A graph must not join two branches, and must not break where f is continuous.
import assert from "node:assert/strict";
import { sample } from "../../assets/player/draw/function-marks.js";

/** @param {(t: number) => number} curve */
const gaps = (curve) => sample(curve, [-2, 3.1], 240).filter(([, value]) => Number.isNaN(value)).map(([t]) => t);

Deno.test("a graph has one gap at a pole of any order", () => {
  for (const at of [0, 0.3, 1.2345]) {
    for (const shape of [(u) => 1 / u, (u) => 1 / u ** 2, (u) => -0.01 / u ** 2, (u) => Math.log(Math.abs(u))]) {
      const found = gaps((t) => t + shape(t - at));
      assert.ok(found.length >= 1 && found.every((t) => Math.abs(t - at) < 0.05), `${shape} at ${at}: ${found}`);
    }
  }
});

Deno.test("a peak, a kink and a removable singularity leave no gap", () => {
  for (const curve of [(t) => 1 / (t * t + 0.01), Math.abs, (t) => Math.sin(9 * t) / t, (t) => t ** 4]) {
    assert.deepEqual(gaps(curve), [], String(curve));
  }
});
