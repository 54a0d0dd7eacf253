// The shortest texts that lead a DFA to some of its states: a breadth-first walk that may enter each
// state once for each text that is wanted, and keeps to states from which a goal can be reached.

import { classSets } from "../automata/alphabet.js";
import { DEAD, rowOf, type Dfa } from "../automata/dfa.js";
import type { Automata } from "../automata/scanner-automata.js";
import { difference, single, type CharSet } from "../pattern/char-set.js";
import { sampleOf } from "../pattern/describe.js";

export interface Sample {
  readonly text: string;
  /** Whether the input has to end after it. */
  readonly endsInput: boolean;
}

export function shortestTexts(
  { dfa, alphabet }: Automata,
  starts: readonly number[],
  isGoal: (state: number) => boolean,
  most: number,
): Sample[] {
  const moves = classSets(alphabet)
    .slice(0, alphabet.endOfInput)
    .flatMap((set, charClass) => samplesOf(set, most).map((one) => ({ ...one, charClass })))
    .sort((a, b) => a.rank - b.rank || a.codePoint - b.codePoint);
  const isUseful = leadsToGoal(dfa, isGoal);
  const found = new Map<string, Sample>();
  const visits = new Uint8Array(dfa.stateCount);
  const queue = [...new Set(starts)].flatMap((state) =>
    isUseful(state) ? { state, text: "" } : [],
  );
  for (const { state, text } of queue) {
    const row = rowOf(dfa, state);
    const atEnd = row[alphabet.endOfInput];
    const endsInput = !isGoal(state);
    // A match is never empty.
    if (text !== "" && (!endsInput || (atEnd !== DEAD && isGoal(atEnd))))
      found.set(text, found.get(text) ?? { text, endsInput });
    if (found.size === most) break;
    for (const { charClass, codePoint } of moves) {
      const next = row[charClass];
      if (!isUseful(next) || visits[next] === most) continue;
      visits[next]++;
      queue.push({ state: next, text: text + String.fromCodePoint(codePoint) });
    }
  }
  return [...found.values()];
}

function samplesOf(set: CharSet, most: number): ReturnType<typeof sampleOf>[] {
  const samples = [];
  for (let rest = set; rest.length > 0 && samples.length < most;) {
    const sample = sampleOf(rest);
    samples.push(sample);
    rest = difference(rest, single(sample.codePoint));
  }
  return samples;
}

function leadsToGoal(dfa: Dfa, isGoal: (state: number) => boolean): (state: number) => boolean {
  const sources = dfa.accepts.map((): number[] => []);
  const useful = new Set<number>();
  for (let state = 0; state < dfa.stateCount; state++) {
    if (isGoal(state)) useful.add(state);
    for (const target of rowOf(dfa, state))
      if (target !== DEAD && sources[target].at(-1) !== state) sources[target].push(state);
  }
  for (const state of useful) for (const source of sources[state]) useful.add(source);
  return (state) => useful.has(state);
}
