// The ways in which `yyCut` finds where a rule's head ends and its trailing context begins.

import { yyAccepts, yyStride } from "../generated.js";
import { yyRan, yyRun } from "./run.js";

export function yyStepForward(text: string, pos: number, characters: number): number {
  for (; characters > 0; characters--) pos += text.codePointAt(pos)! > 0xffff ? 2 : 1;
  return pos;
}

export function yyStepBack(text: string, from: number, pos: number, characters: number): number {
  for (; characters > 0; characters--) {
    pos -= pos - 2 >= from && text.codePointAt(pos - 2)! > 0xffff ? 2 : 1;
  }
  return pos;
}

export function yyStepBeforeLineEnd(text: string, from: number, end: number): number {
  return end - (end - 2 >= from && text.charCodeAt(end - 2) === 13 ? 2 : 1);
}

/** Runs the head forward and the tail backward, to the last place at which both accept. */
export function yySearchCut(
  text: string,
  from: number,
  end: number,
  head: number,
  tail: number,
): number {
  const headEnds: number[] = [];
  for (let pos = from; head !== 0; pos = yyRan.stop) {
    if (yyAccepts[head / yyStride] !== 0) headEnds.push(pos);
    if (pos >= end) break;
    head = yyRun(text, pos, pos + 1, head);
  }
  let pos = end;
  for (let cut = headEnds.pop(); cut !== undefined; cut = headEnds.pop()) {
    while (pos > cut) {
      pos = yyStepBack(text, from, pos, 1);
      tail = yyRun(text, pos, pos + 1, tail);
    }
    if (yyAccepts[tail / yyStride] !== 0) break;
  }
  return pos;
}
