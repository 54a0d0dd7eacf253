// All that is known of a spec short of its automata. It is quick, and there for a faulty spec too.

import { resolveGrammar } from "../grammar/grammar.js";
import { sizeLimits } from "../grammar/limits.js";
import type { ResolvedSpec } from "../lint/analysis.js";
import { checkDocument } from "../lint/documents.js";
import { lintText, problemsToReport } from "../lint/lint.js";
import { checkMatchParts } from "../lint/match-parts.js";
import { checkEmittable } from "../lint/module-names.js";
import { Problems, type Problem } from "../source/problems.js";
import { sourceFile } from "../source/source-file.js";
import { readCode } from "../spec/code/read-code.js";
import { readSpec } from "../spec/read-spec.js";
import type { Spec } from "../spec/spec.js";
import { overrideOptions, type AnalyzeOptions } from "./options.js";

export interface Draft extends ResolvedSpec {
  /** As they are reported. The automata only add to them. */
  readonly problems: readonly Problem[];
  /** Whether automata can be built: the layout and the patterns have no error. */
  readonly areRulesSound: boolean;
}

/** With `ignoreCode`, faults in the spec's code are not faults: it need not even be TypeScript. */
export function draftSpec(
  source: string,
  options: AnalyzeOptions,
  { ignoreCode = false } = {},
): Draft {
  const problems = new Problems();
  const spec = readSource(source, options, problems);
  const grammar = resolveGrammar(spec, sizeLimits(options.maxStates), problems);
  const areRulesSound = problems.errorCount === 0;

  const codeProblems = new Problems();
  const code = readCode(spec, codeProblems);
  checkEmittable(spec, code, codeProblems, options.language);
  const resolved = { spec, grammar, code };
  if (areRulesSound) {
    checkMatchParts(resolved, codeProblems);
    checkDocument(resolved, codeProblems);
    lintText(resolved, codeProblems.errorCount === 0, problems);
  }
  // Without a `%%`, what was taken for code may be anything.
  if (!ignoreCode && spec.sectionMarkers.length > 0)
    for (const problem of codeProblems.list) problems.add({ isInCode: true, ...problem });
  return { ...resolved, areRulesSound, problems: problemsToReport(problems.list, spec.options) };
}

/** The first step alone: the spec as written, with the caller's options over its own. */
export function readSource(
  source: string,
  options: AnalyzeOptions,
  problems = new Problems(),
): Spec {
  const file = sourceFile(options.filename ?? "<spec>", source);
  const compatibility = { lex: options.lexCompat ?? false, posix: options.posixCompat ?? false };
  const { dialect, readFile = refuseToRead } = options;

  const spec = readSpec(file, { dialect, readFile, compatibility }, problems);
  overrideOptions(spec.options, options);
  return spec;
}

function refuseToRead(): never {
  throw new Error("no `readFile` was given");
}
