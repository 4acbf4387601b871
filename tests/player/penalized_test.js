import assert from "node:assert/strict";
import { withTerms } from "../../assets/player/draw/penalized.js";
import { Objective } from "../../assets/player/math/objective.js";

/** f = x, with the constraint c = x − 1. @param {number} sign */
function problem(sign) {
  const f = new Objective({ constants: [], operations: [], value: 0, gradient: [] }, 1, sign);
  f.constraints = [new Objective({ constants: ["1"], operations: [["sub", 0, 1]], value: 2, gradient: [] }, 1)];
  return f;
}

Deno.test("a square counts outside, or on both sides, and is subtracted when maximizing", () => {
  assert.deepEqual([[-1], [3]].map(withTerms([[5, 0, false, 0]], problem(1))), [-1, 23]);
  assert.deepEqual([[-1], [3]].map(withTerms([[5, 0, true, 0]], problem(-1))), [-21, -17]);
});

Deno.test("a shifted square is λc + (ρ/2)c², and a logarithm has no value outside", () => {
  assert.equal(withTerms([[1, 1.5, true, 0]], problem(1))([3]), 3 + 3 * 2 + 4);
  assert.deepEqual([[-1], [1], [2]].map(withTerms([[0, 0, false, 3]], problem(1))), [-1 - 3 * Math.log(2), NaN, NaN]);
});
