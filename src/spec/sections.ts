// Walking through one `%%` section of a spec, in any dialect.

import { FIXED_LIMITS } from "../source/limits.js";
import type { Cursor } from "../source/cursor.js";
import { replacing } from "../source/fixes.js";
import { Fault, type Problems } from "../source/problems.js";
import { lineText, positionOf, textOf, type Span } from "../source/source-file.js";
import { quoteSource } from "../source/wording.js";
import { takeBlock } from "./code/extent.js";
import type { IncludeStack } from "./includes.js";
import type { CodeBlocks, Rule, Spec } from "./spec.js";

export interface Reading {
  readonly spec: Spec;
  readonly input: IncludeStack;
  readonly problems: Problems;
}

export interface SectionSyntax {
  /** What ends the section, at the start of a line. */
  readonly marker: RegExp;
  readonly readItem: (cursor: Cursor) => void;
  /** After a fault, moves to where the next item most likely starts. */
  readonly recover: (cursor: Cursor) => void;
}

/** Reads item after item, and returns the marker that ends them, if one does. */
export function readItems(
  { spec, input, problems }: Reading,
  syntax: SectionSyntax,
): Span | undefined {
  while (!input.cursor.atEnd && problems.errorCount < FIXED_LIMITS.errors) {
    const { cursor } = input;
    if (cursor.eat(/[ \t\f\v]*(?:\n|$)/y)) continue;
    const marker = cursor.atLineStart ? cursor.take(syntax.marker) : undefined;
    if (marker) {
      spec.sectionMarkers.push(marker);
      cursor.eat(/[^\n]*\n?/y);
      return marker;
    }
    const succeeded = problems.attempt(() => {
      syntax.readItem(cursor);
      return true;
    });
    if (!succeeded && !(cursor.atLineStart && cursor.sees(syntax.marker))) syntax.recover(cursor);
  }
  return undefined;
}

/** Takes the code between `opener` and `closer`, for the blocks of that `kind`. */
export function takeBlockOf(
  { spec }: Reading,
  kind: keyof CodeBlocks,
  cursor: Cursor,
  opener: Span,
  closer?: string,
): Span {
  try {
    return takeBlock(cursor, opener, closer);
  } catch (error) {
    spec.unclosedBlocks.push({ kind, span: cursor.spanFrom(opener.end) });
    throw error;
  }
}

/** A rule up to its action. It has no pattern if that is faulty. */
export type WaitingRule = Omit<Rule, "action" | "pattern"> & Partial<Pick<Rule, "pattern">>;

export function addRules({ spec }: Reading, rules: readonly WaitingRule[], action: Span): void {
  for (const { span, conditions, pattern } of rules) {
    if (pattern) spec.rules.push({ span, conditions, pattern, action });
    else spec.brokenRules.push({ span, conditions, action });
  }
}

export function addBrokenRules(
  { spec }: Reading,
  rules: readonly WaitingRule[],
  action: Span,
): void {
  for (const { span, conditions } of rules) spec.brokenRules.push({ span, conditions, action });
}

/**
 * Where an action that starts at `start` and never closes most likely ends: after the lines that are
 * indented further than its rule, and a `}` that is not indented less.
 */
export function guessAction(cursor: Cursor, rule: Span, start: number): Span {
  const indent = lineText(rule.file, positionOf(rule).line).search(/\S|$/);
  cursor.offset = start;
  cursor.eat(/[^\n]*/y);
  for (let end = cursor.offset; ; end = cursor.offset) {
    const [, margin = "", first = ""] = cursor.match(/\s*\n([ \t]*)(\S)[^\n]*/y) ?? [];
    if (first && (margin.length > indent || (first === "}" && margin.length === indent))) continue;
    cursor.offset = end;
    return cursor.spanFrom(start);
  }
}

/** Runs `read`. If it fails on what is plainly an operator of the scanned language, says to quote that. */
export function quotingOperators<Result>(cursor: Cursor, read: () => Result): Result {
  const start = cursor.offset;
  const operator = cursor.take(/(?:\||[-+*/|&<>=!?:^%~()]{2,4})(?!\S)/y);
  cursor.offset = start;
  try {
    return read();
  } catch (error) {
    if (!operator || !(error instanceof Fault) || error.span.start > operator.end + 1) throw error;
    const quoted = `"${textOf(operator)}"`;
    const message = `${quoteSource(textOf(operator))} is no pattern as it stands; quote it to match it, as in ${quoteSource(quoted)}`;
    throw new Fault(error.code, operator, replacing(message, operator, quoted));
  }
}
