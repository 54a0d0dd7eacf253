import { describe, expect, test } from "vitest";
import { range, seeded } from "../support/random.js";
import { BACKENDS } from "../support/scanner.js";
import { example, exampleScanner } from "./examples.js";

const REFUSED = Symbol("refused");
const PIECES = [...'""\\\\/0019-+.eEubfnrtx \t\n\r\f\0\x1f\x7f\xa0😀', "00e9", "true", "null"];

function orRefused(parse: () => unknown, errorName: string) {
  try {
    return parse();
  } catch (error) {
    if (error.name !== errorName) throw error;
    return REFUSED;
  }
}

describe.each(BACKENDS)("the JSON example, %s", async (backend) => {
  const { tokenize } = await exampleScanner("json", backend);

  test("keeps the whole meaning of its sample", () => {
    const { sample } = example("json");
    const rebuilt = tokenize(sample).map(({ type, value }) =>
      type.length === 1 ? type : JSON.stringify(value),
    );
    expect(rebuilt.join("")).toBe(JSON.stringify(JSON.parse(sample)));
  });

  test("takes just the scalars that JSON.parse takes, with the same values", () => {
    const random = seeded(8259);
    let accepted = 0;
    for (let round = 0; round < 20_000; round++) {
      const body = range(1 + random.below(5)).map(() => random.pick(PIECES));
      const text = random.chance(50) ? `"${body.join("")}"` : body.join("");
      const tokens = orRefused(() => tokenize(text), "LexError");
      const value = tokens.length === 1 ? tokens[0].value : REFUSED;
      expect(value, JSON.stringify(text)).toBe(orRefused(() => JSON.parse(text), "SyntaxError"));
      if (value !== REFUSED) accepted++;
    }
    expect(accepted).toBeGreaterThan(2000);
  });
});
