import { expect, test } from "vitest";
import { analyze } from "../../src/analysis/analyze.js";
import { spellSpec } from "../support/model.js";
import { randomSpec } from "../support/random-specs.js";
import { range, seeded } from "../support/random.js";

test.for([
  ["(a|b)*c", 2],
  ["a*b*c", 3],
  ["(a|b)*ab?c", 4],
  ["[ABC]*ABCBA[ABC]*", 6],
  ["[A-Z]*ABCDABD", 8],
  ["(a|b)*abb", 4],
  ["ab|cb", 3],
  ["ab  ;\ncb", 5],
  ["a|b[^\\0-\\u{10FFFF}]", 2],
])("the minimal DFA of %j has %i states", ([pattern, states]) => {
  expect(analyze(`%%\n${pattern}  ;`, {}).stats.minStates).toBe(states);
});

/** Moore's algorithm, on the DFA with its dead state put in. */
function countDistinctStates({ stateCount, classCount, next, accepts }): number {
  const states = range(stateCount + 1);
  const target = (state, charClass) => {
    const found = state < stateCount ? next[state * classCount + charClass] : -1;
    return found < 0 ? stateCount : found;
  };
  let groups = states.map((state) => accepts[state]?.[0] ?? -1);
  for (let count = 0; count < new Set(groups).size;) {
    count = new Set(groups).size;
    const keys = states.map(
      (state) => `${groups[state]} ${range(classCount).map((on) => groups[target(state, on)])}`,
    );
    groups = keys.map((key) => keys.indexOf(key));
  }
  return new Set(groups).size - 1;
}

test("Hopcroft's algorithm finds as few states as Moore's", () => {
  let merged = 0;
  for (const seed of range(300)) {
    const spec = spellSpec(randomSpec(seeded(seed), ["conditions"]));
    const { dfa, minimal } = analyze(spec, {}).analysis.automata;
    expect(minimal.stateCount, spec).toBe(countDistinctStates(dfa));
    merged += dfa.stateCount - minimal.stateCount;
  }
  expect(merged).toBeGreaterThan(300);
});
