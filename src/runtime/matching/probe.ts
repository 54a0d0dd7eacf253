// A match that starts in text from `unput` may fail only far into the input after it. Joining all
// of that for each such match would take quadratic time, so the automaton runs on where it lies.

import { has } from "../features.js";
import { yyAcceptsAtEnd, yyStride } from "../generated.js";
import type { yyCursor } from "../input/cursor.js";
import { yyReadOn } from "../input/reading.js";
import { yyRunInBlocks } from "./memo.js";
import { yyRan } from "./run.js";

/** Ends a run that is in `state` at the end of its view, or says that the views have to be joined. */
export function yyProbe(at: yyCursor, state: number): boolean {
  const runs: {
    place: Pick<yyCursor, "source" | "view" | "pos">;
    state: number;
    before: number;
  }[] = [];
  let { view } = at;
  let length = yyRan.end - at.pos;
  let read = view.text.length - at.pos;
  // Short views have no memo, so those are better joined.
  if (state === 0 || view.sequel!.view.text.length - view.sequel!.index < 64) return false;
  while (state !== 0 && view.sequel !== undefined) {
    if (view.text.charCodeAt(view.text.length - 1) >> 10 === 0xd800 >> 10) return false;
    const place = { source: at.source, view: view.sequel.view, pos: view.sequel.index };
    runs.push({ place, state, before: read - place.pos });
    ({ view } = place);
    yyRan.end = yyRan.stop = place.pos;
    state = yyRunInBlocks(place, state, Infinity);
    if (yyRan.end > place.pos) length = read + yyRan.end - place.pos;
    read += yyRan.stop - place.pos;
  }
  if (has.endTails && yyAcceptsAtEnd[state / yyStride] !== 0) return false;
  if (has.stream && at.source.feed !== undefined) {
    const { isOpen, maxLength, skippingIn } = at.source.feed;
    if ((isOpen && state !== 0) || skippingIn !== 0 || at.pos - at.start + read > maxLength) {
      return false;
    }
  }

  const { rule } = yyRan;
  if (read - length > 32) {
    for (const run of runs) yyRunInBlocks(run.place, run.state, length - run.before);
  }
  while (at.pos + length > at.view.text.length) yyReadOn(at);
  yyRan.rule = rule;
  yyRan.end = at.pos + length;
  yyRan.stop = Math.min(at.pos + read, at.view.text.length);
  return true;
}
