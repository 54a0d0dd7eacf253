import { has } from "../features.js";
import type { LexerOptions } from "../options.js";
import { yySearch } from "../tables.js";
import type { yyFeed } from "./feed.js";
import type { yyInputPart } from "./part.js";
import { yyView } from "./view.js";

/** How wide the blanks at a line's start are, with tab stops and if a tab counts one. */
export interface yyMargin {
  readonly width: number;
  readonly narrowWidth: number;
  /** The offset after them. */
  readonly end: number;
}

/** One input. Its lines are found when a position is asked for, not while it is scanned. */
export class yySource {
  /** All of its text, or in a stream, the newest part. */
  view: yyView;
  readonly filename: string | undefined;
  feed: yyFeed | undefined;
  /** @if document */
  part: yyInputPart | undefined;
  /** The line that `seek` found last. */
  line = 0;
  lineStart = 0;
  lineEnd = 0;
  /** The starts of the lines so far. The last is that of a line not yet read, or past the end. */
  readonly starts: number[];
  /** Keeping them is slow, and needless until an earlier line is asked for or a stream moves on. */
  keepsStarts = false;
  firstLine = 0;
  nextLineFeed = 0;
  nextReturn = 0;
  /** Where a stream's text has been searched up to. */
  searched = 0;
  /** The offsets after the line ends that JFlex counts beside LF and CR, less the first few. */
  rareStarts: number[] = [];
  rareForgotten = 0;
  /** By their starts, the margins of the lines that a stream has let go of. */
  margins: Map<number, yyMargin> | undefined;

  /** The first `skipped` units belong to no line. */
  constructor(text: string, skipped: number, options: LexerOptions | undefined) {
    const { offset = 0, line = 1, column = 1 } = options?.origin ?? {};
    const start = offset + skipped + 1 - column;
    this.view = new yyView(text, offset);
    this.filename = options?.filename;
    this.starts = [start];
    this.firstLine = line;
    this.line = line - 1;
    this.lineStart = this.lineEnd = start;
    this.nextLineFeed = this.nextReturn = start - 1;
    if (has.rareLineEnds) {
      this.rareStarts.push(start);
      this.noteRareLineEnds(text, offset);
    }
  }

  /** Moves to the line that holds `offset`, and returns the offset's column. */
  seek(offset: number): number {
    if (offset >= this.lineEnd || offset < this.lineStart) this.findLine(offset);
    return offset - this.lineStart + 1;
  }

  findLine(offset: number): void {
    if (has.document && this.part !== undefined) {
      const { line, lineStart, lineEnd } = this.part.lineAt(offset);
      this.line = line;
      this.lineStart = lineStart;
      this.lineEnd = lineEnd;
    } else if (this.keepsStarts || offset < this.lineStart) {
      this.lookUpLine(offset);
    } else {
      while (this.lineEnd <= offset) {
        this.line++;
        this.lineEnd = this.startAfter((this.lineStart = this.lineEnd));
      }
    }
  }

  lookUpLine(offset: number): void {
    const { starts } = this;
    if (!this.keepsStarts) this.nextLineFeed = this.nextReturn = starts[0]! - 1;
    this.keepsStarts = true;
    for (let from = starts[starts.length - 1]!; from <= offset;) {
      starts.push((from = this.startAfter(from)));
    }
    const index =
      has.stream && starts[starts.length - 2]! <= offset
        ? starts.length - 2
        : yySearch(starts, offset);
    this.line = index + this.firstLine;
    this.lineStart = starts[index]!;
    this.lineEnd = starts[index + 1] ?? 0;
  }

  /** Where the line after the one at `from` starts. */
  startAfter(from: number): number {
    if (this.nextLineFeed < from) this.nextLineFeed = this.findUnit("\n", from);
    if (this.nextReturn < from) this.nextReturn = this.findUnit("\r", from);
    return 1 + (this.nextReturn + 1 < this.nextLineFeed ? this.nextReturn : this.nextLineFeed);
  }

  findUnit(unit: string, from: number): number {
    const { text, base } = this.view;
    const index = text.indexOf(unit, (has.stream ? Math.max(from, this.searched) : from) - base);
    return base + (index < 0 ? text.length + 1 : index);
  }

  /** Notes the lines before `more` is added to a stream, and forgets those before `oldest`. */
  passLines(more: string, oldest: number): void {
    const { starts, view } = this;
    const end = view.base + view.text.length;
    this.lookUpLine(end);
    starts.pop();
    this.searched = end;
    if (view.text.endsWith("\r") && more.startsWith("\n")) {
      starts[starts.length - 1] = ++this.searched;
    }
    const forgotten = yySearch(starts, oldest);
    if (forgotten > 0) starts.splice(0, forgotten);
    this.firstLine += forgotten;
    this.nextLineFeed = this.nextReturn = starts[0]! - 1;
    this.lineEnd = 0;
    if (has.rareLineEnds) {
      const { rareStarts } = this;
      this.rareForgotten += rareStarts.splice(0, yySearch(rareStarts, oldest)).length;
      this.noteRareLineEnds(more, end);
    }
  }

  noteRareLineEnds(text: string, offset: number): void {
    for (const found of text.matchAll(/[\v\f\x85\u2028\u2029]/g)) {
      this.rareStarts.push(offset + found.index! + 1);
    }
  }
}
