// The same automata with other code around them, for the commands that run a spec.

import { unlimitedBudget } from "../automata/budget.js";
import { buildGroupFinders } from "../automata/groups/finders.js";
import type { Analysis } from "../lint/analysis.js";
import { checkEmittable } from "../lint/module-names.js";
import { ruleLabel } from "../grammar/grammar.js";
import { Problems } from "../source/problems.js";
import { positionOf, sourceFile } from "../source/source-file.js";
import { SEEKING_METHODS } from "../spec/code/api.js";
import { lexerCode, readCode } from "../spec/code/read-code.js";
import { emptySpec, type Rule, type Spec } from "../spec/spec.js";

/** Code that moves about in the input needs all of it at once, as does a span for `yyemit`. */
const NEEDS_WHOLE_INPUT = [...SEEKING_METHODS, "save"];

/** With streaming, unless the spec's code cannot be run that way. */
export function withStreaming(analysis: Analysis): Analysis {
  const { spec, code } = analysis;
  const streaming = { ...spec, options: { ...spec.options, stream: true } };
  const problems = new Problems();
  checkEmittable(streaming, code, problems);
  const movesAbout = lexerCode(code).some(
    ({ properties, api }) =>
      api.has("javaLex") ||
      api.has("emit") ||
      NEEDS_WHOLE_INPUT.some((name) => properties.has(name)),
  );
  return problems.errorCount > 0 || movesAbout ? analysis : { ...analysis, spec: streaming };
}

/** The first error in the code of a spec that was analysed with its code ignored. */
export function faultInCode({ spec }: Analysis): string | undefined {
  const problems = new Problems();
  checkEmittable(spec, readCode(spec, problems), problems);
  const error = problems.list.find(({ severity }) => severity === "error");
  if (error === undefined) return undefined;
  const { line, column } = positionOf(error.span);
  return `${error.span.file.name}:${line}:${column}: ${error.message}`;
}

/** Each rule only returns its own name; none of the spec's code is left. */
export function withoutActions(analysis: Analysis): Analysis {
  const { spec: original, grammar } = analysis;
  const relabel = (written: Rule): Rule => {
    const file = sourceFile(
      original.file.name,
      `return ${JSON.stringify(ruleLabel(written, original))};`,
    );
    return { ...written, action: { file, start: 0, end: file.text.length } };
  };
  const rules = grammar.rules.map((rule) => ({
    ...rule,
    written: rule.written && relabel(rule.written),
  }));
  const endRules = grammar.endRules.map((rule) => ({ ...rule, written: relabel(rule.written) }));
  const spec: Spec = {
    ...emptySpec(original.file, original.dialect),
    options: { ...original.options, adapters: [], extraType: undefined, document: false },
    conditions: original.conditions,
    rules: [...rules, ...endRules].flatMap(({ written }) => written ?? []),
  };
  const code = readCode(spec, new Problems());
  return {
    ...analysis,
    spec,
    code,
    grammar: { ...grammar, rules, endRules },
    groupFinders: buildGroupFinders([], new Map(), unlimitedBudget()),
    canReject: () => false,
  };
}
