import { yyPassStray } from "../errors.js";
import { has } from "../features.js";
import {
  yyAccepts,
  yyAcceptsAtEnd,
  yyCut,
  yyLastRule,
  yyRuleLists,
  yyStride,
} from "../generated.js";
import type { yyCursor } from "../input/cursor.js";
import { yyKeep, yyReadOn } from "../input/reading.js";
import { yyGoesOn } from "../input/splice.js";
import type { yyScan } from "../scan.js";
import { yyFinish } from "./end.js";
import { yyRan, yyRun } from "./run.js";

/** After `REJECT`: the next rule for the same text, or else the next shorter match. */
export function yyMatchNextBest(scan: yyScan): number {
  const { at } = scan;
  at.isRejected = false;
  if (has.endRules && at.rule > yyLastRule) return yyFinish(scan);
  yyKeep(at, at.prefix);
  if (has.splice) {
    while (at.pos + at.matchLength > at.view.text.length && yyGoesOn(at.view)) yyReadOn(at);
  }
  const match = (at.runnersUp ??= yyListRunnersUp(at)).pop();
  if (match === undefined) return yyPassStray(scan);
  const end = at.pos + match.length;
  if (has.endTails) at.tookEnd = match.tookEnd;
  at.end = at.pos = has.cuts ? yyCut(match.rule, at.view.text, at.pos, end, match.tookEnd) : end;
  return match.rule;
}

/** Runs over the rejected match once more, and lists every other match in it, the best last. */
function yyListRunnersUp(at: yyCursor): NonNullable<yyCursor["runnersUp"]> {
  const text = at.view.text.slice(at.pos, at.pos + at.matchLength);
  const matches: NonNullable<yyCursor["runnersUp"]> = [];
  const add = (list: number, length: number, tookEnd: boolean): void => {
    const rules = yyRuleLists[list]!;
    for (let index = rules.length - 1; index >= 0; index--) {
      matches.push({ rule: rules[index]!, length, tookEnd });
    }
  };
  let state = at.startState;
  for (let pos = 0; state !== 0 && pos < text.length; pos = yyRan.stop) {
    state = yyRun(text, pos, pos + 1, state);
    add(yyAccepts[state / yyStride]!, yyRan.stop, false);
  }
  if (has.endTails && at.tookEnd) add(yyAcceptsAtEnd[state / yyStride]!, text.length, true);
  matches.pop();
  return matches;
}
