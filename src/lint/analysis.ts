import type { GroupFinders } from "../automata/groups/finders.js";
import type { Automata } from "../automata/scanner-automata.js";
import type { Grammar, GrammarRule } from "../grammar/grammar.js";
import type { Span } from "../source/source-file.js";
import type { SpecCode } from "../spec/code/read-code.js";
import type { Spec } from "../spec/spec.js";

/** What is known of a spec before its automata are built. */
export interface ResolvedSpec {
  readonly spec: Spec;
  readonly code: SpecCode;
  readonly grammar: Grammar;
}

/** All that is known of a sound spec. */
export interface Analysis extends ResolvedSpec {
  readonly automata: Automata;
  readonly groupFinders: GroupFinders;
  readonly canReject: (rule: number) => boolean;
}

/** For each action, the rules that share it, less those for the end of input. */
export function rulesByAction({ rules }: Grammar): Map<Span, GrammarRule[]> {
  const sharing = new Map<Span, GrammarRule[]>();
  for (const rule of rules) {
    if (rule.written === undefined) continue;
    const { action } = rule.written;
    if (!sharing.get(action)?.push(rule)) sharing.set(action, [rule]);
  }
  return sharing;
}
