// Moving a cursor through its input, whichever views that lies in.

import { has } from "../features.js";
import type { yyCursor } from "./cursor.js";
import { yyMoveTo, yyRecall } from "./held.js";
import { yyGoesOn, yyJoin } from "./splice.js";

/** Goes to a view in which more of the input follows the cursor. */
export function yyReadOn(at: yyCursor): void {
  const { view, pos } = at;
  const sequel = view.sequel!;
  const left = view.text.length - pos;
  if (pos >= sequel.sharedFrom) yyMoveTo(at, pos, sequel.view, sequel.index - left);
  else yyMoveTo(at, pos, yyJoin([], view, pos, 3 * left + 16), 0);
}

export function yyIsAtEnd(at: yyCursor): boolean {
  if (has.document) at.source.part?.looksAt(at.view, at.pos);
  // A character may be two units long.
  if (has.splice) while (at.pos + 2 > at.view.text.length && yyGoesOn(at.view)) yyReadOn(at);
  return at.pos >= at.view.text.length;
}

/** Passes over the next character, which `yyIsAtEnd` has found, and returns its code point. */
export function yyTakeCharacter(at: yyCursor): number {
  const code = at.view.text.codePointAt(at.pos)!;
  at.pos += code > 0xffff ? 2 : 1;
  return code;
}

/** Makes the current token `length` units long, and goes on from its end. */
export function yyKeep(at: yyCursor, length: number): void {
  if (has.held) yyRecall(at, at.start + length);
  at.end = at.pos = at.start + length;
}
