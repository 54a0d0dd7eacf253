// What the pictures, the trace and the page know of a spec: its automata and the names of things.

import type { Analysis } from "../lint/analysis.js";
import { buildAutomata, type Automata } from "../automata/scanner-automata.js";
import { ruleNumber } from "../emit/backends/numbering.js";
import { lineLabel, patternLabel } from "../grammar/grammar.js";
import { unlimitedBudget } from "../automata/budget.js";

export interface RuleInfo {
  /** As in the generated code: from 1, with the `<<EOF>>` rules last. */
  readonly number: number;
  readonly pattern: string;
  /** "line 3". The default rule has none. */
  readonly place: string | undefined;
}

export interface Subject extends Omit<Automata, "cuts"> {
  readonly conditions: readonly string[];
  /** By the index that the automata accept. */
  readonly rules: readonly RuleInfo[];
}

export function subjectOf({ spec, grammar, automata }: Analysis): Subject {
  return {
    ...automata,
    conditions: spec.conditions.map(({ name }) => name),
    rules: [...grammar.rules, ...grammar.endRules].map(({ written }, index) => ({
      number: ruleNumber(index),
      pattern: patternLabel(written),
      place: written && lineLabel(written.span, spec),
    })),
  };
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
