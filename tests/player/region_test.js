import assert from "node:assert/strict";
import { Frame } from "../../assets/player/draw/frame.js";
import { boundaryOf } from "../../assets/player/math/boundary.js";
import { clung } from "../../assets/player/views/cling.js";

const VIEW = { x: [-2, 2], y: [-2, 2] };
const area = (line) => Math.abs(line.slice(1).reduce((sum, [c, d], k) => sum + line[k][0] * d - line[k][1] * c, 0)) / 2;

Deno.test("the veil of x² + y² ≥ 1 is the unit disc", () => {
  const { outside, lines } = boundaryOf((x, y) => 1 - x * x - y * y, VIEW, 80);
  assert.equal(outside.length, 1);
  assert.ok(Math.abs(area(outside[0]) - Math.PI) < 0.01);
  assert.ok(lines.flat().length > 50 && lines.flat().every(([x, y]) => Math.abs(Math.hypot(x, y) - 1) < 0.001));
});

Deno.test("a pole and the edge of the domain are no boundary", () => {
  for (const c of [(x, y) => y - 1 / x, (x, y) => Math.sqrt(x) - y - 1]) {
    const shown = boundaryOf(c, VIEW, 80).lines.flat().filter((point) => point.every((value) => Math.abs(value) < 2));
    assert.ok(shown.length > 20 && shown.every(([x, y]) => Math.abs(c(x, y)) < 0.1));
  }
});

Deno.test("a point clings to a boundary, to a corner, and to where f is level along a boundary", () => {
  const given = (value, gradient) => ({
    value: (x) => value(...x),
    slope: (x, p) => gradient(...x)[0] * p[0] + gradient(...x)[1] * p[1],
  });
  const f = given((x, y) => x + y, () => [1, 1]);
  f.constraints = [
    given((x, y) => x * x + y * y - 1, (x, y) => [2 * x, 2 * y]),
    given((_, y) => y - 0.6, () => [0, 1]),
  ];
  const frame = new Frame({ left: 0, top: 0, right: 400, bottom: 400 }, VIEW), from = (...x) => clung(f, frame, x, 10);
  assert.deepEqual(from(0.28, -0.93), [0.28, -0.96]);
  assert.deepEqual(from(-0.83, 0.57), [-0.8, 0.6]);
  assert.deepEqual(from(-0.68, -0.75), [-0.707106781187, -0.707106781187]);
  assert.deepEqual(from(0.1, 0.2), [0.1, 0.2]);
});
