import { addingLine, replacing, suggesting } from "../source/fixes.js";
import type { Problems } from "../source/problems.js";
import { textOf, type Span } from "../source/source-file.js";
import { clip, listOf, quoteSource } from "../source/wording.js";
import type { Spec } from "./spec.js";

export function declareCondition(
  spec: Spec,
  span: Span,
  isExclusive: boolean,
  problems: Problems,
): void {
  const name = textOf(span);
  const earlier = spec.conditions.find((condition) => condition.name === name);
  if (earlier === undefined) {
    spec.conditions.push({ name, isExclusive, span });
  } else if (earlier.isExclusive !== isExclusive) {
    problems.error(
      "duplicate-name",
      span,
      `the start condition ${quoteSource(name)} is already ${isExclusive ? "inclusive" : "exclusive"}`,
      earlier.span ? [{ span: earlier.span, message: "first declared here" }] : [],
    );
  }
}

/** The index of the condition named at `span`; reports it if there is none. */
export function findCondition(spec: Spec, span: Span, problems: Problems): number | undefined {
  spec.conditionUses.push({ name: textOf(span), span });
  const index = spec.conditions.findIndex((condition) => condition.name === textOf(span));
  if (index >= 0) return index;
  reportUndeclaredCondition(spec, textOf(span), span, problems);
  return undefined;
}

export function reportUndeclaredCondition(
  spec: Spec,
  name: string,
  span: Span,
  problems: Problems,
): void {
  const line = `${spec.dialect === "flex" ? "%x" : "%state"} ${name}`;
  const names = spec.conditions.map((condition) => condition.name);
  const message = `${quoteSource(name)} is no start condition`;
  const isPrefix = span.file.text.startsWith("<EOF>", span.start - 1);
  const advice =
    (isPrefix &&
      replacing(`${message}; the rule for the end of input is \`<<EOF>>\``, span, "<EOF>")) ||
    suggesting(message, span, names, name) ||
    (/^[\p{L}_][\p{L}\p{N}_-]*$/u.test(name)
      ? addingLine(`${message}; declare it with ${quoteSource(line)}`, spec.rulesMarker, line)
      : `${message}; there ${names.length > 1 ? "are" : "is only"} ${clip(listOf(names), 200)}`);
  problems.error("undefined-condition", span, advice);
}
