import type { yyInputPart } from "../input/part.js";
import { yyOffsetIn, yyView } from "../input/view.js";
import { yyKeptTokens } from "./kept-tokens.js";
import type { yyDocumentText } from "./text.js";

/** What the spec's code has asked about its place. Its tokens may change when that does. */
export const yyReadsOffset = 1;
export const yyReadsLine = 2;
export const yyReadsColumn = 4;
export const yyReadsPlace = 7;

/** How much more text a scan is given than it is known to need. */
export const yySlack = 64;

/** Gives a scan as much of a document's text as it asks for, and notes what that was. */
export class yyReader implements yyInputPart {
  readonly text: yyDocumentText;
  readonly view: yyView;
  readonly breaksOff: () => boolean;
  /** The offsets of the first and the last character that the current block depends on. */
  first = 0;
  last = 0;
  reads = 0;
  /** How many calls of `lex` the spec's code is in, and whether a read is only part of another. */
  depth = 0;
  isMuted = false;
  readonly kept = new yyKeptTokens();

  constructor(text: yyDocumentText, view: yyView, breaksOff: () => boolean) {
    this.text = text;
    this.view = view;
    this.breaksOff = breaksOff;
  }

  dependsOn(first: number, last: number): void {
    this.first = Math.min(this.first, Math.max(first, this.text.start - 1));
    this.last = Math.max(this.last, Math.min(last, this.text.end));
  }

  looksAt(seen: yyView, index: number): boolean {
    const offset = yyOffsetIn(seen, Math.min(index, seen.text.length));
    if (offset > this.last) this.last = offset;
    const { view, text } = this;
    const end = view.base + view.text.length;
    // Both this character and the next may be two units long.
    if (offset + 4 <= end || end === text.end) return false;
    // It grows at its end alone, so every index into it stays right.
    view.text = text.between(view.base, Math.max(end + 3 * view.text.length, offset + 4) + yySlack);
    return true;
  }

  lineAt(offset: number): yyDocumentText {
    this.text.seek(offset);
    return this.text;
  }

  viewOfMargin(start: number): yyView {
    start = Math.max(start, this.text.start);
    for (let size = 64; ; size *= 4) {
      const margin = this.text.between(start, start + size);
      const width = margin.search(/[^ \t\f]|$/);
      if (width === size) continue;
      this.dependsOn(start - 1, start + width);
      return new yyView(margin, start);
    }
  }

  /** A view that holds a span for `yyemit`, or else all the text, for the error to name its ends. */
  viewOfSpan(start: number, end: number): yyView {
    const { view, text } = this;
    if (!(text.start + text.skipped <= start && start <= end && end <= text.end)) {
      [start, end] = [text.start, text.end];
      this.dependsOn(start - 1, end);
    }
    this.dependsOn(start, end);
    const isLoaded = start >= view.base && end <= view.base + view.text.length;
    return isLoaded ? view : new yyView(text.between(start, end), start);
  }
}
