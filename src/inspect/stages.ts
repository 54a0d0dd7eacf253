// The NFA, the DFA and the minimal DFA behind one interface, for whatever shows them.

import { unlimitedBudget } from "../automata/budget.js";
import { DEAD, rowOf, type Dfa } from "../automata/dfa.js";
import type { Nfa } from "../automata/nfa.js";
import { simulateDfa, simulateNfa, type Machine } from "../automata/simulate.js";
import { determinize, type Subsets } from "../automata/subset.js";
import type { Stage } from "./choices.js";
import type { Subject } from "./subject.js";

export const STAGE_NAMES: Readonly<Record<Stage, string>> = {
  nfa: "NFA",
  dfa: "DFA",
  min: "minimal DFA",
};

/** A state has at most one move on characters to each target. */
export interface Move {
  readonly target: number;
  /** Undefined for an epsilon edge. */
  readonly classes: readonly number[] | undefined;
}

export interface Automaton {
  readonly stage: Stage;
  readonly subject: Subject;
  readonly machine: Machine;
  /** By `startIndex`; may be DEAD. */
  readonly starts: readonly number[];
  movesOf(state: number): readonly Move[];
  /** For the DFA alone: the NFA states behind a state, of those that read a character or accept. */
  nfaStatesOf?(state: number): readonly number[];
}

export function automatonAt(subject: Subject, stage: Stage): Automaton {
  const { nfa } = subject;
  if (stage === "nfa") {
    const movesOf = (state: number): Move[] => nfaMoves(nfa, state);
    return { stage, subject, machine: simulateNfa(nfa), starts: nfa.starts, movesOf };
  }
  const dfa = stage === "dfa" ? subject.dfa : subject.minimal;
  let sets: Subsets["sets"] | undefined;
  const nfaStatesOf = (state: number): number[] => {
    sets ??= determinize(nfa, unlimitedBudget()).sets;
    return [...sets[state]];
  };
  return {
    stage,
    subject,
    machine: simulateDfa(dfa),
    starts: dfa.starts,
    movesOf: (state) => dfaMoves(dfa, state),
    nfaStatesOf: stage === "dfa" ? nfaStatesOf : undefined,
  };
}

function nfaMoves({ states }: Nfa, state: number): Move[] {
  const { edges, epsilon } = states[state];
  const steps = edges.flatMap(({ classes, target }) =>
    classes.map((charClass) => [charClass, target] as const),
  );
  const free = [...new Set(epsilon)].map((target) => ({ target, classes: undefined }));
  return [...groupByTarget(steps), ...free];
}

function dfaMoves(dfa: Dfa, state: number): Move[] {
  return groupByTarget(rowOf(dfa, state).entries());
}

function groupByTarget(steps: Iterable<readonly [charClass: number, target: number]>): Move[] {
  const byTarget = new Map<number, Set<number>>();
  for (const [charClass, target] of steps) {
    if (target !== DEAD)
      byTarget.set(target, (byTarget.get(target) ?? new Set<number>()).add(charClass));
  }
  return Array.from(byTarget, ([target, classes]) => ({ target, classes: [...classes] }));
}
