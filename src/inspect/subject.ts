// What the pictures, the trace and the page know of a spec: its automata and the names of things.

import type { Analysis } from "../lint/analysis.js";
import { buildAutomata, type Automata } from "../automata/scanner-automata.js";
import { ruleNumber } from "../emit/backends/numbering.js";
import { lineLabel, patternLabel, type GrammarRule } from "../grammar/grammar.js";
import { LimitExceeded, newBudget, unlimitedBudget } from "../automata/budget.js";
import { buildGroupFinders } from "../automata/groups/finders.js";
import { groupTables } from "../emit/backends/group-tables.js";
import { sizeLimits } from "../grammar/limits.js";
import type { GroupFinding } from "./groups.js";

export interface RuleInfo {
  /** As in the generated code: from 1, with the `<<EOF>>` rules last. */
  readonly number: number;
  readonly pattern: string;
  /** "line 3". The default rule has none. */
  readonly place: string | undefined;
  readonly hasTail: boolean;
  /** Only in the subject of a scan. */
  readonly groups?: GroupFinding;
}

export interface Subject extends Omit<Automata, "cuts"> {
  readonly conditions: readonly string[];
  /** By the index that the automata accept. */
  readonly rules: readonly RuleInfo[];
}

/** With `forScan`, it can also find the groups of a match, whether or not an action reads them. */
export function subjectOf(
  { spec, grammar, automata }: Analysis,
  { forScan = false } = {},
): Subject {
  return {
    ...automata,
    conditions: spec.conditions.map(({ name }) => name),
    rules: [...grammar.rules, ...grammar.endRules].map(({ written }, index) => ({
      number: ruleNumber(index),
      pattern: patternLabel(written),
      place: written && lineLabel(written.span, spec),
      hasTail: grammar.rules.at(index)?.tail !== undefined,
      groups:
        forScan && index < grammar.rules.length ? groupFindingOf(grammar.rules[index]) : undefined,
    })),
  };
}

/** Undefined if the rule has no groups, or if finding them, which no action asks for, passes a limit. */
export function groupFindingOf(rule: GrammarRule): GroupFinding | undefined {
  const names = rule.groups.map(({ name }) => name);
  if (names.length === 0) return undefined;
  try {
    const { alphabet, finders } = buildGroupFinders(
      [rule],
      new Map([[0, names]]),
      newBudget(sizeLimits()),
    );
    const { lists, starts } = groupTables(alphabet, finders);
    const [{ slots, hasEnd }] = finders;
    return {
      names,
      lists,
      state: starts.get(finders[0]),
      slotCount: slots.count,
      fixed: [...slots.fixed],
      hasEnd,
    };
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

/** The automata of one rule, built anew so that no other rule leaves a mark on them. */
export function subjectOfRule(analysis: Analysis, index: number): Subject {
  const { grammar } = analysis;
  const rule = grammar.rules[index];
  const alone = { ...rule, conditions: [0], atLineStart: false };
  const ruleSet = { rules: [alone], conditionCount: 1, lineEnds: grammar.lineEnds };
  return {
    ...buildAutomata(ruleSet, () => false, unlimitedBudget()),
    conditions: [rule.atLineStart ? "start ^" : "start"],
    rules: [subjectOf(analysis).rules[index]],
  };
}
