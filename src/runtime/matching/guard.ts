import { yyError } from "../errors.js";
import { has } from "../features.js";
import { yyRuleNames } from "../generated.js";
import { yyEmptyToken } from "../input/cursor.js";
import { yyIsAtEnd, yyTakeCharacter } from "../input/reading.js";
import { yyOffsetIn } from "../input/view.js";
import type { yyScan } from "../scan.js";
import { yyFinish } from "./end.js";

/**
 * Counts the actions after which no less input was left than before. Each is forgiven once the
 * scan gets past the place where it ran, which a scan that never ends cannot do for all of them.
 */
export function yyCheckProgress(scan: yyScan): void {
  const { at } = scan;
  const { lastPlace } = at;
  const offset = yyOffsetIn(at.view, at.pos);
  const place = (at.lastPlace = at.view.base + at.pos);
  if (offset > at.furthest) {
    at.furthest = offset;
    at.stalls = undefined;
  } else if (place > lastPlace) {
    while (at.stalls !== undefined && at.stalls.place < place) at.stalls = at.stalls.next;
  } else {
    at.stalls = { place: lastPlace, count: (at.stalls?.count ?? 0) + 1, next: at.stalls };
    if (at.stalls.count >= 10000) yyGiveUp(scan, offset);
  }
}

/** The next call goes on after the character at which the scan was stuck. */
function yyGiveUp(scan: yyScan, offset: number): never {
  const { at } = scan;
  const rule = yyRuleNames[at.rule] ?? "that matched last";
  const reason = `the rule ${rule} does not advance: 10,000 actions in a row made no progress`;
  at.stalls = undefined;
  if (has.more) at.wantsMore = false;
  yyEmptyToken(at);
  const error = yyError(scan, reason);
  while (!yyIsAtEnd(at) && yyOffsetIn(at.view, at.pos) === offset) yyTakeCharacter(at);
  if (yyOffsetIn(at.view, at.pos) === offset) yyFinish(scan);
  throw error;
}
