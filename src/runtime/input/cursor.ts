import { has } from "../features.js";
import { yyConstants, type Token, type TokenType } from "../generated.js";
import type { LexError } from "../lex-error.js";
import type { LexerOptions } from "../options.js";
import { yySource } from "./source.js";
import type { yyView } from "./view.js";

/** Lists are linked and never changed, so that saving one costs nothing. */
export interface yyConditionList {
  readonly condition: number;
  readonly next: yyConditionList | undefined;
}

/** Places from which an action did not advance, and that the scan has not got past since. */
export interface yyStallList {
  readonly place: number;
  readonly count: number;
  readonly next: yyStallList | undefined;
}

/** A part of the current token that lies in an earlier view, after the parts in `previous`. */
export interface yyHeld {
  readonly view: yyView;
  readonly from: number;
  readonly to: number;
  readonly unitBefore: number;
  readonly previous: yyHeld | undefined;
  /** The offset and the text of all the parts together, and how often that has been read. */
  readonly offset: number;
  readonly text: string;
  reads: number;
}

/** The current match, and the place in the input from which the scan goes on after it. */
export class yyCursor {
  readonly source: yySource;
  view: yyView;
  /** Indexes into the view's text. */
  start = 0;
  end = 0;
  pos = 0;
  rule = 0;
  /** The token's type, unless that is the rule's constant. */
  type: TokenType | null = null;
  givenValue: unknown;
  /** 2 if that value is the current token's, and 1 more if a later token may take it. */
  valueState = 0;

  /** Where the scan came into the view, the unit that it had read last, and what lies before. */
  floor = 0;
  unitBefore = 10;
  held: yyHeld | undefined;
  wantsMore = false;
  /** The part of a token that lies in another input, where `yymore` has carried it over. */
  began: yyCursor | undefined;
  /** `yy_set_bol` has said whether `^` holds at this index. */
  fixedAt: number | undefined;
  fixedValue = false;

  /** The match before its cut: the units that were kept ahead of it, and its own. */
  prefix = 0;
  matchLength = 0;
  startState = 0;
  tookEnd = false;
  isRejected = false;
  runnersUp: { rule: number; length: number; tookEnd: boolean }[] | undefined;

  /** The entries of the window that are still to come, and where it is next worth filling. */
  windowNext = 0;
  windowEnd = 0;
  windowFrom = 0;

  furthest = -1;
  lastPlace = 0;
  stalls: yyStallList | undefined;

  /** What the spec's code has made of its counters. */
  lineShift = 0;
  offsetShift = 0;
  columnSet: { offset: number; column: number } | undefined;
  reachedEnd = false;

  /** The start conditions as they were after this token, for while the scan is ahead of it. */
  conditionsThen: yyConditionList | undefined;
  /** While it waits in a queue: what `peek` made of it, or the error that it stands for. */
  peeked: Token | undefined;
  queuedError: LexError | undefined;

  constructor(source: yySource, pos: number) {
    this.source = source;
    this.view = source.view;
    this.start = this.end = this.pos = pos;
    this.floor = pos;
  }

  /** It has no window. */
  copy(): yyCursor {
    const copy = new yyCursor(this.source, this.pos);
    copy.view = this.view;
    copy.start = this.start;
    copy.end = this.end;
    copy.rule = this.rule;
    copy.type = this.type;
    copy.givenValue = this.givenValue;
    copy.valueState = this.valueState;
    copy.floor = this.floor;
    copy.unitBefore = this.unitBefore;
    copy.held = this.held;
    copy.wantsMore = this.wantsMore;
    copy.began = this.began;
    copy.fixedAt = this.fixedAt;
    copy.fixedValue = this.fixedValue;
    copy.prefix = this.prefix;
    copy.tookEnd = this.tookEnd;
    copy.furthest = this.furthest;
    copy.lastPlace = this.lastPlace;
    copy.stalls = this.stalls;
    copy.lineShift = this.lineShift;
    copy.offsetShift = this.offsetShift;
    copy.columnSet = this.columnSet;
    copy.reachedEnd = this.reachedEnd;
    copy.conditionsThen = this.conditionsThen;
    copy.queuedError = this.queuedError;
    return copy;
  }
}

export function yyCheckInput(input: string): string {
  if (!input?.charCodeAt) throw new TypeError("a lexer's input must be a string");
  return input;
}

/** A cursor at the start of a new input, past any byte order mark. */
export function yyOpen(input: string, options: LexerOptions | undefined): yyCursor {
  yyCheckInput(input);
  const start = has.keepBom ? 0 : Number(input.startsWith("\ufeff"));
  return new yyCursor(new yySource(input, start, options), start);
}

export function yyEmptyToken(at: yyCursor): void {
  at.start = at.end = at.pos;
  if (has.pushInput && has.more) at.began = undefined;
}

export function yyTypeOf(at: yyCursor): TokenType | null {
  if (!has.constants) return at.type;
  else return yyConstants[at.rule] ?? (has.code || has.indent ? at.type : null);
}

export function yyRetype(at: yyCursor, type: TokenType | null): void {
  if (has.constants && yyConstants[at.rule] !== undefined) at.rule = 0;
  at.type = type;
}

/** Makes the current token an empty one, of no type. */
export function yyClearToken(at: yyCursor): void {
  yyEmptyToken(at);
  if (has.code || has.indent) yyRetype(at, null);
  else at.rule = 0;
}

export function yyUnitBefore(at: yyCursor, index: number): number {
  return index === at.floor ? at.unitBefore : at.view.text.charCodeAt(index - 1);
}
