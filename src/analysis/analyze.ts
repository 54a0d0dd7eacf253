// The front half of the pipeline, which every command shares: text, spec, grammar, automata, lint.

import { LimitExceeded, newBudget } from "../automata/budget.js";
import { buildGroupFinders, GroupLimitExceeded } from "../automata/groups/finders.js";
import { buildAutomata } from "../automata/scanner-automata.js";
import type { Grammar } from "../grammar/grammar.js";
import { sizeLimits, type SizeLimits } from "../grammar/limits.js";
import type { Analysis } from "../lint/analysis.js";
import { lintAutomata, problemsToReport } from "../lint/lint.js";
import { summarise } from "../lint/summary.js";
import { Problems, type Problem } from "../source/problems.js";
import { figure } from "../source/wording.js";
import type { SpecCode } from "../spec/code/read-code.js";
import { draftSpec, type Draft } from "./draft.js";
import type { AnalyzeOptions } from "./options.js";
import type { Stats } from "./stats.js";
import { wantedGroups } from "./wanted-groups.js";

export type { AnalyzeOptions, Stats };

export interface Report {
  /** Undefined if there is an error. */
  readonly analysis: Analysis | undefined;
  readonly problems: readonly Problem[];
  readonly stats: Stats;
}

/** With `ignoreCode`, faults in the spec's code are not faults: it need not even be TypeScript. */
export function analyze(
  source: string,
  options: AnalyzeOptions,
  { ignoreCode = false } = {},
): Report {
  const draft = draftSpec(source, options, { ignoreCode });
  const report = analyzeDraft(draft, options);
  return { ...report, problems: summarise(report.problems, draft) };
}

/** Builds the automata, and adds what they prove to the draft's problems. Each is listed, however many. */
export function analyzeDraft(draft: Draft, options: AnalyzeOptions): Report {
  const { spec, grammar, code, areRulesSound } = draft;
  const problems = new Problems();
  for (const problem of draft.problems) problems.add(problem);
  const limits = sizeLimits(options.maxStates);
  const canReject = rejectTest(grammar, code);

  let analysis: Analysis | undefined;
  try {
    const budget = newBudget(limits, options.onProgress);
    if (areRulesSound) {
      analysis = {
        spec,
        code,
        grammar,
        canReject,
        automata: buildAutomata(grammar, canReject, budget),
        groupFinders: buildGroupFinders(grammar.rules, wantedGroups(draft), budget),
      };
      lintAutomata(analysis, problems);
    }
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    const span = grammar.rules[error.rule]?.written?.span ?? spec.rulesMarker;
    problems.error("limit", span, describeLimit(error, limits));
  }
  return {
    analysis: problems.errorCount === 0 ? analysis : undefined,
    problems: problemsToReport(problems.list, spec.options),
    stats: {
      rules: spec.rules.length,
      nfaStates: analysis?.automata.nfa.states.length ?? 0,
      dfaStates: analysis?.automata.dfa.stateCount ?? 0,
      minStates: analysis?.automata.minimal.stateCount ?? 0,
    },
  };
}

export function rejectTest({ rules }: Grammar, code: SpecCode): (rule: number) => boolean {
  const anyCan = [code.members, code.before, code.entry].some(({ api }) => api.has("reject"));
  return (rule) => {
    const { written } = rules[rule];
    return (
      anyCan ||
      (written !== undefined && code.actions.get(written.action)?.api.has("reject") === true)
    );
  };
}

function describeLimit(error: LimitExceeded, limits: SizeLimits): string {
  const { limit } = error;
  const what: Record<keyof SizeLimits, string> = {
    nfaStates: "NFA states",
    dfaStates: "DFA states",
    stateSetTotal: "NFA states in the sets behind its DFA states",
    tableCells: "table cells",
    steps: "steps to build",
  };
  const amount = `more than ${figure(limits[limit])} ${what[limit]}`;
  if (error instanceof GroupLimitExceeded) {
    return (
      `finding this rule's groups needs ${amount}, as its parts can share a text in too many ways: ` +
      "make them overlap less, take the text apart in the action, or raise --max-states"
    );
  }
  const cause =
    limit === "nfaStates"
      ? "Each repeat count and each use of a definition is written out"
      : "A counted repeat after something that matches the same characters is the usual cause";
  return (
    `the automaton needs ${amount}, and this rule adds the ` +
    `most. ${cause}: match more loosely and check the rest in the action, or raise --max-states`
  );
}
