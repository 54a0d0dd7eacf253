// What kind of text a place in a spec is in.

import { holds, type Span } from "../source/source-file.js";
import type { Spec } from "../spec/spec.js";

export interface CodeAround {
  readonly span: Span;
  /** Whether the lexer is `this` there, so that `yytext` and the like are in scope. */
  readonly hasLexer: boolean;
  /** Set for an action. */
  readonly pattern?: Span;
}

/** Code takes in the blanks after it, where more is about to be typed. */
export function codeAround(spec: Spec, at: Span): CodeAround | undefined {
  const isAround = ({ file, start, end }: Span): boolean =>
    file === at.file &&
    start <= at.start &&
    (at.start <= end || (at.start - end < 200 && /^[ \t]*$/.test(file.text.slice(end, at.start))));
  const rule = [...spec.rules, ...spec.brokenRules].findLast(({ action }) => isAround(action));
  if (rule && (at.start > rule.span.end || at.start > rule.action.start))
    return { span: rule.action, hasLexer: true, pattern: rule.span };

  const blocks = [
    ...Object.entries(spec.code).flatMap(([kind, spans]: [string, Span[]]) =>
      spans.map((span) => ({ kind, span })),
    ),
    ...spec.unclosedBlocks,
  ];
  const block = blocks.find(({ span }) => isAround(span));
  if (block) return { span: block.span, hasLexer: !/^(?:top|prologue|epilogue)$/.test(block.kind) };
  const types = [
    spec.tokenType,
    spec.options.extraType,
    ...spec.tokens.map((one) => one.valueType),
  ];
  const type = types.find((span): span is Span => typeof span === "object" && holds(span, at));
  return type && { span: type, hasLexer: false };
}

/** Whether the place is past the declarations. */
export function isAmongRules(spec: Spec, at: Span): boolean {
  const marker = spec.sectionMarkers.at(spec.dialect === "flex" ? 0 : 1);
  if (marker === undefined) return false;
  const [there, here] = [marker, at].map((span) => wayTo(span, spec));
  const parting = here.findIndex((offset, depth) => offset !== there[depth]);
  return parting >= 0 && here[parting] > there[parting];
}

/** The offset of each `%include` on the way to `span`, and then its own. */
function wayTo(span: Span, spec: Spec): number[] {
  const include =
    span.file !== spec.file && spec.includes.find(({ path }) => path === span.file.name);
  return [...(include ? wayTo(include.span, spec) : []), span.start];
}
