// Goes through a match again on an automaton, to find out why it came out as it did.

import { classOf } from "../../automata/alphabet.js";
import { startIndex } from "../../automata/scanner-automata.js";
import { simulateDfa, simulateNfa, type Machine } from "../../automata/simulate.js";
import { END_OF_INPUT } from "../../pattern/char-set.js";
import { findGroups, type GroupSpan } from "../groups.js";
import type { Automaton } from "../stages.js";
import type { Subject } from "../subject.js";
import type { Attempt, Observation } from "./observation.js";

export interface Step {
  /** What was read, which may be END_OF_INPUT. */
  readonly codePoint: number;
  /** The units read so far. */
  readonly length: number;
  /** Where that led; nowhere, if the automaton is stuck. */
  readonly states: readonly number[];
  /** Every rule that matches all that has been read, first rule first. */
  readonly accepts: readonly number[];
}

export interface RuleMatch {
  readonly rule: number;
  /** How many of the steps it takes, its tail included. */
  readonly steps: number;
  readonly text: string;
  readonly takesEnd: boolean;
}

/** Why a rule's best match did not run: it gave way itself, stands later, or is not as long. */
export interface Rival extends RuleMatch {
  readonly reason: "rejected" | "later" | "shorter";
}

export interface Explanation {
  readonly start: readonly number[];
  /** Up to and including the one on which the automaton is stuck, or the end of input. */
  readonly steps: readonly Step[];
  readonly winner: RuleMatch | undefined;
  readonly rivals: readonly Rival[];
  /** What the automaton got through beyond its last accept, and the rules that it hoped for there. */
  readonly backUp: { readonly text: string; readonly rules: readonly number[] } | undefined;
  readonly cut: { readonly head: string; readonly tail: string } | undefined;
  /** Those of the winner, as indexes into its text. */
  readonly groups: readonly GroupSpan[];
}

export function explain(
  { subject, machine }: Automaton,
  { attempt, rejections, kept }: Pick<Observation, "attempt" | "rejections" | "kept">,
): Explanation {
  const start = machine.start(startIndex(attempt.condition, attempt.atLineStart));
  const steps = walk(subject, machine, start, attempt);
  const textOf = (count: number): string => textRead(attempt, steps, count);

  // The scanner's order of preference: the longest first, and among equals the first rule.
  let winner: RuleMatch | undefined;
  let rank = 0;
  const rivals = new Map<number, Rival>();
  for (let count = steps.length; count > 0; count--) {
    const takesEnd = steps[count - 1].codePoint === END_OF_INPUT;
    for (const rule of steps[count - 1].accepts) {
      const isWinner = rank++ === rejections;
      if (!isWinner && (rivals.has(rule) || rule === winner?.rule)) continue;
      const match = { rule, steps: count, text: textOf(count), takesEnd };
      const reason = !winner ? "rejected" : winner.steps === count ? "later" : "shorter";
      if (isWinner) winner = match;
      else rivals.set(rule, { ...match, reason });
    }
  }

  const accepted = steps.findLastIndex(({ accepts }) => accepts.length > 0) + 1;
  const survived = steps.findLastIndex(({ states }) => states.length > 0) + 1;
  const overrun = textOf(survived).slice(textOf(accepted).length);
  const backUp =
    overrun === ""
      ? undefined
      : { text: overrun, rules: rulesUnderWay(subject, attempt, steps.slice(0, survived)) };
  const { hasTail = false, groups: finding } = winner ? subject.rules[winner.rule] : {};
  const head = winner?.text.slice(0, kept) ?? "";
  const cut =
    winner && hasTail && (kept < winner.text.length || winner.takesEnd)
      ? { head, tail: winner.text.slice(kept) }
      : undefined;
  const groups = winner && finding ? findGroups(finding, head, winner.takesEnd) : [];
  return { start, steps, winner, rivals: [...rivals.values()], backUp, cut, groups };
}

/** What the first `count` of the steps have read. */
export function textRead({ text, from }: Attempt, steps: readonly Step[], count: number): string {
  return text.slice(from, from + (steps[count - 1]?.length ?? 0));
}

function walk(
  { alphabet, dfa }: Subject,
  machine: Machine,
  states: readonly number[],
  { text, from, condition, atLineStart }: Attempt,
): Step[] {
  // The minimal DFA has forgotten the rules that lose, so the full one goes along to name them.
  const full = simulateDfa(dfa);
  let fullState = full.start(startIndex(condition, atLineStart));
  const steps: Step[] = [];
  for (let length = 0; ;) {
    const codePoint = text.codePointAt(from + length) ?? END_OF_INPUT;
    const charClass = classOf(alphabet, codePoint);
    if (codePoint !== END_OF_INPUT) length += codePoint > 0xffff ? 2 : 1;
    states = machine.step(states, charClass);
    fullState = full.step(fullState, charClass);
    steps.push({ codePoint, length, states, accepts: full.accepts(fullState) });
    if (states.length === 0 || codePoint === END_OF_INPUT) return steps;
  }
}

const simulations = new WeakMap<Subject, Machine>();

/** Only the NFA's states tell which rule they belong to. */
function rulesUnderWay(subject: Subject, attempt: Attempt, steps: readonly Step[]): number[] {
  const { nfa, alphabet } = subject;
  const machine = simulations.get(subject) ?? simulateNfa(nfa);
  simulations.set(subject, machine);
  let states = machine.start(startIndex(attempt.condition, attempt.atLineStart));
  for (const { codePoint } of steps) states = machine.step(states, classOf(alphabet, codePoint));
  return [...new Set(states.map((state) => nfa.states[state].rule))];
}
