import type { Analysis, ResolvedSpec } from "./analysis.js";
import type { Problem, Problems } from "../source/problems.js";
import type { Options } from "../spec/spec.js";
import { noteBackingUp } from "./backing-up.js";
import { lintConditions, lintDefinitions } from "./declarations.js";
import { Examples } from "./examples.js";
import { lintLineEnds } from "./line-ends.js";
import { noteUnclosedConditions, noteUncoveredInput } from "./notes.js";
import { lintRules } from "./rules.js";
import { isSilenced } from "./silencing.js";
import { lintTokens } from "./tokens.js";

export function lintText(resolved: ResolvedSpec, isCodeSound: boolean, problems: Problems): void {
  lintDefinitions(resolved, problems);
  lintConditions(resolved, problems);
  if (isCodeSound) lintTokens(resolved, problems);
}

export function lintAutomata(analysis: Analysis, problems: Problems): void {
  const examples = new Examples(analysis.automata.alphabet);
  lintRules(analysis, examples, problems);
  lintLineEnds(analysis, problems);
  if (!analysis.spec.options.verbose) return;
  noteUncoveredInput(analysis, examples, problems);
  noteUnclosedConditions(analysis, problems);
  noteBackingUp(analysis, examples, problems);
}

/** Each problem once and in the order of the text, less the warnings and notes that are silenced. */
export function problemsToReport(problems: readonly Problem[], options: Options): Problem[] {
  const files = [...new Set(problems.map(({ span }) => span.file))];
  const distinct = new Map(
    problems.map((problem) => [
      `${files.indexOf(problem.span.file)} ${problem.span.start} ${problem.message}`,
      problem,
    ]),
  );
  return [...distinct.values()]
    .filter((problem) => !isSilenced(problem, options))
    .sort(
      (a, b) =>
        files.indexOf(a.span.file) - files.indexOf(b.span.file) || a.span.start - b.span.start,
    );
}
