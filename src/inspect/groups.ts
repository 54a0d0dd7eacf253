// The groups of a rule, found as a scanner would find them, from data that a page can hold.

import type { FixedPlace } from "../automata/groups/tagged-nfa.js";
import { yyMakeGroupTables, yyTraceGroups, type yyGroupTables } from "../runtime/groups.js";
import { lastAtMost } from "../source/source-file.js";

export interface GroupFinding {
  readonly names: readonly string[];
  readonly lists: readonly [number[], number[], number[], number[]];
  /** Undefined where every group is at a fixed place. */
  readonly state: number | undefined;
  readonly slotCount: number;
  readonly fixed: readonly [slot: number, place: FixedPlace][];
  readonly hasEnd: boolean;
}

/** Where a group is in a text; both are -1 if it took no part. */
export interface GroupSpan {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

const tablesOf = new WeakMap<GroupFinding, yyGroupTables>();

/** `text` is a match of the rule's head. */
export function findGroups(finding: GroupFinding, text: string, tookEnd: boolean): GroupSpan[] {
  const { names, lists, state, slotCount, fixed, hasEnd } = finding;
  const slots = new Int32Array(slotCount).fill(-1);
  if (state !== undefined) {
    const tables = tablesOf.get(finding) ?? yyMakeGroupTables(lastAtMost, ...lists);
    tablesOf.set(finding, tables);
    yyTraceGroups(tables, state, slots, slotCount, text, 0, text.length, tookEnd && hasEnd);
  }
  for (const [slot, { from, units }] of fixed)
    slots[slot] = from === "start" ? units : text.length - units;
  return names.map((name, at) => ({ name, start: slots[2 * at], end: slots[2 * at + 1] }));
}
