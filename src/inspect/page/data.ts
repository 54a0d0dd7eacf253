// What `tslex explore` writes into the page as JSON.

import { minimize } from "../../automata/minimize.js";
import { runnableRules } from "../../automata/scanner-automata.js";
import { determinize } from "../../automata/subset.js";
import { unlimitedBudget } from "../../automata/budget.js";
import type { Subject } from "../subject.js";

export interface RuleSource {
  readonly file: number;
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

export interface PageData {
  readonly files: readonly { readonly name: string; readonly text: string }[];
  /** By rule; null for the default one. */
  readonly sources: readonly (RuleSource | null)[];
  readonly subject: Omit<Subject, "dfa" | "minimal">;
  /** For each rule that has a pattern, whether it can `REJECT`. */
  readonly rejects: readonly boolean[];
  readonly input: string;
  readonly condition: string | undefined;
  /** Scripts. A scanner's declares `yyModule`; `worker` is worker.ts. */
  readonly scanners: {
    readonly withActions: { readonly script: string } | { readonly obstacle: string };
    readonly rulesOnly: string;
    readonly worker: string;
  };
}

/** The DFAs' tables can take megabytes, so the page builds them again from the NFA. */
export function completeSubject({ subject, rejects }: PageData): Subject {
  const { dfa } = determinize(subject.nfa, unlimitedBudget());
  const minimal = minimize({ ...dfa, accepts: runnableRules(dfa, (rule) => rejects[rule]) });
  return { ...subject, dfa, minimal };
}
