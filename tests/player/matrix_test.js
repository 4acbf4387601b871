import assert from "node:assert/strict";
import { withTablesArranged } from "../../assets/player/draw/matrix.js";

Deno.test("two tables go one under the other only if their rows are too long for half the width", () => {
  const pen = { frame: { box: { left: 0, top: 0 }, width: 320, height: 290 }, palette: { size: 1 } };
  const areStacked = (cell) => {
    const tables = [[0, 0.5], [0.5, 1]].map((share, i) => ({ kind: "matrix", rows: [[i ? cell : "1"]], share }));
    return withTablesArranged(pen, tables).map(({ isStacked }) => isStacked);
  };
  assert.deepEqual(areStacked("(0, 1)"), [false, false]);
  assert.deepEqual(areStacked("(−0.0197, −0.00684, −0.0166)"), [true, true]);
});
