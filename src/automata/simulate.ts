// Running an NFA directly, by keeping the set of all the states that it could be in (Thompson,
// 1968). That takes time linear in the input, times the size of the NFA.

import { DEAD, step, type Dfa } from "./dfa.js";
import { epsilonCloser, type Nfa } from "./nfa.js";

/** An automaton of either kind, seen as moving between sets of states. The empty set is dead. */
export interface Machine {
  start(index: number): readonly number[];
  step(states: readonly number[], charClass: number): readonly number[];
  /** First rule first. */
  accepts(states: readonly number[]): readonly number[];
}

export function simulateNfa(nfa: Nfa): Machine {
  const close = epsilonCloser(nfa);
  const rising = (a: number, b: number): number => a - b;
  return {
    start: (index) => close([nfa.starts[index]]).sort(rising),
    step(states, charClass) {
      const moved: number[] = [];
      for (const state of states) {
        for (const { classes, target } of nfa.states[state].edges) {
          if (classes.includes(charClass)) moved.push(target);
        }
      }
      return close(moved).sort(rising);
    },
    accepts: (states) =>
      states.flatMap((state) => (nfa.states[state].isFinal ? nfa.states[state].rule : [])),
  };
}

export function simulateDfa(dfa: Dfa): Machine {
  const asSet = (state: number): number[] => (state === DEAD ? [] : [state]);
  return {
    start: (index) => asSet(dfa.starts[index]),
    step: ([state = DEAD], charClass) => asSet(step(dfa, state, charClass)),
    accepts: ([state]) => dfa.accepts[state] ?? [],
  };
}
