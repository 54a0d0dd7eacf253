// A pattern as it was written, in any dialect.

import type { Problem } from "../source/problems.js";
import type { Span } from "../source/source-file.js";
import type { CharSet } from "./char-set.js";

export type SetOperator = "union" | "intersection" | "difference" | "symmetric-difference";

export interface SetStep {
  readonly operator: SetOperator;
  readonly operand: Pattern;
}

export interface PatternFlags {
  readonly ignoreCase?: boolean;
  readonly dotAll?: boolean;
}

export type Pattern = { readonly span: Span } & (
  | { readonly kind: "chars"; readonly set: CharSet }
  | { readonly kind: "dot" }
  | { readonly kind: "end-of-input" }
  // These two work on patterns that match exactly one character. They stay nodes because case is
  // folded before they apply, and only the place of use knows whether it is.
  | { readonly kind: "complement"; readonly body: Pattern }
  | { readonly kind: "set-operation"; readonly first: Pattern; readonly steps: readonly SetStep[] }
  | { readonly kind: "sequence"; readonly items: readonly Pattern[] }
  | { readonly kind: "choice"; readonly items: readonly Pattern[] }
  | { readonly kind: "repeat"; readonly body: Pattern; readonly min: number; readonly max: number }
  | { readonly kind: "flags"; readonly body: Pattern; readonly flags: PatternFlags }
  | { readonly kind: "not" | "until"; readonly body: Pattern }
  | { readonly kind: "group"; readonly body: Pattern; readonly group: GroupName }
  | { readonly kind: "reference"; readonly name: string }
);

/** The name in a `(?<name>…)`, and where it stands. */
export interface GroupName {
  readonly name: string;
  readonly span: Span;
}

/** A `{NAME}`; the span takes in its braces. */
export interface Reference {
  readonly name: string;
  readonly span: Span;
}

export interface RulePattern {
  readonly atLineStart: boolean;
  readonly head: Pattern;
  /** What must follow the head; "line-end" is flex's `$`. */
  readonly tail?: Pattern | "line-end";
  /** JLex's and JFlex's `$`: the head may not end in a CR that it can do without. */
  readonly leavesReturn?: boolean;
  /** The references that were replaced by their definitions' text, and so are not in the tree. */
  readonly pasted?: readonly Reference[];
}

export interface Definition {
  readonly name: string;
  readonly nameSpan: Span;
  readonly text: Span;
  /** Undefined where `text` is no pattern by itself. */
  readonly body?: Pattern;
  /** As in a rule. */
  readonly pasted?: readonly Reference[];
  /** Reported only if the definition is used: a malformed one that is not is no fault. */
  readonly problems: readonly Problem[];
}

export function sequenceOf(items: readonly Pattern[], span: Span): Pattern {
  return items.length === 1 ? items[0] : { kind: "sequence", items, span };
}

export function choiceOf(items: readonly Pattern[], span: Span): Pattern {
  return items.length === 1 ? items[0] : { kind: "choice", items, span };
}

export function childrenOf(pattern: Pattern): readonly Pattern[] {
  if (pattern.kind === "set-operation") {
    return [pattern.first, ...pattern.steps.map((step) => step.operand)];
  }
  if ("items" in pattern) return pattern.items;
  return "body" in pattern ? [pattern.body] : [];
}
