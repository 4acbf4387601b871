import assert from "node:assert/strict";
import { placeOf, rangeOf, stepOf, valueAt, withRange } from "../../assets/player/math/scale.js";

const K = { key: "f", name: "k", value: 9, low: 0, high: 20, log: false };
const ALPHA = { key: "alpha", name: "", value: 0.1, low: 0.001, high: 1, log: true };

Deno.test("a step is round, and on a log scale it always changes the value", () => {
  assert.deepEqual([stepOf(K), stepOf({ low: 0, high: 5e-4 }), stepOf(ALPHA)], [0.1, 1e-5, 0.01]);
  const values = Array.from({ length: 301 }, (_, i) => valueAt(ALPHA, placeOf(ALPHA, 0.001) + i * stepOf(ALPHA)));
  assert.deepEqual([new Set(values).size, values[0], values[300]], [301, 0.001, 1]);
});

Deno.test("a link holds each slider's range", () => {
  const ranges = withRange(withRange("k:1:2", ALPHA, { low: 0.01, high: 5 }), K, { low: -3, high: 30 });
  assert.equal(ranges, "alpha:0.01:5,k:-3:30");
  assert.deepEqual(rangeOf(ranges, K), { low: -3, high: 30, log: false });
});

Deno.test("a range that is wrong, or leaves the value out, gives way to the slider's own", () => {
  for (const ranges of [undefined, "k", "k:a:b", "k:10:20", "k:9:9", "k:0:Infinity"]) {
    assert.deepEqual(rangeOf(ranges, K), { low: 0, high: 20, log: false });
  }
  assert.equal(rangeOf("alpha:0:1", ALPHA).low, 0.001);
});
