import assert from "node:assert/strict";
import { contourAt, contoursOf, isClosed } from "../../assets/player/math/contour.js";
import { Field } from "../../assets/player/math/field.js";

const square = (half, [a, b] = [0, 0]) => ({ x: [a - half, a + half], y: [b - half, b + half] });
const rosenbrock = (b) => (x, y) => b * (y - x * x) ** 2 + (1 - x) ** 2;
const himmelblau = (x, y) => (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2;

/** A line from the point to the right crosses a loop around it an odd number of times. */
function surrounds(line, [x, y]) {
  const crossings = line.slice(1).filter(([c, d], k) => {
    const [a, b] = line[k];
    return b > y !== d > y && x < a + (c - a) * (y - b) / (d - b);
  });
  return crossings.length % 2 === 1;
}

// Each with all the minima and maxima that it has.
const FUNCTIONS = [
  ["Rosenbrock", rosenbrock(100), [[1, 1]]],
  ["a narrower Rosenbrock", rosenbrock(2000), [[1, 1]]],
  ["a diagonal valley", (x, y) => (x - y) ** 2 * 3000 + (x + 1.3 * y) ** 2, [[0, 0]]],
  ["Himmelblau", himmelblau, [[3, 2], [-2.8051, 3.1313], [-3.7793, -3.2832], [3.5844, -1.8481], [-0.2708, -0.923]]],
  ["a valley with no minimum", (x, y) => 500 * (y - Math.sin(2 * x)) ** 2 + x, []],
];

for (const [name, f, extremes] of FUNCTIONS) {
  Deno.test(`every closed contour goes round a minimum or a maximum: ${name}`, () => {
    for (
      const view of [square(2), square(1.9, [0.1, 0.6]), square(3.3, [0.2, 1]), square(5), square(0.3, [0.9, 0.9])]
    ) {
      for (const [side, fineness] of [[120, 12], [72, 1]]) {
        const contours = contoursOf(new Field(f, view, side), 16, 1, fineness);
        assert(contours.filter(({ lines }) => lines.length).length >= (fineness > 1 ? 13 : 8));
        for (const { level, lines } of contours) {
          const islands = lines.filter((line) => isClosed(line) && !extremes.some((point) => surrounds(line, point)));
          assert.equal(islands.length, 0, `at ${level} in ${JSON.stringify(view)} on a grid of ${side}`);
        }
      }
    }
  });
}

Deno.test("a narrow valley's contour is one loop, as long as the valley", () => {
  const { lines, isNarrow } = contourAt(new Field(rosenbrock(100), square(2, [0, 1]), 60), 0.25, 12);
  const across = lines[0].map(([x]) => x);
  assert.deepEqual([isNarrow, lines.length], [true, 1]);
  assert(Math.abs(Math.min(...across) - 0.5) < 0.01 && Math.abs(Math.max(...across) - 1.5) < 0.01);
});

Deno.test("each of Himmelblau's minima has its loop", () => {
  const { lines } = contourAt(new Field(himmelblau, square(5), 120), 5, 12);
  assert.deepEqual(lines.map(isClosed), [true, true, true, true]);
});

Deno.test("a contour lies where f has the value that it carries, and ends where f is undefined", () => {
  const f = (x, y) => Math.log(x) + y * y;
  for (const { text, lines } of contoursOf(new Field(f, square(2), 120), 16, 1, 12)) {
    const points = lines.flat(), value = Number(text.replace("−", "-"));
    assert(points.every(([x, y]) => x > 0 && (x < 0.2 || Math.abs(f(x, y) - value) < 0.01)));
  }
});
