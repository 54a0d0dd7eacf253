// What the sections of a JLex or JFlex file have in common.

import { skipNestedComment } from "../../pattern/jflex/comments.js";
import type { Cursor } from "../../source/cursor.js";
import { Fault } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import type { Reading } from "../sections.js";

export interface JavaReading extends Reading {
  /** Set by what JLex would refuse or cut short, even where its reader here can go on. */
  suggestsJFlex: boolean;
  /** JFlex's `%ignorecase`, which reaches only the macros and rules below it. */
  isCaseless: boolean;
  /** The `%eofval{` directive and its code. */
  endValue?: { readonly span: Span; readonly action: Span };
  /** `%type`, and the Java type that other directives imply. */
  writtenType?: Span;
  impliedType?: string;
}

/** Passes a comment or reads an `%include`, if either comes next. JLex itself has neither. */
export function readAside(cursor: Cursor, reading: JavaReading): boolean {
  const directive = cursor.take(/%include(?=[ \t]|$)/my);
  if (directive === undefined && !skipNestedComment(cursor)) return false;
  reading.suggestsJFlex = true;
  if (directive === undefined) return true;
  cursor.skipBlanks();
  const path = cursor.takeRestOfLine();
  if (path.start === path.end) throw new Fault("include", directive, "write `%include file`");
  reading.input.include(textOf(path).replace(/^"(.*)"$/, "$1"), path);
  return true;
}
