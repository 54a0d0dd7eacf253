// The automaton matches `head/tail` as `head tail`; what is left is to find where the head ends.
// If either side has one length, that is counting. Otherwise, as in JFlex, the head's DFA runs
// forward over the match and the reversed tail's backward: the last place where both accept is the
// longest head among the valid cuts.

import { charsOf, END_OF_INPUT, single, type CharSet } from "../pattern/char-set.js";
import type { Regex } from "../pattern/regex.js";
import { classOf, type Alphabet, type Partition } from "./alphabet.js";
import type { Budget } from "./budget.js";
import type { Dfa } from "./dfa.js";
import { minimize } from "./minimize.js";
import { reverse } from "./nfa.js";
import { determinize } from "./subset.js";
import { NfaBuilder } from "./thompson.js";

export type Cut =
  | {
      readonly kind: "head-units" | "tail-units" | "head-chars" | "tail-chars";
      readonly length: number;
    }
  | { readonly kind: "line-end" }
  | { readonly kind: "search"; readonly head: Dfa; readonly reversedTail: Dfa };

/** What the alphabet must tell apart for `$`. */
export const LINE_END_SETS: readonly CharSet[] = [
  charsOf("\n"),
  charsOf("\r"),
  single(END_OF_INPUT),
];

export function planCut(
  head: Regex,
  tail: Regex | "line-end",
  rule: number,
  partition: Partition,
  budget: Budget,
): Cut {
  if (head.units !== undefined) return { kind: "head-units", length: head.units };
  if (tail === "line-end") return { kind: "line-end" };
  if (tail.units !== undefined) return { kind: "tail-units", length: tail.units };
  if (tail.chars !== undefined) return { kind: "tail-chars", length: tail.chars };
  if (head.chars !== undefined) return { kind: "head-chars", length: head.chars };
  const headNfa = new NfaBuilder(partition, budget, rule).only(head);
  const tailNfa = new NfaBuilder(partition, budget, rule).only(tail);
  return {
    kind: "search",
    head: minimize(determinize(headNfa, budget).dfa),
    reversedTail: minimize(determinize(reverse(tailNfa), budget).dfa),
  };
}

/**
 * Adds `$` after a head that runs from `start` to `headEnd` and owns all states from `start` on:
 * CR LF, the end of input, or an LF that the head's last character does not make half of a CR LF.
 * Returns the state at which the rule now starts.
 */
export function connectLineEnd(
  builder: NfaBuilder,
  alphabet: Alphabet,
  { start, headEnd, final }: { start: number; headEnd: number; final: number },
): number {
  const { states } = builder;
  const [lineFeed, carriageReturn] = [classOf(alphabet, 10), classOf(alphabet, 13)];
  const head = states.slice(start);

  const epsilonSources = head.map((): number[] => []);
  head.forEach(({ epsilon }, index) => {
    for (const target of epsilon) epsilonSources[target - start].push(start + index);
  });
  const endsHead = new Set([headEnd]);
  for (const state of endsHead)
    for (const source of epsilonSources[state - start]) endsHead.add(source);

  let entry = start;
  const beforeLineFeed = builder.addState();
  const lastEdges = head.flatMap((state) =>
    state.edges.filter(({ target }) => endsHead.has(target)).map((edge) => ({ state, edge })),
  );
  if (lastEdges.some(({ edge }) => edge.classes.includes(carriageReturn))) {
    for (const { state, edge } of lastEdges) {
      const classes = edge.classes.filter((charClass) => charClass !== carriageReturn);
      if (classes.length > 0) state.edges.push({ classes, target: beforeLineFeed });
    }
    if (endsHead.has(start)) {
      // Not from `start` itself, to which a loop may return after a CR.
      entry = builder.addState();
      states[entry].epsilon.push(start, beforeLineFeed);
    }
  } else {
    states[headEnd].epsilon.push(beforeLineFeed);
  }
  states[headEnd].edges.push({ classes: [carriageReturn], target: beforeLineFeed });
  states[headEnd].edges.push({ classes: [alphabet.endOfInput], target: final });
  states[beforeLineFeed].edges.push({ classes: [lineFeed], target: final });
  return entry;
}
