import assert from "node:assert/strict";
import { filled } from "../../assets/player/typeset/numbers.js";

Deno.test("a number is rounded as by hand, and bracketed where its sign would be misread", () => {
  assert.equal(
    filled("<0> <1:factor> <2>", [0.125, -2, 0.0000123456], 0, 2),
    "0.13 \\left(-2\\right) 1.2{\\times}10^{-5}",
  );
});

Deno.test("the player fills a line's slots as the exports do", () => {
  for (const [template, numbers, k, digits, latex] of JSON.parse(Deno.readTextFileSync(Deno.args[1]))) {
    assert.equal(filled(template, numbers, k, digits), latex);
  }
});
