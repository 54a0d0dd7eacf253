import { yyFail } from "../errors.js";
import { has } from "../features.js";
import { yyHasTypedValue, type TokenType } from "../generated.js";
import { yyRetype, type yyCursor } from "../input/cursor.js";
import { yyEmptyTokenAt, yyMakeToken } from "../input/token.js";
import { yyView } from "../input/view.js";
import type { yyOutcome, yySpan } from "../options.js";
import { yyNoteConditions, type yyScan } from "../scan.js";
import { yySettle } from "./filter.js";
import { yyQueue } from "./queue.js";

/** Puts an action's extra `tokens`, and its own if it has a `type`, ahead of any that wait. */
export function yyRelease(scan: yyScan, tokens: yyCursor[], type: yyOutcome): void {
  if (type !== undefined && type !== null) tokens.push(scan.at);
  scan.queue = new yyQueue(tokens, scan.queue, scan.at);
  if (has.filter && scan.actionDepth === 0) yySettle(scan);
}

export function yyEmitToken(
  scan: yyScan,
  type: TokenType,
  span: yySpan | undefined,
  value: unknown,
): void {
  if (scan.actionDepth === 0) yyFail(scan, "yyemit can give a token only while an action runs");
  if (type === undefined || type === null) yyFail(scan, "yyemit takes a token's type first");
  const takesValue = has.declared ? yyHasTypedValue(type) : value !== undefined;
  if (takesValue && value === undefined) {
    yyFail(scan, `yyemit gave ${String(type)} no value; pass one after the span`);
  }
  yyNoteConditions(scan);
  const at = span === undefined ? yyEmptyTokenAt(scan.at, type) : yyCursorOver(scan, span);
  yyRetype(at, type);
  if (has.value) {
    at.givenValue = value;
    at.valueState = takesValue ? 2 : 0;
  }
  if (has.watch) scan.watcher.adds(yyMakeToken(at), true);
  (scan.extraTokens ??= []).push(at);
}

function yyCursorOver(scan: yyScan, span: yySpan): yyCursor {
  if (has.splice && has.groups) {
    const known = scan.spanTokens?.get(span);
    if (known !== undefined) return known.copy();
  }
  const { start, end } = { ...span };
  const at = scan.at.copy();
  const { source } = at;
  at.view = source.view;
  const last = at.view.base + at.view.text.length;
  if (has.stream && source.feed !== undefined && start < at.view.base) {
    at.view = new yyView(source.feed.passed, last - source.feed.passed.length);
  }
  const first = Math.max(at.view.base, source.starts[0]!);
  if (!Number.isInteger(start) || !Number.isInteger(end) || start > end) {
    yyFail(scan, "yyemit takes a span such as { start: this.start, end: this.end }");
  }
  if (start < first || end > last) {
    const reason = `yyemit's span from ${start} to ${end} is outside the input; keep it from ${first} to ${last}`;
    yyFail(scan, reason);
  }
  at.start = start - at.view.base;
  at.end = at.pos = end - at.view.base;
  if (has.held) at.floor = 0;
  if (has.pushInput && has.more) at.began = undefined;
  return at;
}
