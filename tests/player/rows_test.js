import assert from "node:assert/strict";
import { RowsObjective } from "../../assets/player/math/rows.js";

// One row's (a·x² − y)², in the slots a, x, y, 2.
const TAPE = {
  constants: ["2"],
  operations: [["pow", 1, 3], ["mul", 0, 4], ["sub", 5, 2], ["mul", 6, 6], ["mul", 6, 4], ["mul", 3, 8]],
  value: 7,
  gradient: [9],
  model: 5,
};
const DATA = { columns: [[1, 2], [3, 5]], predictors: [0], observed: [3, 5], weight: 1, correction: null };

Deno.test("a loss is the sum over its rows", () => {
  const f = new RowsObjective(TAPE, 1, DATA);
  assert.deepEqual([f.value([2]), f.slope([2], [1]), f.modelValues([2]), f.modelAt([2])(3)], [10, 22, [2, 8], 18]);
});

Deno.test("a sample is weighted and corrected", () => {
  const f = new RowsObjective(TAPE, 1, { ...DATA, weight: 3, correction: { at: [1], value: 5, gradient: [7] } });
  assert.deepEqual([f.value([2]), f.slope([2], [1])], [42, 73]);
});
