// How a scan waits for a stream's chunks, and takes them into its input.

import { yyError, yyFail, yyReport, yyReportStray } from "../errors.js";
import { has } from "../features.js";
import { yyIsLast, yyStride } from "../generated.js";
import { yyEmptyToken, type yyCursor } from "../input/cursor.js";
import type { yyFeed } from "../input/feed.js";
import { yyMoveTo } from "../input/held.js";
import { yyKeepMargins } from "../input/margins.js";
import { yyIsAtEnd } from "../input/reading.js";
import { yyMakeToken, yyStartOf } from "../input/token.js";
import { yyOffsetIn, yyView } from "../input/view.js";
import { yyRan, yyRun } from "../matching/run.js";
import type { yyScan } from "../scan.js";

/** Needs input for a match that is in `state`, or for a new one: -1 if it came, else 0. */
export function yyAwaitInput(scan: yyScan, feed: yyFeed, state: number): number {
  // Waiting is no action, so it must not count as one that failed to advance.
  if (has.guard && feed.waitingIn === 0) scan.at.lastPlace--;
  scan.isStarved = !yyRefill(scan.at, feed, state);
  return scan.isStarved ? 0 : -1;
}

/** What a stream has to say to a match that has run into `state`; undefined if it may stand. */
export function yyHoldBack(scan: yyScan, feed: yyFeed, state: number): number | undefined {
  const isOpen = state !== 0 && feed.isOpen && yyIsLast[state / yyStride] === 0;
  feed.attempted = yyRan.stop - scan.at.start;
  if (feed.skippingIn !== 0 || feed.attempted > feed.maxLength) {
    yyPassOverlong(scan, feed, isOpen ? state : 0);
    return -1;
  }
  return isOpen ? yyAwaitInput(scan, feed, state) : undefined;
}

/** A match that is too long is one error, and is passed over as far as the automaton gets in it. */
function yyPassOverlong(scan: yyScan, feed: yyFeed, state: number): void {
  const { at } = scan;
  const isReported = feed.skippingIn !== 0;
  feed.skippingIn = state;
  if (has.more) at.wantsMore = false;
  at.pos = yyRan.stop;
  at.end = isReported ? at.start : at.start + feed.maxLength + 1;
  const error = isReported ? undefined : yyError(scan, yyOverlong(feed), yyMakeToken(at));
  yyEmptyToken(at);
  if (error === undefined) return;
  if (scan.stray) yyReportStray(scan);
  yyReport(scan, error);
}

function yyOverlong({ maxLength }: yyFeed): string {
  return `this token is longer than maxTokenLength, which is ${maxLength}`;
}

/** Whether `input()` has to wait for a chunk. */
export function yyLacksInput(scan: yyScan): boolean {
  const { at } = scan;
  const { feed } = at.source;
  if (feed === undefined) return false;
  if (at.pos - at.start > feed.maxLength) yyFail(scan, yyOverlong(feed));
  while (feed.isOpen && yyIsAtEnd(at)) if (!yyRefill(at, feed, 0)) return true;
  return false;
}

/**
 * Moves written chunks into the input, once that lets the scan go on. While a match is open the
 * automaton runs over each new chunk alone, so that a long token is copied and rescanned only once.
 */
function yyRefill(at: yyCursor, feed: yyFeed, state: number): boolean {
  const { chunks } = feed;
  while (state !== 0 && feed.chunksRun < chunks.length) {
    const chunk = chunks[feed.chunksRun++]!;
    state = yyRun(chunk, 0, chunk.length, state);
    feed.attempted += yyRan.stop;
    if (yyIsLast[state / yyStride] === 1 || feed.attempted > feed.maxLength) state = 0;
  }
  feed.waitingIn = state;
  if (!feed.hasAllChunks && (has.wholeStream || state !== 0 || chunks.length === 0)) return false;

  let taken = has.wholeStream ? chunks.length : feed.chunksRun;
  // A long token may be joined again after each refill, so refills grow with it.
  const wanted = 0x4000 + at.pos - at.start;
  for (let length = 0; taken < chunks.length && length < wanted;) {
    length += chunks[taken++]!.length;
  }
  yyAppend(at, chunks.splice(0, taken).join(""));
  feed.hasStarted = true;
  feed.waitingIn = feed.chunksRun = 0;
  feed.isOpen = !feed.hasAllChunks || chunks.length > 0;
  return true;
}

/** Gives the source a new view, of `more` and what is still needed of the old one. */
function yyAppend(at: yyCursor, more: string): void {
  const { source } = at;
  if (!has.splice) source.view = at.view;
  const { view } = source;
  // Some text stays, for an error's excerpt.
  const dropped = Math.max(0, yyOffsetIn(at.view, at.pos) - 40 - view.base);
  const oldest = yyStartOf(at) - (has.emit ? 0x10000 : 0);
  source.passLines(more, oldest);
  if (has.indent) yyKeepMargins(source, view.base + dropped);
  if (has.emit) {
    const feed = source.feed!;
    const needed = view.base + view.text.length - oldest;
    feed.passed =
      (feed.passed.length > 2 * needed ? feed.passed.slice(-needed) : feed.passed) + more;
  }
  // Joined, not added, to get a flat string: those are faster to read.
  source.view = new yyView([view.text.slice(dropped), more].join(""), view.base + dropped);
  if (!has.keepBom && !source.feed!.hasStarted && more.startsWith("\ufeff")) {
    source.view = new yyView(more.slice(1), view.base + 1);
    source.starts[0]!++;
  }
  if (has.splice) {
    view.sequel = { view: source.view, index: view.text.length - dropped, sharedFrom: dropped };
  } else {
    const left = Math.max(dropped, at.floor);
    yyMoveTo(at, left, source.view, left - dropped);
  }
}
