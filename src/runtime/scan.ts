import { has } from "./features.js";
import { yyInitialCondition, type Token } from "./generated.js";
import type { yyConditionList, yyCursor } from "./input/cursor.js";
import type { LexError } from "./lex-error.js";
import type { LexerOptions, yyResult } from "./options.js";
import type { yyQueue } from "./tokens/queue.js";
import type { yyWatcher } from "./watcher.js";

export interface yyInputList {
  readonly at: yyCursor;
  readonly depth: number;
  readonly next: yyInputList | undefined;
}

/** An open block of `%indent`. One that a bad margin opened has no INDENT, and gets no DEDENT. */
export interface yyBlockList {
  readonly width: number;
  readonly narrowWidth: number;
  readonly isSilent: boolean;
  readonly next: yyBlockList | undefined;
}

export const yyNoWindow = new Int32Array(0);

/** All that a lexer knows, but for the spec's own members. */
export class yyScan {
  /** The current token. Unless there is a queue, the scan goes on from it. */
  at: yyCursor;
  queue: yyQueue | undefined;
  condition: number = yyInitialCondition;
  stack: yyConditionList | undefined;
  isDone = false;
  /** How things stood when an `<<EOF>>` rule last ran, and why it last failed. */
  endCondition = -1;
  endStack: yyConditionList | undefined;
  endFault: string | undefined;
  /** The inputs that are to be scanned next, and those that they have interrupted. */
  included: yyInputList | undefined;
  outer: yyInputList | undefined;
  blocks: yyBlockList | undefined;
  openBrackets = 0;
  hasLineTokens = false;

  // The rest is no part of a snapshot.
  onError: LexerOptions["onError"];
  echoTo: LexerOptions["echo"];
  keepsTrivia = false;
  watcher!: yyWatcher;
  /** Matches that were scanned ahead, how many numbers they take, and how far to look next. */
  window: Int32Array = yyNoWindow;
  windowFilled = 0;
  reach = 256;
  /**
   * The window's memory while the routine fills it.
   * @if simd
   */
  laneWindow: Int32Array = yyNoWindow;
  /** How many actions are running, and the tokens that go ahead of the innermost one's. */
  actionDepth = 0;
  extraTokens: yyCursor[] | undefined;
  /** The match as it was before `%before` ran. */
  unmoved: yyCursor | undefined;
  /** The tokens behind the spans of groups that hold text from `unput`. */
  spanTokens: WeakMap<object, yyCursor> | undefined;
  /** What `fail` threw last, and the characters that no rule has matched since the last match. */
  failure: LexError | undefined;
  stray: { token: Token; hint: string } | undefined;
  /** A stream has run out of input, perhaps in the middle of an action. */
  isStarved = false;
  suspended: Generator<void, yyResult> | undefined;
  isInChunk = false;

  constructor(at: yyCursor) {
    this.at = at;
  }

  /** Goes to where `scan` stands. Nothing that is done to either then touches the other. */
  follow(scan: yyScan): this {
    this.at = scan.at.copy();
    this.queue = scan.queue?.copy();
    this.stray = undefined;
    this.condition = scan.condition;
    this.stack = scan.stack;
    this.isDone = scan.isDone;
    this.endCondition = scan.endCondition;
    this.endStack = scan.endStack;
    this.endFault = scan.endFault;
    this.included = scan.included;
    this.outer = scan.outer;
    this.blocks = scan.blocks;
    this.openBrackets = scan.openBrackets;
    this.hasLineTokens = scan.hasLineTokens;
    return this;
  }
}

/** Whether a peeked token waits, or the end that a peek has seen. */
export function yyIsPeeking(scan: yyScan): boolean {
  if (has.code || has.extraTokens) {
    for (let { queue } = scan; queue !== undefined; queue = queue.behind) {
      if (has.extraTokens && !queue.hasPeeked) continue;
      if (queue.first < queue.entries.length || scan.isDone) return true;
    }
    return false;
  } else {
    const { queue } = scan;
    return queue !== undefined && (queue.first < queue.entries.length || scan.isDone);
  }
}

export function yyRefuseIfPeeking(scan: yyScan): void {
  if (yyIsPeeking(scan)) {
    throw new Error("cannot steer the lexer while a peeked token waits");
  }
}

/** The start condition and the stack under it, as they were after the current token. */
export function yyConditionsOf(scan: yyScan): yyConditionList {
  if (has.code && yyIsPeeking(scan)) return scan.at.conditionsThen!;
  return { condition: scan.condition, next: scan.stack };
}

/** Keeps the start conditions with the current token, as the scan is about to leave it behind. */
export function yyNoteConditions(scan: yyScan): void {
  scan.at.conditionsThen = yyConditionsOf(scan);
}

/** The current token's cursor and every one that comes after it. */
export function yyCursorsOf(scan: yyScan): Iterable<yyCursor> {
  if (scan.queue === undefined) return [scan.at];
  const cursors = new Set([scan.at]);
  for (let queue: yyQueue | undefined = scan.queue; queue; queue = queue.behind) {
    for (const at of queue.entries.slice(queue.first)) cursors.add(at);
    cursors.add(queue.frontier);
  }
  return cursors;
}

/** The cursor, for an action that is about to change where the scan goes on from it. */
export function yySteer(scan: yyScan): yyCursor {
  yyRefuseIfPeeking(scan);
  if (has.extraTokens) {
    for (; scan.queue !== undefined; scan.queue = scan.queue.behind) {
      if (scan.queue.first < scan.queue.entries.length) {
        throw new Error("cannot move the input while a later token waits");
      }
    }
  } else {
    scan.queue = undefined;
  }
  if (has.window) scan.at.windowEnd = 0;
  if (has.document) scan.at.source.part?.looksAt(scan.at.view, scan.at.pos);
  return scan.at;
}
