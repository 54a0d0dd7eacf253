import { has } from "../features.js";
import { yyEmptyToken, yyUnitBefore, type yyCursor } from "../input/cursor.js";
import { yyHold } from "../input/held.js";
import { yyIsAtEnd } from "../input/reading.js";
import { yyPutBefore } from "../input/splice.js";
import { yyPlaceOf, yyTextOf } from "../input/token.js";
import type { yyScan } from "../scan.js";

/** Goes into the inputs that `pushInput` has been given, and out of those that are used up. */
export function yySwitchInput(scan: yyScan): void {
  if (scan.included !== undefined) {
    const waiting: yyCursor[] = [];
    for (; scan.included; scan.included = scan.included.next) waiting.push(scan.included.at);
    for (const at of waiting.reverse()) {
      scan.outer = { at: scan.at, depth: (scan.outer?.depth ?? 0) + 1, next: scan.outer };
      yyEnterInput(scan, at.copy());
    }
  }
  // An error at the end of an input is reported while that is still the current one.
  while (scan.outer !== undefined && !scan.stray && yyIsAtEnd(scan.at)) {
    const { at, next } = scan.outer;
    scan.outer = next;
    yyEnterInput(scan, at.copy());
  }
}

function yyEnterInput(scan: yyScan, at: yyCursor): void {
  const last = scan.at;
  scan.at = at;
  yyEmptyToken(at);
  at.rule = last.rule;
  at.givenValue = last.givenValue;
  at.valueState = last.valueState;
  at.offsetShift = last.offsetShift;
  if (has.ownLines) at.lineShift = last.lineShift;
  at.wantsMore = last.wantsMore;
  if (has.more && last.wantsMore && last.pos > last.start) yyCarryOver(last.copy(), at);
}

/** Makes what `yymore` has kept in one input the start of a token in another. */
function yyCarryOver(last: yyCursor, at: yyCursor): void {
  last.end = last.pos;
  const text = yyTextOf(last);
  const view = yyPutBefore(text, at.view, at.pos);
  at.held = yyHold(undefined, { view, from: 0, to: text.length }, 10);
  at.unitBefore = yyUnitBefore(at, at.pos);
  at.floor = at.pos;
  at.start = at.pos - text.length;
  at.began = yyPlaceOf(last);
}
