// What lies between the actions and the parser. Actions see the tokens before `%indent` has, since
// what it makes of them depends on what those actions are yet to return. They never see trivia.

import { has } from "../features.js";
import { yyIsTrivia, type TokenType } from "../generated.js";
import { yyTypeOf, type yyCursor } from "../input/cursor.js";
import { yyMakeToken } from "../input/token.js";
import type { yyOutcome } from "../options.js";
import type { yyScan } from "../scan.js";
import { yyLayOut } from "./layout.js";
import { yyQueue } from "./queue.js";

function yyFilter(scan: yyScan, at: yyCursor): yyOutcome {
  const type = has.indent ? yyLayOut(scan, at, yyTypeOf(at)) : yyTypeOf(at);
  if (has.trivia && !scan.keepsTrivia && yyIsTrivia(type)) {
    if (has.watch) scan.watcher.leavesOut(yyMakeToken(at));
    return undefined;
  }
  return type;
}

/** What the caller of `lex` gets of the current token. One from a queue has been filtered. */
export function yyDeliver(scan: yyScan, type: TokenType | null, isQueued: boolean): yyOutcome {
  if (scan.actionDepth > 0) {
    if (has.trivia && yyIsTrivia(type)) {
      if (scan.keepsTrivia) (scan.extraTokens ??= []).push(scan.at.copy());
      else if (has.watch) scan.watcher.leavesOut(yyMakeToken(scan.at));
      return undefined;
    }
    return type;
  }
  if (isQueued || (type === null && !scan.isDone)) return type;
  const given = yyFilter(scan, scan.at);
  if (has.indent && scan.extraTokens !== undefined) {
    if (given !== undefined && given !== null) scan.extraTokens.push(scan.at);
    scan.queue = new yyQueue(scan.extraTokens, undefined, scan.at);
    scan.extraTokens = undefined;
    return undefined;
  }
  return given;
}

/** Filters all that waits, once the last action has ended. */
export function yySettle(scan: yyScan): void {
  const entries: yyCursor[] = [];
  const settled = new yyQueue(entries, undefined, scan.at);
  if (has.indent) scan.extraTokens = entries;
  for (let { queue } = scan; queue !== undefined; queue = queue.behind) {
    settled.frontier = queue.frontier;
    settled.hasPeeked ||= queue.hasPeeked && (queue.first < queue.entries.length || scan.isDone);
    for (const at of queue.entries.slice(queue.first)) {
      at.peeked = undefined;
      if (at.queuedError ?? yyFilter(scan, at) !== undefined) entries.push(at);
    }
  }
  if (has.indent) scan.extraTokens = undefined;
  scan.queue = settled;
}
