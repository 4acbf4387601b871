// The player evaluates f itself to draw it, so each operation must agree with NumPy's and SciPy's.
// test_player_modules.py writes the engine's values to the file named in the arguments.
import assert from "node:assert/strict";
import { Objective } from "../../assets/player/math/objective.js";

const cases = Deno.args.length ? JSON.parse(Deno.readTextFileSync(Deno.args[0])) : [];

Deno.test("values and slopes agree with the engine", { ignore: !Deno.args.length }, () => {
  assert(cases.length > 40);
  for (const { text, tape, places, values } of cases) {
    const f = new Objective(tape, 1);
    places.forEach((x, i) =>
      [f.value([x]), f.slope([x], [1])].forEach((drawn, j) => {
        const wanted = values[i][j];
        const isRight = wanted === null ? isNaN(drawn) : Math.abs(drawn - wanted) <= 1e-3 * Math.abs(wanted) + 1e-6;
        assert(isRight, `${text} at ${x}: ${drawn}, not ${wanted}`);
      })
    );
  }
});
