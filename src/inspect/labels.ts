// How rules, states and classes are written, the same in every picture, table and trace.

import { classSets, type Alphabet } from "../automata/alphabet.js";
import { union, type CharSet } from "../pattern/char-set.js";
import { describeSet } from "../pattern/describe.js";
import { figure, listOf, quoteInput } from "../source/wording.js";
import type { RuleInfo } from "./subject.js";

const EPSILON = "ε";

const MOST_RULES = 4;

/** "rule 2 `[a-z]+` (line 7)" */
export function ruleTitle({ number, pattern, place }: RuleInfo): string {
  return place ? `rule ${number} \`${pattern}\` (${place})` : `rule ${number} (the default rule)`;
}

/** "rule 2", "rules 2 and 5", or the first few and how many more. */
export function ruleNumbers(rules: readonly RuleInfo[]): string {
  const named = rules.slice(0, MOST_RULES).map(({ number }) => String(number));
  if (rules.length > MOST_RULES) named.push(`${figure(rules.length - MOST_RULES)} more`);
  return `${rules.length === 1 ? "rule" : "rules"} ${listOf(named)}`;
}

/** Rising numbers as "1,4-7,9". Past `mostRuns` it ends in the count of those left out. */
export function numberRuns(numbers: readonly number[], mostRuns = Infinity): string {
  const runs: string[] = [];
  let at = 0;
  while (at < numbers.length && runs.length < mostRuns) {
    let last = at;
    while (numbers[last + 1] === numbers[last] + 1) last++;
    if (last === at + 1) last = at;
    runs.push(last === at ? String(numbers[at]) : `${numbers[at]}-${numbers[last]}`);
    at = last + 1;
  }
  return runs.join(",") + (at < numbers.length ? ` and ${figure(numbers.length - at)} more` : "");
}

const setsOfAlphabets = new WeakMap<Alphabet, CharSet[]>();

/** The characters of `classes` as a pattern would have them; undefined is an epsilon edge. */
export function classesLabel(alphabet: Alphabet, classes: readonly number[] | undefined): string {
  if (classes === undefined) return EPSILON;
  const sets = setsOfAlphabets.get(alphabet) ?? classSets(alphabet);
  setsOfAlphabets.set(alphabet, sets);
  const label = describeSet(union(classes.map((charClass) => sets[charClass])));
  // Bare, a dot would be hard to see and would read as "any", and the letter ε as no letter at all.
  return /^[\p{P}\p{S}\u03b5]$/u.test(label) ? quoteInput(label) : label;
}
