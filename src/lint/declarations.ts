// What a spec declares and then does not use.

import type { ResolvedSpec } from "./analysis.js";
import { usesIn } from "../pattern/recursion.js";
import { replacing } from "../source/fixes.js";
import type { Problems } from "../source/problems.js";
import { quoteSource } from "../source/wording.js";

export function lintDefinitions({ spec, grammar }: ResolvedSpec, problems: Problems): void {
  const unused = [...spec.definitions.values()].filter(
    (definition) =>
      !grammar.usedDefinitions.has(definition) && !spec.pastedDefinitions.has(definition.name),
  );
  const usedByUnused = new Set(
    unused.flatMap(({ body }) => usesIn(body).map((use) => use.reference.name)),
  );
  // An included file is a library, of which a spec may want only a part.
  for (const { name, nameSpan, text } of unused.filter(
    ({ nameSpan }) => nameSpan.file === spec.file,
  )) {
    const how = usedByUnused.has(name)
      ? "is used only by definitions that no rule uses"
      : "is never used";
    const message = `${quoteSource(name)} ${how}; refer to it as ${quoteSource(`{${name}}`)}, or remove it`;
    // While another refers to it, the other has to go first.
    const advice = usedByUnused.has(name)
      ? message
      : replacing(message, { ...nameSpan, end: text.end }, "");
    problems.warning("unused-definition", nameSpan, advice);
  }
}

export function lintConditions({ spec, grammar }: ResolvedSpec, problems: Problems): void {
  if (spec.rules.length === 0 && !spec.options.echoUnmatched) {
    const hint = spec.code.entry.length > 0 ? "; the first rule must not be indented" : "";
    const message = `there are no rules, so any input is an error${hint}`;
    problems.warning("empty-condition", spec.rulesMarker, message);
    return;
  }
  const served = new Set([
    ...grammar.rules.flatMap((rule) => (rule.written ? rule.conditions : [])),
    ...spec.rules.flatMap((rule) => rule.conditions ?? []),
  ]);
  spec.conditions.forEach(({ name, span }, condition) => {
    if (span === undefined || served.has(condition)) return;
    const message = `no rule is active in ${quoteSource(name)}; start one with ${quoteSource(`<${name}>`)}, or remove the condition`;
    problems.warning("empty-condition", span, message);
  });
}
