// The automata that find groups, run without a scanner.

import { expect, test } from "vitest";
import { draftSpec } from "../../src/analysis/draft.js";
import { LimitExceeded, newBudget } from "../../src/automata/budget.js";
import { buildGroupFinders } from "../../src/automata/groups/finders.js";
import { sizeLimits } from "../../src/grammar/limits.js";
import { findGroups } from "../../src/inspect/groups.js";
import { groupFindingOf } from "../../src/inspect/subject.js";
import { range, seeded } from "../support/random.js";
import { END, expectedSpans, randomPattern } from "./random-patterns.js";

function ruleOf(pattern: string, definitions = "") {
  const { grammar, problems } = draftSpec(`${definitions}\n%%\n${pattern}  ;`, {});
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return grammar.rules[0];
}

function groupReader(rule) {
  const finding = groupFindingOf(rule);
  return (text: string, tookEnd: boolean) => (finding ? findGroups(finding, text, tookEnd) : []);
}

function finderOf(pattern: string) {
  const rule = ruleOf(pattern);
  const wanted = new Map([[0, rule.groups.map(({ name }) => name)]]);
  return buildGroupFinders([rule], wanted, newBudget(sizeLimits())).finders[0];
}

test.for(range(8))("random patterns have a RegExp's spans, seed %i", (seed) => {
  const random = seeded(seed);
  for (let round = 0; round < 400; round++) {
    const pattern = randomPattern(random, 3 + (seed % 3), true);
    const rule = ruleOf(pattern.written);
    const read = groupReader(rule);
    // A RegExp can take exponential time on a longer text.
    const texts = range(12).map(pattern.sample);
    for (const text of new Set(texts.filter(({ length }) => length < 14))) {
      const found = read(text.replace(END, ""), text.endsWith(END));
      const present = found.filter(({ start, end }) => start !== -1 || end !== -1);
      const spans = Object.fromEntries(present.map(({ name, start, end }) => [name, [start, end]]));
      const where = `${pattern.written} on ${JSON.stringify(text)}`;
      expect(spans, where).toEqual(expectedSpans(pattern, text));
      const missed = rule.groups.filter(({ name, isAlways }) => isAlways && !spans[name]);
      expect(missed, where).toEqual([]);
    }
  }
});

test.for([
  ["(?<x>(?not:.*ab.*))(?<y>.*)", "", "baaab", { x: "baaa", y: "b" }],
  ["(?<x>(?not:a*))a+", "", "abaa", { x: "aba" }],
  ["(?i:(?<x>k+))(?<y>.)", "", "kK\u212ak", { x: "kK\u212a", y: "k" }],
  ["{D}-{D}", "D  (?<x>[a-z])(?<y>[0-9])?", "a1-b", { x: "b", y: "1" }],
  ["({D}-?)+", "D  (?<x>[a-z])(?<y>[0-9])?", "a1-b", { x: "b" }],
  ["{A}", "A  (?<x>[ab])(?<y>c)?{B}?\nB  (?<x>[de]){A}?", "acdb", { x: "b", y: "c" }],
  ["(?<x>{A})(?<y>a*)", "A  a{A}?", "aaa", { x: "aaa", y: "" }],
  ["({A},?)*", "A  ((?<x>a){A})?", "aa,a", { x: "a" }],
])("%s with %j on %j", ([pattern, definitions, text, groups]) => {
  const found = groupReader(ruleOf(pattern, definitions))(text, false);
  const texts = found.flatMap(({ name, start, end }) =>
    start < 0 ? [] : [[name, text.slice(start, end)]],
  );
  expect(Object.fromEntries(texts)).toEqual(groups);
});

test.for([
  '\\"(?<x>[^"]*)\\"',
  "(?<x>[0-9]{4})-(?<y>[0-9]{2})(?<z>.*)",
  "(?<x>[ab]*)a(?<y>[ab]{30})",
  '"/*"(?<x>(?until:"*/"|<<EOF>>))',
  "😀(?<x>.+)(?<y>😀|😁)",
])("%s needs no pass", (pattern) => {
  expect(finderOf(pattern).rows).toEqual([]);
});

test("the pass ends where the last group that needs it does", () => {
  expect(finderOf("(?<x>a+)=(?<y>[ab]*a[ab]{30})").rows.length).toBeLessThan(4);
});

test("a match of a million characters, on which backtracking never ends", () => {
  const read = groupReader(ruleOf("((?<x>a|aa)+)+b|(?<y>a+)c"));
  const letters = "a".repeat(1e6);
  expect(read(`${letters}b`, false)).toMatchObject([{ start: 1e6 - 1, end: 1e6 }, { start: -1 }]);
  expect(read(`${letters}c`, false)).toMatchObject([{ start: -1 }, { start: 0, end: 1e6 }]);
});

test("deep patterns overflow no stack", () => {
  const stacked = groupReader(ruleOf(`(?<x>a)${"+".repeat(20_000)}`));
  expect(stacked("aaa", false)).toMatchObject([{ start: 2, end: 3 }]);
  const chain = range(10_000).map((at) => `D${at + 1}  (?<x>{D${at}})`);
  const nested = groupReader(ruleOf("b*{D10000}c*", `D0  a\n${chain.join("\n")}`));
  expect(nested("bac", false)).toMatchObject([{ start: 1, end: 2 }]);
});

test.for([
  `(?<x>.*)(${[..."abcdefghijkl"].map((letter) => `${letter}.*${letter}`).join("|")})`,
  "(?<x>a{0,5000})a{0,5000}",
  `(?<x>a*)${"+".repeat(40)}`,
])("%s runs into a limit, not on for ever", (pattern) => {
  expect(() => finderOf(pattern)).toThrow(LimitExceeded);
});
