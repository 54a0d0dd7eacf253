// Walking through one `%%` section of a spec, in any dialect.

import { FIXED_LIMITS } from "../source/limits.js";
import type { Cursor } from "../source/cursor.js";
import type { Problems } from "../source/problems.js";
import type { Span } from "../source/source-file.js";
import type { IncludeStack } from "./includes.js";
import type { Spec } from "./spec.js";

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
export function readItems({ input, problems }: Reading, syntax: SectionSyntax): Span | undefined {
  while (!input.cursor.atEnd && problems.errorCount < FIXED_LIMITS.errors) {
    const { cursor } = input;
    if (cursor.eat(/[ \t\f\v]*(?:\n|$)/y)) continue;
    const marker = cursor.atLineStart ? cursor.take(syntax.marker) : undefined;
    if (marker) {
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
