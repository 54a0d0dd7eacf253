// Facts that are no fault, but that an author may not know: what is not covered, and where the
// scanner backs up.

import type { Analysis } from "./analysis.js";
import { classSets } from "../automata/alphabet.js";
import { DEAD, rowOf, step, type Dfa } from "../automata/dfa.js";
import { startIndex } from "../automata/scanner-automata.js";
import { union } from "../pattern/char-set.js";
import { describeSet } from "../pattern/describe.js";
import type { Problems } from "../source/problems.js";
import { listOf, quoteInput, quoteSource } from "../source/wording.js";
import type { Examples } from "./examples.js";

const MOST_EXAMPLES = 4;

export function noteUncoveredInput(
  { spec, automata }: Analysis,
  examples: Examples,
  problems: Problems,
): void {
  const { minimal, alphabet } = automata;
  const sets = classSets(alphabet);
  const rejects = (state: number): boolean => state === DEAD || minimal.accepts[state].length === 0;
  const deadClasses = (state: number): number[] =>
    sets.flatMap((_, at) =>
      at !== alphabet.endOfInput && step(minimal, state, at) === DEAD ? at : [],
    );

  spec.conditions.forEach(({ name, span = spec.rulesMarker }, condition) => {
    // A `^` only adds rules, so whatever is uncovered at a line's start is so within a line too.
    const start = minimal.starts[startIndex(condition, false)];
    const unstarted = deadClasses(start);
    const inputs = unstarted.slice(0, 1).map((charClass) => examples.characterOf(charClass));
    for (const arrival of examples.arrivals(minimal, [start], rejects)) {
      if (inputs.length >= MOST_EXAMPLES) break;
      if (!rejects(arrival.state) || examples.endsInput(arrival)) continue;
      const text = examples.textOf(arrival);
      if (inputs.some((shorter) => text.startsWith(shorter))) continue;
      const [ending] = deadClasses(arrival.state);
      if (rejects(step(minimal, arrival.state, alphabet.endOfInput))) inputs.push(text);
      else if (ending !== undefined) inputs.push(text + examples.characterOf(ending));
    }
    if (inputs.length === 0) return;
    const characters = describeSet(union(unstarted.map((charClass) => sets[charClass])), 12);
    const more = unstarted.length > 0 ? `; no match starts with ${characters}` : "";
    const message = `in ${quoteSource(name)}, no rule matches ${listOf(inputs.map(quoteInput), "or")}${more}`;
    problems.note("uncovered-input", span, message);
  });
}

export function noteBackingUp(
  { grammar, automata }: Analysis,
  examples: Examples,
  problems: Problems,
): void {
  const { minimal } = automata;
  const goals = nearestRules(minimal);
  const noted = new Set<number>();
  for (const arrival of examples.arrivals(minimal, minimal.starts)) {
    if (minimal.accepts[arrival.state].length === 0 || examples.endsInput(arrival)) continue;
    rowOf(minimal, arrival.state).forEach((state, charClass) => {
      if (state === DEAD || minimal.accepts[state].length > 0) return;
      const { written } = grammar.rules[goals[state]];
      const further = { state, from: arrival, charClass };
      if (!written || noted.has(goals[state]) || examples.endsInput(further)) return;
      noted.add(goals[state]);
      problems.note(
        "backing-up",
        written.span,
        `if this rule fails after ${quoteInput(examples.textOf(further))}, ` +
          `the scanner backs up to ${quoteInput(examples.textOf(arrival))}`,
      );
    });
  }
}

/** For each state, the rule that the fewest further characters would have it accept. */
function nearestRules(dfa: Dfa): number[] {
  const sources = dfa.accepts.map((): number[] => []);
  dfa.accepts.forEach((rules, state) => {
    if (rules.length > 0) return;
    for (const target of new Set(rowOf(dfa, state)))
      if (target !== DEAD) sources[target].push(state);
  });
  const goals = dfa.accepts.map((rules) => rules[0] ?? -1);
  const queue = goals.flatMap((rule, state) => (rule < 0 ? [] : state));
  for (const state of queue) {
    for (const source of sources[state]) {
      if (goals[source] >= 0) continue;
      goals[source] = goals[state];
      queue.push(source);
    }
  }
  return goals;
}
