import { yyPassStray, yyReportStray } from "../errors.js";
import { has } from "../features.js";
import { yyAcceptsAtEnd, yyCut, yyRuleLists, yyStarts, yyStride } from "../generated.js";
import { yyEmptyToken, type yyCursor } from "../input/cursor.js";
import { yyIsAtLineStart } from "../input/line-start.js";
import { yyIsAtEnd, yyReadOn } from "../input/reading.js";
import { yyGoesOn } from "../input/splice.js";
import type { yyScan } from "../scan.js";
import { yyAwaitInput, yyHoldBack } from "../stream/refill.js";
import { yyFinish, yyMatchEnd } from "./end.js";
import { yyCheckProgress } from "./guard.js";
import { yySwitchInput } from "./include.js";
import { yyRunInBlocks } from "./memo.js";
import { yyProbe } from "./probe.js";
import { yyMatchNextBest } from "./reject.js";
import { yyRan, yyRun } from "./run.js";
import { yyScanAhead } from "./window.js";

/**
 * Makes the longest match the current token and returns its rule. It returns 0 if there is none to
 * come, and -1 if it has only made ready for the next try.
 */
export function yyMatch(scan: yyScan): number {
  if (scan.isDone) return yyFinish(scan);
  if (has.reject && scan.at.isRejected) return yyMatchNextBest(scan);
  if (has.stream) {
    const { feed } = scan.at.source;
    if (feed?.waitingIn) return yyAwaitInput(scan, feed, feed.waitingIn);
  }
  if (has.document && scan.at.source.part?.breaksOff()) return 0;
  const at = yyMakeReady(scan);
  if (yyIsAtEnd(at)) {
    if (has.stream && at.source.feed?.isOpen) return yyAwaitInput(scan, at.source.feed, 0);
    if (scan.stray) return yyReportStray(scan);
    return has.code || has.endRules || has.chunks ? yyMatchEnd(scan) : yyFinish(scan);
  }
  const start =
    yyStarts[has.anchors ? 2 * scan.condition + Number(yyIsAtLineStart(at)) : scan.condition]!;
  if (has.stream && at.source.feed?.skippingIn) {
    return yyHoldBack(scan, at.source.feed, yyRunFrom(at, at.source.feed.skippingIn))!;
  }
  if (has.window && yyScanAhead(scan, start)) return -1;
  if (has.stream || has.endTails) {
    const state = yyRunFrom(at, start);
    if (has.stream && at.source.feed !== undefined) {
      const instead = yyHoldBack(scan, at.source.feed, state);
      if (instead !== undefined) return instead;
    }
    if (has.endTails) yyTakeEnd(at, state);
  } else {
    yyRunFrom(at, start);
  }
  const { rule, end } = yyRan;
  if (has.watch) scan.watcher.attempts((has.anchors || has.setLineStart) && yyIsAtLineStart(at));
  if (has.memo && yyRan.stop - end > 32) yyRunInBlocks(at, start, end);
  return yyAccept(scan, rule, end);
}

/** Brings the scan to where the next match starts. */
function yyMakeReady(scan: yyScan): yyCursor {
  if (has.guard) yyCheckProgress(scan);
  if (has.pushInput) yySwitchInput(scan);
  const { at } = scan;
  if (has.window) at.windowEnd = 0;
  if (!(has.more && at.wantsMore)) yyEmptyToken(at);
  // The input's own view has the longer stretch to scan ahead in.
  if (has.splice && at.start >= (at.view.sequel?.sharedFrom ?? Infinity)) yyReadOn(at);
  if (has.reject || has.groups) at.prefix = at.pos - at.start;
  if (has.watch) scan.watcher.attempts((has.anchors || has.setLineStart) && yyIsAtLineStart(at));
  return at;
}

/** Runs the automaton as far as it gets, and returns the state that it ends in. */
function yyRunFrom(at: yyCursor, start: number): number {
  const { view, pos } = at;
  if (has.reject) at.startState = start;
  yyRan.rule = 0;
  yyRan.end = pos;
  const state =
    has.memo && pos < view.failedUntil
      ? yyRunInBlocks(at, start, Infinity)
      : yyRun(view.text, pos, view.text.length, start);
  if (has.document && at.source.part?.looksAt(view, yyRan.stop)) return yyRunFrom(at, start);
  if (has.splice && yyRan.stop >= view.text.length - 1 && yyGoesOn(view)) {
    // A document has to know how far each match looked, and a trace shows all that it read.
    if (has.memo && !(has.document && at.source.part) && !has.watch && yyProbe(at, state)) return 0;
    yyReadOn(at);
    return yyRunFrom(at, start);
  }
  return state;
}

/** The end of input counts as one more character, so a rule that takes it wins. */
function yyTakeEnd(at: yyCursor, state: number): void {
  const rule = yyRuleLists[yyAcceptsAtEnd[state / yyStride]!]![0];
  at.tookEnd = rule !== undefined;
  if (rule === undefined) return;
  yyRan.rule = rule;
  yyRan.end = at.view.text.length;
}

/** Takes what the run has found. */
function yyAccept(scan: yyScan, rule: number, end: number): number {
  const { at } = scan;
  if (has.more) at.wantsMore = false;
  if (rule === 0) return yyPassStray(scan);
  // An error goes out before the match after it is taken, in case `onError` throws.
  if (scan.stray) return yyReportStray(scan);
  if (has.reject) {
    at.matchLength = end - at.pos;
    at.runnersUp = undefined;
  }
  at.end = at.pos = has.cuts
    ? yyCut(rule, at.view.text, at.pos, end, has.endTails && at.tookEnd)
    : end;
  return rule;
}
