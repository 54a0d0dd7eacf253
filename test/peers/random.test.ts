import { test } from "vitest";
import { runModel, type ModelSpec } from "../support/model.js";
import { range, seeded } from "../support/random.js";
import { FLEX_STATEMENTS, hasLooseCut, randomInputs, randomSpec } from "./random-specs.js";
import { spellFor } from "./spelling.js";
import { expectSameTokens, expectTokens, type Tool } from "./tools.js";

/** Set SEED to try other specs than the usual ones. */
const SEED = Number(process.env.SEED ?? 1);

function randomJobs(
  tool: Tool,
  count: number,
  { statements = [""], looseCuts = false, ignoresCase = true } = {},
) {
  const random = seeded(SEED * 1000 + count + statements.join().length);
  return range(count).map(() => {
    let model = randomSpec(random, tool, statements);
    while (tool === "flex" && hasLooseCut(model) !== looseCuts) {
      model = randomSpec(random, tool, statements);
    }
    const spec = spellFor(tool, model, random, ignoresCase && random.chance(25));
    return { model, spec, inputs: randomInputs(random, tool) };
  });
}

function bruteForce(model: ModelSpec, input: string): string[] {
  const { results } = runModel(model, input, undefined, Infinity);
  const tokens = results.map(({ type, text }) => (type ? type + JSON.stringify(text) : "!"));
  return tokens.includes("!") ? tokens.slice(0, tokens.indexOf("!") + 1) : tokens;
}

test.for(Object.entries(FLEX_STATEMENTS))("flex, with %s actions", async ([name, statements]) => {
  await expectSameTokens("flex", randomJobs("flex", name === "plain" ? 40 : 12, { statements }));
});

test("where both sides of a / vary, the brute-force matcher stands in for flex", async () => {
  const jobs = randomJobs("flex", 30, { looseCuts: true, ignoresCase: false });
  const expected = jobs.map(({ model, inputs }) => inputs.map((input) => bruteForce(model, input)));
  await expectTokens("flex", jobs, expected);
});

test("jlex", async () => {
  await expectSameTokens("jlex", randomJobs("jlex", 80));
});

test("jflex", async () => {
  const statements = ['if (yylength() > 2 && yytext().endsWith("a")) yypushback(1);'];
  await expectSameTokens("jflex", randomJobs("jflex", 80, { statements }));
});
