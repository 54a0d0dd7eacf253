import { has } from "../features.js";
import { yyOffsetIn, yyView } from "../input/view.js";
import type { LexError } from "../lex-error.js";
import { Lexer } from "../lexer.js";
import { yyEntrySize, yyTakeWindow } from "../matching/window.js";
import type { LexerOptions } from "../options.js";
import type { yyScan } from "../scan.js";
import { yyDequeue } from "../tokens/taking.js";
import { yyBlockBuilder, yyStartsAfterSkip, type yyBlock } from "./block.js";
import { yyCompareCheckpoints, yyIsAtRest, yyResumeAt, yyTakeCheckpoint } from "./checkpoint.js";
import type { yyCheckpoint } from "./checkpoint.js";
import { yyNotingLexerClass } from "./noting-lexer.js";
import { yyReader, yySlack } from "./reader.js";
import type { yyDocumentText } from "./text.js";
import type { yyLeaf, yyTree } from "./tree.js";

/** An old block, and where it starts in the new text. A scan that agrees with it there can stop. */
export interface yyGoal {
  readonly leaf: yyLeaf<yyBlock>;
  readonly offset: number;
  readonly isStale: boolean;
}

export interface yyCourse {
  /** The first goal after `offset`. */
  goalAfter(offset: number): yyGoal | undefined;
  /** Where the next keystroke is likely to be. */
  readonly caret: number;
}

/** A block is full at this many tokens, which are more where they cost little. */
const yyBlockTokens = has.bulk ? 256 : 64;
/** It is also full at this many units for each of those, or four times as many if it has a token. */
const yyUnitsPerToken = 16;
/** Errors take long to make. */
const yyBlockFaults = 16;

/** A scan of a document into new blocks, from a checkpoint until it meets a goal or the end. */
export class yyRescan {
  readonly built: yyTree<yyBlock>[] = [];
  goal: yyGoal | undefined;
  private hasMet = false;
  private readonly lexer: Lexer;
  private readonly scan: yyScan;
  readonly reader: yyReader;
  private readonly builder: yyBlockBuilder;
  private readonly course: yyCourse;
  /** The tokens in a full block. Costly checkpoints are taken less often. */
  private full = yyBlockTokens;
  /** The offset from which the block may be due to end, even if it is not full. */
  private dueAt = 0;

  constructor(
    text: yyDocumentText,
    options: LexerOptions | undefined,
    course: yyCourse,
    start: number,
    checkpoint: yyCheckpoint | undefined,
  ) {
    this.course = course;
    this.goal = course.goalAfter(start);
    const base = start + (checkpoint?.cursor.start ?? 0);
    // A text that is in one piece costs nothing to take whole.
    const needed = Math.min(this.goal?.offset ?? Infinity, start + 4096) + yySlack;
    const part = text.between(base, text.joined === undefined ? needed : text.end);
    const input = checkpoint === undefined ? part : text.between(text.start, text.start + 1);
    this.lexer = new (has.code ? yyNotingLexerClass() : Lexer)(input, {
      ...options,
      trivia: true,
      onError: (error) => this.addError(error),
      // A part may be scanned any number of times, so its echo would only be noise.
      echo: options?.echo ?? (() => {}),
    });
    this.scan = this.lexer["yyCore"];
    const { source } = this.scan.at;
    if (checkpoint !== undefined) source.view = new yyView(part, base);
    this.reader = new yyReader(text, source.view, () => this.breaksOff());
    if (checkpoint !== undefined)
      yyResumeAt(this.lexer, this.reader.kept, checkpoint, start - base);
    source.part = this.reader;
    source.lineEnd = source.lineStart;
    if (has.rareLineEnds) source.rareStarts = [source.rareStarts[0]!, ...text.rareStarts];
    this.builder = new yyBlockBuilder(this.reader);
  }

  /** `flags` are those of the old block that starts where this scan does. */
  runFrom(start: number, checkpoint: yyCheckpoint | undefined, flags: number): void {
    const { lexer, scan, builder, reader } = this;
    builder.open(start, checkpoint, flags & yyStartsAfterSkip);
    this.full = Math.max(yyBlockTokens, checkpoint?.members.length ?? 0);
    this.plan(start);
    // Only the calls that the spec's code makes are to be noted.
    const lex = Lexer.prototype.lex.bind(lexer);
    while (!this.hasMet && !reader.kept.lacksPlace && lex() !== null) {
      builder.addToken(scan.at);
      if (has.code) {
        while (scan.queue && scan.queue.first === scan.queue.entries.length) {
          yyDequeue(scan, scan.queue);
        }
      }
      const offset = yyOffsetIn(scan.at.view, scan.at.pos);
      if (builder.count >= this.full || offset >= this.dueAt) this.consider(offset, 0);
      else if (has.bulk) this.addWindow();
    }
    if (this.hasMet) return;
    this.goal = undefined;
    this.built.push(builder.close(reader.text.end));
  }

