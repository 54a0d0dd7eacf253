import type { SourceFile, Span } from "./source-file.js";

/** A reading position inside a span. */
export class Cursor {
  readonly file: SourceFile;
  offset: number;
  /** The file's text, cut at the span's end so that nothing reads past it. */
  readonly text: string;

  constructor(span: Span) {
    this.file = span.file;
    this.offset = span.start;
    this.text = span.file.text.slice(0, span.end);
  }

  static over(file: SourceFile): Cursor {
    return new Cursor({ file, start: 0, end: file.text.length });
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  get atLineEnd(): boolean {
    return this.atEnd || this.peek() === "\n";
  }

  get atLineStart(): boolean {
    return this.offset === 0 || this.text[this.offset - 1] === "\n";
  }

  /** The UTF-16 unit `ahead` units on, or "" past the end. */
  peek(ahead = 0): string {
    return this.text.charAt(this.offset + ahead);
  }

  /** Takes one code point. */
  next(): number {
    const codePoint = this.text.codePointAt(this.offset) ?? 0;
    this.offset += codePoint > 0xffff ? 2 : 1;
    return codePoint;
  }

  /** Whether `expected` comes next. A RegExp must be sticky, here and below. */
  sees(expected: string | RegExp): boolean {
    if (typeof expected === "string") return this.text.startsWith(expected, this.offset);
    expected.lastIndex = this.offset;
    return expected.test(this.text);
  }

  eat(expected: string | RegExp): boolean {
    if (!this.sees(expected)) return false;
    this.offset = typeof expected === "string" ? this.offset + expected.length : expected.lastIndex;
    return true;
  }

  match(expected: RegExp): RegExpExecArray | undefined {
    expected.lastIndex = this.offset;
    const found = expected.exec(this.text);
    if (found) this.offset = expected.lastIndex;
    return found ?? undefined;
  }

  /** Like `match`, for when the place matters as much as the text. */
  take(expected: RegExp): Span | undefined {
    const start = this.offset;
    return this.eat(expected) ? this.spanFrom(start) : undefined;
  }

  skipBlanks(): void {
    this.eat(/[ \t\f\v]+/y);
  }

  /** Moves to the end of the line and returns what was passed, less trailing blanks. */
  takeRestOfLine(): Span {
    const start = this.offset;
    this.eat(/[^\n]*/y);
    return this.span(start, start + this.text.slice(start, this.offset).trimEnd().length);
  }

  span(start: number, end: number): Span {
    return { file: this.file, start, end };
  }

  spanFrom(start: number): Span {
    return this.span(start, Math.min(this.offset, this.text.length));
  }

  /** The next `length` units. */
  here(length = 1): Span {
    return this.span(this.offset, Math.min(this.offset + length, this.text.length));
  }
}
