import type { NfaEdge } from "./nfa.js";

export const DEAD = -1;

export interface Dfa {
  readonly stateCount: number;
  readonly classCount: number;
  /** The state after `state` on `class` is at `state * classCount + class`, and may be DEAD. */
  readonly next: Int32Array;
  /** The rules that each state accepts, first rule first. Equal lists are the same array. */
  readonly accepts: readonly (readonly number[])[];
  /** One for each start of the NFA it came from. A minimal DFA's may be DEAD. */
  readonly starts: readonly number[];
}

export function step(dfa: Dfa, state: number, charClass: number): number {
  return state === DEAD ? DEAD : dfa.next[state * dfa.classCount + charClass];
}

export function rowOf(dfa: Dfa, state: number): Int32Array {
  return dfa.next.subarray(state * dfa.classCount, (state + 1) * dfa.classCount);
}

/** A state's row as the edges of an NFA, in which the DFA's states are `copies`. */
export function edgesOf(dfa: Dfa, state: number, copies: readonly number[]): NfaEdge[] {
  const byTarget = new Map<number, number[]>();
  rowOf(dfa, state).forEach((target, charClass) => {
    if (target === DEAD) return;
    if (!byTarget.get(target)?.push(charClass)) byTarget.set(target, [charClass]);
  });
  return Array.from(byTarget, ([target, classes]) => ({ classes, target: copies[target] }));
}

/** Returns a function that gives the same array for equal lists. */
export function listInterner(): (list: readonly number[]) => readonly number[] {
  const lists = new Map<string, readonly number[]>();
  return (list) => {
    const key = list.join();
    const known = lists.get(key) ?? list;
    lists.set(key, known);
    return known;
  };
}

/**
 * The states from which a scan can stop without having accepted again. A rule such as
 * `#(?until:\n|<<EOF>>)` has none: it accepts whatever follows.
 */
export function statesThatCanFail(dfa: Dfa): Set<number> {
  const isWaiting = (state: number): boolean => state !== DEAD && dfa.accepts[state].length === 0;
  const sources = dfa.accepts.map((): number[] => []);
  const failing = new Set<number>();
  for (let state = 0; state < dfa.stateCount; state++) {
    if (!isWaiting(state)) continue;
    const row = rowOf(dfa, state);
    // The last class is the end of input.
    if (row.includes(DEAD) || isWaiting(row[row.length - 1])) failing.add(state);
    else for (const target of new Set(row)) sources[target].push(state);
  }
  for (const state of failing) for (const source of sources[state]) failing.add(source);
  return failing;
}

/** Whether a scan can go on for ever and then fail to accept again. */
export function hasUnboundedBackUp(dfa: Dfa): boolean {
  // Peel off such states that no other leads to; any that remain lie on or after a cycle.
  const failing = statesThatCanFail(dfa);
  const isWaiting = (state: number): boolean => failing.has(state);
  const waiting = [...failing];
  const incoming = new Int32Array(dfa.stateCount);
  for (const state of waiting) {
    for (const target of rowOf(dfa, state)) if (isWaiting(target)) incoming[target]++;
  }
  const peeled = waiting.filter((state) => incoming[state] === 0);
  for (const state of peeled) {
    for (const target of rowOf(dfa, state)) {
      if (isWaiting(target) && --incoming[target] === 0) peeled.push(target);
    }
  }
  return peeled.length < waiting.length;
}
