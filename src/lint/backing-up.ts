// Where the scanner reads on past a match, fails, and has to return to it.

import { DEAD, rowOf, statesThatCanFail, type Dfa } from "../automata/dfa.js";
import type { Problems } from "../source/problems.js";
import type { Span } from "../source/source-file.js";
import { count, quoteInput } from "../source/wording.js";
import type { Analysis } from "./analysis.js";
import type { Examples } from "./examples.js";
import { isSilenced } from "./silencing.js";

const MOST_SHOWN = 3;

interface BackUp {
  readonly span: Span;
  /** The most characters that may be read in vain. */
  readonly length: number;
  readonly message: string;
}

/** One note for all, as a large spec has hundreds, with the rules that can back up furthest. */
export function noteBackingUp(analysis: Analysis, examples: Examples, problems: Problems): void {
  const all = findBackUps(analysis, examples).filter(
    ({ span }) =>
      !isSilenced({ severity: "note", code: "backing-up", span }, analysis.spec.options),
  );
  if (all.length === 0) return;
  const [worst, ...next] = all.sort((a, b) => b.length - a.length || 0).slice(0, MOST_SHOWN);
  const lead =
    all.length > 1
      ? `${count(all.length, "rule")} can make the scanner back up, and none further than this one: `
      : "";
  problems.note(
    "backing-up",
    worst.span,
    lead + worst.message,
    next.map(({ span, message }) => ({ span, message })),
  );
}

/** The worst case of each rule. */
function findBackUps({ grammar, automata }: Analysis, examples: Examples): BackUp[] {
  const { minimal } = automata;
  const sources = undecidedSources(minimal);
  const goals = nearestRules(minimal, sources);
  const lengths = longestRuns(minimal, sources);
  const canFail = statesThatCanFail(minimal);
  const found = new Map<number, BackUp>();
  for (const arrival of examples.arrivals(minimal, minimal.starts)) {
    if (minimal.accepts[arrival.state].length === 0 || examples.endsInput(arrival)) continue;
    rowOf(minimal, arrival.state).forEach((state, charClass) => {
      if (state === DEAD || minimal.accepts[state].length > 0 || !canFail.has(state)) return;
      const { written } = grammar.rules[goals[state]];
      const further = { state, from: arrival, charClass };
      const length = lengths[state];
      if (
        !written ||
        length <= (found.get(goals[state])?.length ?? 0) ||
        examples.endsInput(further)
      )
        return;
      const reach =
        length === Infinity
          ? ", over any length of text"
          : length > 1
            ? `, over up to ${length} characters`
            : "";
      const message =
        `if this rule fails after ${quoteInput(examples.textOf(further))}, ` +
        `the scanner backs up to ${quoteInput(examples.textOf(arrival))}${reach}`;
      found.set(goals[state], { span: written.span, length, message });
    });
  }
  return [...found.values()];
}

/** For each state, those that lead to it and accept nothing. */
function undecidedSources(dfa: Dfa): number[][] {
  const sources = dfa.accepts.map((): number[] => []);
  dfa.accepts.forEach((rules, state) => {
    if (rules.length > 0) return;
    for (const target of new Set(rowOf(dfa, state)))
      if (target !== DEAD) sources[target].push(state);
  });
  return sources;
}

/** For each state that accepts nothing, the most such states in a row from it; Infinity before a loop. */
function longestRuns(dfa: Dfa, sources: readonly number[][]): number[] {
  const undecided = dfa.accepts.flatMap((rules, state) =>
    rules.length > 0 || state === DEAD ? [] : state,
  );
  const unsettled = new Int32Array(dfa.stateCount);
  for (const state of undecided) for (const source of sources[state]) unsettled[source]++;
  const lengths = dfa.accepts.map(() => 1);
  const queue = undecided.filter((state) => unsettled[state] === 0);
  for (const state of queue) {
    for (const source of sources[state]) {
      lengths[source] = Math.max(lengths[source], lengths[state] + 1);
      if (--unsettled[source] === 0) queue.push(source);
    }
  }
  return lengths.map((length, state) => (unsettled[state] > 0 ? Infinity : length));
}

/** For each state, the rule that the fewest further characters would have it accept. */
function nearestRules(dfa: Dfa, sources: readonly number[][]): number[] {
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
