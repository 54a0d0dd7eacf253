// What a cursor says of its token.

import { has } from "../features.js";
import type { Token } from "../generated.js";
import { yyRetype, yyTypeOf, type yyCursor } from "./cursor.js";
import { yyHeldText, yyRecall } from "./held.js";
import type { yySource } from "./source.js";
import { yyOffsetIn } from "./view.js";

/** A long slice points into its chunk, and would keep all of that alive. This makes a copy. */
function yyDetach(at: yyCursor, text: string): string {
  return text.length > 12 && at.source.feed !== undefined ? ` ${text}`.slice(1) : text;
}

export function yySlice(at: yyCursor, start: number, end: number): string {
  const { text } = at.view;
  if (end - start === 1) return text[start]!;
  return has.stream ? yyDetach(at, text.slice(start, end)) : text.slice(start, end);
}

export function yyTextOf(at: yyCursor): string {
  // Copying a text each time that `yymore` extends it would take quadratic time. One that is this
  // long is a good part of the chunks that it keeps alive.
  if (has.stream && has.more && at.end - at.start > 4096) {
    return at.start < at.floor ? yyHeldText(at) : at.view.text.slice(at.start, at.end);
  }
  if (has.held && at.start < at.floor) {
    return has.stream ? yyDetach(at, yyHeldText(at)) : yyHeldText(at);
  }
  return yySlice(at, at.start, at.end);
}

/** The cursor that knows where the token lies. */
export function yyPlaceOf(at: yyCursor): yyCursor {
  return at.began ?? at;
}

export function yyStartOf(at: yyCursor): number {
  if (has.splice && at.start < at.floor) return at.held!.offset;
  return has.splice ? yyOffsetIn(at.view, at.start) : at.view.base + at.start;
}

export function yyEndOf(at: yyCursor): number {
  if (has.splice) yyRecall(at, at.end);
  return has.splice ? yyOffsetIn(at.view, at.end) : at.view.base + at.end;
}

export function yyMakeToken(at: yyCursor): Token {
  const text = yyTextOf(at);
  const value = has.value && at.valueState > 1 ? at.givenValue : text;
  if (has.pushInput && has.more && at.began !== undefined) {
    return { ...yyMakeToken(at.began), type: yyTypeOf(at), text, value } as Token;
  }
  return yyPlaceToken(at.source, yyTypeOf(at), text, value, yyStartOf(at), yyEndOf(at));
}

/** A token, with the line and column that it has in `source`. */
export function yyPlaceToken(
  source: yySource,
  type: unknown,
  text: string,
  value: unknown,
  start: number,
  end: number,
): Token {
  const column = source.seek(start);
  return {
    type,
    text,
    value,
    start,
    end,
    line: source.line,
    column,
    ...(has.pushInput && { filename: source.filename }),
  } as Token;
}

/** A new cursor for an empty token at the start of the one at `at`. */
export function yyEmptyTokenAt(at: yyCursor, type: Token["type"] | null): yyCursor {
  const empty = (has.pushInput && has.more ? yyPlaceOf(at) : at).copy();
  empty.end = empty.start;
  if (has.value) empty.valueState = 0;
  yyRetype(empty, type);
  return empty;
}
