// The front half of the pipeline, which every command shares: text, spec, grammar, automata, lint.

import { LimitExceeded, newBudget } from "../automata/budget.js";
import { buildAutomata } from "../automata/scanner-automata.js";
import { checkEmittable } from "../lint/module-names.js";
import { resolveGrammar, type Grammar } from "../grammar/grammar.js";
import { sizeLimits, type SizeLimits } from "../grammar/limits.js";
import type { Analysis } from "../lint/analysis.js";
import { lint, problemsToReport } from "../lint/lint.js";
import { Problems, type Problem } from "../source/problems.js";
import { sourceFile } from "../source/source-file.js";
import { figure } from "../source/wording.js";
import { readCode, type SpecCode } from "../spec/code/read-code.js";
import type { ReadFile } from "../spec/includes.js";
import { readSpec } from "../spec/read-spec.js";
import type { Adapter, Dialect, Options } from "../spec/spec.js";

export interface AnalyzeOptions {
  /** Names the spec in diagnostics; `%include` is relative to it, and its ending hints at the dialect. */
  filename?: string | undefined;
  dialect?: Dialect | undefined;
  /** Of the module; "ts" unless given. */
  language?: "ts" | "js" | undefined;
  /** Also generate `StreamLexer` and `tokenizeStream`. */
  stream?: boolean | undefined;
  adapters?: readonly Adapter[] | undefined;
  /** flex's `-i`, `-l`, `-X` and `-d`. */
  ignoreCase?: boolean | undefined;
  lexCompat?: boolean | undefined;
  posixCompat?: boolean | undefined;
  debug?: boolean | undefined;
  /** Overrides `%option default`: whether unmatched input is echoed. */
  echoUnmatched?: boolean | undefined;
  /** Adds the notes of `tslex lint` to the diagnostics. */
  verbose?: boolean | undefined;
  /** False silences all warnings. */
  warn?: boolean | undefined;
  /** Codes of warnings to silence. */
  allow?: readonly string[] | undefined;
  /** The most DFA states to build; the other size limits grow with it. */
  maxStates?: number | undefined;
  /** Gives the text of an included file. */
  readFile?: ReadFile | undefined;
  /** Called now and then while the DFA is built, with the number of its states so far. */
  onProgress?: ((states: number) => void) | undefined;
}

/** The dead state is not counted. All but `rules` are 0 where an error stopped the construction. */
export interface Stats {
  rules: number;
  nfaStates: number;
  dfaStates: number;
  minStates: number;
}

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
  const problems = new Problems();
  const limits = sizeLimits(options.maxStates);
  const file = sourceFile(options.filename ?? "<spec>", source);
  const compatibility = { lex: options.lexCompat ?? false, posix: options.posixCompat ?? false };
  const { dialect, readFile = refuseToRead } = options;

  const spec = readSpec(file, { dialect, readFile, compatibility }, problems);
  overrideOptions(spec.options, options);
  const grammar = resolveGrammar(spec, limits, problems);
  const areRulesSound = problems.errorCount === 0;

  const codeProblems = ignoreCode ? new Problems() : problems;
  const code = readCode(spec, codeProblems);
  checkEmittable(spec, code, codeProblems, options.language);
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
      };
      lint(analysis, codeProblems.errorCount === 0, problems);
    }
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    const span = grammar.rules[error.rule]?.written?.span ?? spec.rulesMarker;
    problems.error("limit", span, describeLimit(error.limit, limits));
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

function refuseToRead(): never {
  throw new Error("no `readFile` was given");
}

/** What the caller asks for comes on top of what the spec does. */
function overrideOptions(own: Options, given: AnalyzeOptions): void {
  own.ignoreCase ||= given.ignoreCase ?? false;
  own.stream ||= given.stream ?? false;
  own.debug ||= given.debug ?? false;
  own.verbose ||= given.verbose ?? false;
  own.warn &&= given.warn ?? true;
  own.echoUnmatched = given.echoUnmatched ?? own.echoUnmatched;
  own.adapters.push(...(given.adapters ?? []));
  own.allow.push(...(given.allow ?? []));
}

function rejectTest({ rules }: Grammar, code: SpecCode): (rule: number) => boolean {
  const anyCan = [code.members, code.before, code.entry].some(({ api }) => api.has("reject"));
  return (rule) => {
    const { written } = rules[rule];
    return (
      anyCan ||
      (written !== undefined && code.actions.get(written.action)?.api.has("reject") === true)
    );
  };
}

function describeLimit(limit: keyof SizeLimits, limits: SizeLimits): string {
  const what: Record<keyof SizeLimits, string> = {
    nfaStates: "NFA states",
    dfaStates: "DFA states",
    stateSetTotal: "NFA states in the sets behind its DFA states",
    tableCells: "table cells",
    steps: "steps to build",
  };
  const cause =
    limit === "nfaStates"
      ? "Each repeat count and each use of a definition is written out"
      : "A counted repeat after something that matches the same characters is the usual cause";
  return (
    `the automaton needs more than ${figure(limits[limit])} ${what[limit]}, and this rule adds the ` +
    `most. ${cause}: match more loosely and check the rest in the action, or raise --max-states`
  );
}