  private addError(error: LexError): void {
    this.builder.addError(error);
    if (this.builder.faults!.length >= yyBlockFaults) this.dueAt = this.builder.start;
  }

  private addWindow(): void {
    const { scan, builder } = this;
    const { at } = scan;
    const { base } = at.view;
    const window = yyTakeWindow(scan);
    for (let index = 0; index < window.length; index += yyEntrySize) {
      const end = base + window[index + 2]!;
      builder.addCells(window[index]!, base + window[index + 1]!, end);
      if (builder.count < this.full && end < this.dueAt) continue;
      const { pos } = at;
      at.pos = end - base;
      this.consider(end, 0);
      if (this.hasMet || at.windowEnd === 0) return;
      at.pos = pos;
    }
  }

  /** Lets a block end within a long stretch that has no tokens. Entry code would run again there. */
  private breaksOff(): boolean {
    if (!has.entry && this.reader.depth === 0) {
      const offset = yyOffsetIn(this.scan.at.view, this.scan.at.pos);
      if (offset >= this.dueAt) this.consider(offset, yyStartsAfterSkip);
    }
    return this.hasMet || this.reader.kept.lacksPlace;
  }

  /** Ends the block at `offset`, if that is possible and worth it. */
  private consider(offset: number, flags: number): void {
    const { builder, goal } = this;
    const units = offset - builder.start;
    const isPossible = units > 0 && offset < this.reader.text.end && yyIsAtRest(this.scan);
    const fill = Math.max(
      builder.count / this.full,
      units / this.fullLength(),
      (builder.faults?.length ?? 0) / yyBlockFaults,
    );
    if (isPossible && this.isWorthEnding(offset, fill)) {
      const checkpoint = yyTakeCheckpoint(this.lexer, this.reader.kept, builder.checkpoint);
      if (checkpoint !== undefined) {
        this.built.push(builder.close(offset));
        builder.open(offset, checkpoint, flags);
        const mayMeet = offset === goal?.offset && !goal.isStale;
        const steps = mayMeet ? yyCompareCheckpoints(checkpoint, goal.leaf.item.checkpoint!) : 1;
        this.hasMet = steps === 0;
        this.full = Math.max(yyBlockTokens, checkpoint.members.length, 4 * steps);
      }
    }
    if (!this.hasMet) this.plan(offset);
  }

  /** Blocks keep their old bounds where they can, but none is to be left with a mere scrap. */
  private isWorthEnding(offset: number, fill: number): boolean {
    const { goal, builder, course } = this;
    const left = (goal?.offset ?? this.reader.text.end) - offset;
    // A very long token is kept apart from what is being typed just before it.
    const long = 8 * yyUnitsPerToken * this.full;
    if (offset === goal?.offset) return fill >= 0.25 || goal.leaf.node.units > long;
    if (builder.start < course.caret && course.caret <= offset && left > long) return true;
    return fill >= 1 && (left < 0 || 2 * left > offset - builder.start);
  }

  private fullLength(): number {
    return (this.builder.count > 0 ? 4 : 1) * yyUnitsPerToken * this.full;
  }

  private plan(offset: number): void {
    const { course, builder } = this;
    // The scan may yet come to rest at this very offset, once an error or a queue is out of the way.
    if (
      this.goal !== undefined &&
      (this.goal.offset < offset || this.goal.offset === builder.start)
    ) {
      this.goal = course.goalAfter(offset === builder.start ? offset : offset - 1);
    }
    const { goal } = this;
    this.dueAt = Math.min(
      builder.start + this.fullLength(),
      goal?.offset ?? Infinity,
      course.caret > offset ? course.caret : Infinity,
    );
    if (has.window && goal !== undefined && (goal.leaf.node.flags & yyStartsAfterSkip) !== 0) {
      // The window passes over skipped matches, and would miss a goal that lies between two.
      const { at } = this.scan;
      at.windowEnd = 0;
      at.windowFrom = at.pos + goal.offset - offset;
    }
  }
}
