// What the names in actions stand for; src/emit/code/rewrite.ts has the list.

import { has } from "../features.js";
import { yyConditions, type State, type TokenType } from "../generated.js";
import type { yySetValue, yyValueOf } from "../generated.js";
import { yyMoveTo } from "../input/held.js";
import { yyIsAtLineStart } from "../input/line-start.js";
import { yyIsAtEnd, yyKeep, yyTakeCharacter } from "../input/reading.js";
import { yyPutBefore } from "../input/splice.js";
import { yyOffsetIn } from "../input/view.js";
import type { yySpan } from "../options.js";
import { yyConditionsOf, yyCursorsOf, yyRefuseIfPeeking, yySteer } from "../scan.js";
import { yyLacksInput } from "../stream/refill.js";
import { yyEmitToken } from "../tokens/emit.js";
import { yySteering } from "./steering.js";
import { yyLocate } from "./token.js";

export abstract class yyActionNames extends yySteering {
  /** The token's value, for the action to set. */
  protected get yylval(): yySetValue {
    return this.yyCore.at.givenValue as yySetValue;
  }

  protected set yylval(value: yySetValue) {
    this.yyCore.at.givenValue = value;
    this.yyCore.at.valueState = 3;
  }

  /** The length of the matched text, in UTF-16 units. */
  protected get yyleng(): number {
    return this.yyCore.at.end - this.yyCore.at.start;
  }

  /** The line that the scan has reached. */
  get yylineno(): number {
    const { at } = this.yyCore;
    if (has.ownLines) return 1 + at.lineShift;
    else {
      const line = yyLocate(at, yyOffsetIn(at.view, at.pos)).line + at.lineShift;
      return has.splicedLines ? line - (at.view.putLineFeeds?.[at.pos] ?? 0) : line;
    }
  }

  set yylineno(line: number) {
    const shift = line - this.yylineno;
    for (const at of yyCursorsOf(this.yyCore)) at.lineShift += shift;
  }

  /** The start condition. It is a method, so that TypeScript does not narrow it across a `BEGIN`. */
  protected yyState(): State {
    return this.state;
  }

  /** Goes to a start condition. */
  protected yyBegin(condition: number): void {
    yyRefuseIfPeeking(this.yyCore);
    this.yyCore.condition = condition;
  }

  /** Goes to a start condition, and puts the current one on the stack. */
  protected yyPush(condition: number): void {
    const scan = this.yyCore;
    yyRefuseIfPeeking(scan);
    scan.stack = { condition: scan.condition, next: scan.stack };
    scan.condition = condition;
  }

  /** The start condition on top of the stack. */
  protected yyTopState(): State {
    const stack = yyConditionsOf(this.yyCore).next;
    if (stack === undefined) this.fail("the stack of start conditions is empty");
    return yyConditions[stack.condition]!;
  }

  /** Ends the scan. */
  protected yyterminate(): null {
    const scan = this.yyCore;
    scan.isDone = true;
    scan.queue = undefined;
    if (has.window) scan.at.windowEnd = 0;
    return null;
  }

  /** Writes the matched text to the `echo` option, or else to standard output. */
  protected yyEcho(): void {
    type yyOutput = { process?: { stdout?: { write(text: string): unknown } } };
    const { echoTo } = this.yyCore;
    if (echoTo) echoTo(this.text);
    else (globalThis as yyOutput).process?.stdout?.write(this.text);
  }

  /** Makes the next match extend this one. */
  protected yymore(): void {
    yySteer(this.yyCore).wantsMore = true;
    if (has.watch) this.yyCore.watcher.notes({ kind: "more" });
  }

  /** Keeps `length` units of the match, and gives back the rest. */
  protected yyless(length: number): void {
    const at = yySteer(this.yyCore);
    const taken = at.pos - at.start;
    if (!Number.isInteger(length) || length < 0 || length > taken) {
      this.fail(`an action cannot keep ${length} of the ${taken} characters that were matched`);
    }
    if (has.setLineStart && taken > 0 && at.fixedAt === at.pos) at.fixedAt = at.start + length;
    yyKeep(at, length);
    if (has.watch) this.yyCore.watcher.notes({ kind: "less", text: this.text });
  }

  /** Takes the next character, or gives null at the end. */
  protected yyinput(): string | null {
    const at = yySteer(this.yyCore);
    if (yyIsAtEnd(at)) return null;
    const code = yyTakeCharacter(at);
    if (has.watch) this.yyCore.watcher.notes({ kind: "input", text: String.fromCodePoint(code) });
    return String.fromCodePoint(code);
  }

  /** `input()`, for an action that is suspended until the character has been written. */
  protected *yyInputWhenWritten(): Generator<void, string | null> {
    yySteer(this.yyCore);
    while (yyLacksInput(this.yyCore)) yield;
    return this.yyinput();
  }

  /** Puts text in front of the rest of the input. */
  protected yyunput(text: string | null | undefined): void {
    const at = yySteer(this.yyCore);
    if (text === null || text === undefined || text === "") return;
    if (typeof text !== "string") this.fail("unput takes a string");
    yyMoveTo(at, at.pos, yyPutBefore(text, at.view, at.pos), 0);
    if (has.watch) this.yyCore.watcher.notes({ kind: "unput", text });
  }

  /** Goes to the next best match: a later rule, or a shorter text. */
  protected yyReject(): undefined {
    yySteer(this.yyCore).isRejected = true;
    return undefined;
  }

  /** Whether `^` holds for the next match. */
  protected yyAtLineStart(): boolean {
    return yyIsAtLineStart(this.yyCore.at);
  }

  /** Says whether `^` holds for the next match, whatever stands before it. */
  protected yyFixLineStart(value: boolean | number): void {
    const at = yySteer(this.yyCore);
    at.fixedAt = at.pos;
    at.fixedValue = Boolean(value);
  }

  /** Gives a token ahead of the one that the action returns. Without a span it is empty. */
  protected yyEmit<yyType extends TokenType>(
    type: yyType,
    span?: yySpan,
    value?: yyValueOf<yyType>,
  ): void {
    yyEmitToken(this.yyCore, type, span, value);
  }
}
