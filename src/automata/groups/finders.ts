// What finds a rule's groups once it has won. The scanner's own DFA knows nothing of them.

import { ANY } from "../../pattern/char-set.js";
import { charSetsIn, type Regex } from "../../pattern/regex.js";
import { partition as partitionSets, type Alphabet } from "../alphabet.js";
import { LimitExceeded, type Budget } from "../budget.js";
import { determinizeInOrder, type Row } from "./ordered-subset.js";
import { assignSlots, type Slots } from "./slots.js";
import { buildTaggedNfa } from "./tagged-nfa.js";

export interface GroupFinder {
  readonly rule: number;
  readonly names: readonly string[];
  readonly slots: Slots;
  /** None if every group stands at fixed places. */
  readonly rows: readonly Row[];
  /** Whether the head can take the end of input. */
  readonly hasEnd: boolean;
}

export interface GroupFinders {
  /** By rule, the names whose spans are found, in the order in which they are given. */
  readonly wanted: ReadonlyMap<number, readonly string[]>;
  readonly alphabet: Alphabet;
  readonly finders: readonly GroupFinder[];
}

/** The scanner's own automaton is within the limits, but the one for a rule's groups is not. */
export class GroupLimitExceeded extends LimitExceeded {}

/** A rule need not have all the names that are wanted of it. Throws GroupLimitExceeded. */
export function buildGroupFinders(
  rules: readonly { readonly writtenHead: Regex }[],
  wanted: ReadonlyMap<number, readonly string[]>,
  budget: Budget,
): GroupFinders {
  const heads = [...wanted.keys()].map((rule) => rules[rule].writtenHead);
  const partition = partitionSets([ANY, ...charSetsIn(heads)]);
  const { alphabet } = partition;
  const finders = [...wanted].map(([rule, names], index): GroupFinder => {
    try {
      const nfa = buildTaggedNfa(heads[index], names, rule, partition, budget);
      const slots = assignSlots(nfa.sites, names);
      const rows = determinizeInOrder(nfa, slots, { rule, classCount: alphabet.size }, budget);
      return { rule, names, slots, rows, hasEnd: heads[index].hasEnd };
    } catch (error) {
      throw error instanceof LimitExceeded ? new GroupLimitExceeded(error.limit, rule) : error;
    }
  });
  return { wanted, alphabet, finders };
}
