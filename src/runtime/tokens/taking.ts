// Taking tokens from the queue, and putting there those that a peek has scanned.

import { yyReport } from "../errors.js";
import { has } from "../features.js";
import { yyIsTrivia, type Token, type TokenType } from "../generated.js";
import { yyTypeOf, type yyCursor } from "../input/cursor.js";
import { yyMakeToken } from "../input/token.js";
import type { yyOutcome } from "../options.js";
import { yyNoteConditions, type yyScan } from "../scan.js";
import { yyQueue } from "./queue.js";

export function yyDequeue(scan: yyScan, queue: yyQueue): yyOutcome {
  const { entries, behind, frontier } = queue;
  if (queue.first === entries.length) {
    scan.at = yyGoOnFrom(frontier);
    scan.queue = behind;
    return undefined;
  }
  const at = entries[queue.first++]!;
  if (queue.first === entries.length) {
    if (behind || at === frontier) scan.queue = behind;
  } else if (queue.first > 64 && 2 * queue.first > entries.length) {
    entries.splice(0, queue.first);
    queue.first = 0;
  }
  if (has.extraTokens && at.queuedError !== undefined) {
    yyReport(scan, at.queuedError);
    return undefined;
  }
  at.peeked = undefined;
  scan.at = at;
  return yyTypeOf(at);
}

/** A cursor that takes over the scan from `last`, which is left as it is. */
function yyGoOnFrom(last: yyCursor): yyCursor {
  const at = last.copy();
  if (has.window) {
    at.windowNext = last.windowNext;
    at.windowEnd = last.windowEnd;
    at.windowFrom = last.windowFrom;
  }
  return at;
}

export function yyPeek(
  scan: yyScan,
  lexer: { lex(): TokenType | null },
  n: number,
): Token | undefined {
  if (has.code) yyNoteConditions(scan);
  let { queue } = scan;
  if (!queue || (has.extraTokens && !queue.isForPeek)) {
    // It becomes the scan's own once `yyScanInto` has put something into it, or has tried to.
    queue = new yyQueue([], queue, scan.at);
    if (has.extraTokens) queue.isForPeek = queue.hasPeeked = true;
  }
  for (;;) {
    const at =
      has.trivia && scan.actionDepth > 0
        ? queue.entries.slice(queue.first).filter((entry) => !yyIsTrivia(yyTypeOf(entry)))[n - 1]
        : queue.entries[queue.first + n - 1];
    if (at) return (at.peeked ??= yyMakeToken(at));
    if (!yyScanInto(queue, scan, lexer)) return undefined;
  }
}

/** Adds the next token to `queue`, and says whether there was one. Its action sees no queue. */
function yyScanInto(queue: yyQueue, scan: yyScan, lexer: { lex(): TokenType | null }): boolean {
  const current = scan.at;
  if (has.trivia) queue.extrasBefore = scan.extraTokens?.length ?? 0;
  if (!queue.behind) scan.at = yyGoOnFrom(queue.frontier);
  scan.queue = queue.behind;
  let hasToken = false;
  try {
    hasToken = lexer.lex() !== null;
    if (has.code) yyNoteConditions(scan);
  } finally {
    // The trivia that an action passes over go ahead of its token, but not if it only peeks.
    if (has.trivia) {
      for (const at of scan.extraTokens?.splice(queue.extrasBefore) ?? []) queue.entries.push(at);
    }
    if (hasToken) queue.entries.push(scan.at);
    queue.behind = scan.queue;
    queue.frontier = scan.at;
    scan.queue = queue;
    scan.at = current;
  }
  return hasToken;
}
