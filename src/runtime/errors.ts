import { has } from "./features.js";
import { yyConditions, yyLastRule, type Token } from "./generated.js";
import { yyClearToken } from "./input/cursor.js";
import { yyRecall } from "./input/held.js";
import { yyIsAtEnd, yyTakeCharacter } from "./input/reading.js";
import { yyEmptyTokenAt, yyMakeToken, yyPlaceOf } from "./input/token.js";
import { yyExcerpt } from "./input/view.js";
import { LexError } from "./lex-error.js";
import { yyConditionsOf, type yyScan } from "./scan.js";

/** An error at `token`, which is the one at the cursor `at` unless it is given. */
export function yyError(scan: yyScan, reason: string, token?: Token, at = scan.at): LexError {
  if (has.pushInput && has.more && token === undefined) at = yyPlaceOf(at);
  if (has.held && token === undefined) yyRecall(at, at.start);
  token ??= yyMakeToken(at);
  const { start, end, line, column } = token;
  const { filename } = has.pushInput ? token : at.source;
  const excerpt =
    has.pushInput && filename !== at.source.filename
      ? ""
      : yyExcerpt(has.splice ? at.source.view : at.view, start, column);
  const state = yyConditions[(has.code ? yyConditionsOf(scan) : scan).condition]!;
  return new LexError(reason + excerpt, { start, end, line, column, filename, state, reason });
}

/** Throws an error from which an action, though not a parser, recovers if there is an `onError`. */
export function yyFail(scan: yyScan, reason: string, token?: Token): never {
  const error = yyError(scan, reason, token);
  scan.failure = error;
  throw error;
}

export function yyReport(scan: yyScan, error: LexError): void {
  const { onError } = scan;
  // What is thrown here may pass through an action that has looked ahead.
  if (has.code) scan.failure = onError === undefined ? error : undefined;
  if (!onError) throw error;
  onError(error);
}

/** Reports `error` once the tokens that were given before it have been taken. */
export function yyReportInTurn(scan: yyScan, error: LexError): void {
  const entry = yyEmptyTokenAt(scan.at, null);
  entry.queuedError = error;
  (scan.extraTokens ??= []).push(entry);
}

/** Deals with what the spec's code has thrown. If this returns, the scan goes on. */
export function yyRecover(scan: yyScan, thrown: unknown): void {
  const { failure } = scan;
  if (failure === undefined || thrown !== failure) {
    const overflows = /^(?:Range|Internal)Error: (?:Maximum call stack|too much recursion)/;
    if (!(thrown instanceof Error && overflows.test(String(thrown)))) throw thrown;
    // If there is no room for this either, it is left to the action that called this one.
    throw yyError(scan, "the actions nest deeper than the stack allows");
  }
  if (has.endRules && scan.onError !== undefined && scan.at.rule > yyLastRule) {
    // A rule that is run until it ends the scan would fail in the same way for ever.
    scan.isDone ||= scan.endFault === failure.reason;
    scan.endFault = failure.reason;
    if (scan.isDone) return;
  }
  if (has.extraTokens && scan.extraTokens !== undefined) yyReportInTurn(scan, failure);
  else yyReport(scan, failure);
}

/** Passes over a character at which no rule matches. With `onError`, a run of them is one error. */
export function yyPassStray(scan: yyScan): -1 {
  const { at, stray } = scan;
  if (has.watch) scan.watcher.findsNoMatch();
  yyClearToken(at);
  const code = yyTakeCharacter(at);
  at.end = at.pos;
  const token = yyMakeToken(at);
  if (stray) {
    stray.token.end = token.end;
    if (stray.token.text.length < 20) stray.token.text += token.text;
    return -1;
  }
  let hint = "";
  if (code > 126) hint = ` (U+${code.toString(16).toUpperCase().padStart(4, "0")})`;
  if (has.conditions && scan.condition > 0) {
    hint += ` in the start condition ${yyConditions[scan.condition]}`;
  }
  if (has.strayReturn && code === 13 && !(has.splice && yyIsAtEnd(at))) {
    if (at.view.text[at.pos] === "\n") hint += ": the input has Windows line ends (CRLF)";
  }
  scan.stray = { token, hint };
  return scan.onError ? -1 : yyReportStray(scan);
}

/** Returns the -1 that has the match made anew, since `onError` may have peeked or steered. */
export function yyReportStray(scan: yyScan): -1 {
  const { token, hint } = scan.stray!;
  scan.stray = undefined;
  yyReport(scan, yyError(scan, `no rule matches ${JSON.stringify(token.text)}${hint}`, token));
  return -1;
}
