import { has } from "../features.js";
import type { LexerOptions } from "../options.js";
import { yySearch } from "../tables.js";
import { yyFindLeaf, yyNewLeaf, yyReplaceLeaves, yyTreeOf } from "./tree.js";
import type { yyLeaf, yyTree } from "./tree.js";

type yyOrigin = NonNullable<LexerOptions["origin"]>;

const yyPieceLength = 2048;

/** The index after each LF, CRLF and lone CR. */
function yyLineStartsIn(text: string): number[] {
  const starts: number[] = [];
  for (let feed = text.indexOf("\n"), ret = text.indexOf("\r"); feed >= 0 || ret >= 0;) {
    if (ret >= 0 && (feed < 0 || ret < feed)) {
      if (ret + 1 !== feed) starts.push(ret + 1);
      ret = text.indexOf("\r", ret + 1);
    } else {
      starts.push(feed + 1);
      feed = text.indexOf("\n", feed + 1);
    }
  }
  return starts;
}

/** No CRLF is split between two of them, so each can count its own line ends. */
function yyPiecesOf(text: string): yyTree<string>[] {
  const size = Math.ceil(text.length / Math.ceil(text.length / yyPieceLength)) || 1;
  const pieces: yyTree<string>[] = [];
  for (let start = 0; start < text.length || pieces.length === 0;) {
    const piece = text.slice(
      start,
      start + size + Number(text.startsWith("\r\n", start + size - 1)),
    );
    pieces.push(yyNewLeaf(piece, piece.length, yyLineStartsIn(piece).length));
    start += piece.length;
  }
  return pieces;
}

/** The offsets after the line ends that only JFlex counts. */
function yyRareStartsIn(text: string, offset: number): number[] {
  return Array.from(text.matchAll(/[\v\f\x85\u2028\u2029]/g), ({ index }) => offset + index! + 1);
}

let yyTextsOfBranches: WeakMap<object, string> | undefined;

/** Engines add strings without copying them, and a branch's sum is kept, so this costs next to nothing. */
export function yyTextUnder(node: yyTree<string>): string {
  const known = (yyTextsOfBranches ??= new WeakMap<object, string>());
  let text = node.item ?? known.get(node);
  if (text === undefined) {
    known.set(node, (text = node.children!.reduce((sum, child) => sum + yyTextUnder(child), "")));
  }
  return text;
}

export function yyOpenText(text: string, options: LexerOptions | undefined): yyDocumentText {
  const { offset = 0, line = 1, column = 1 } = options?.origin ?? {};
  const opened = new yyDocumentText(yyTreeOf(yyPiecesOf(text)), { offset, line, column });
  opened.joined = text;
  if (has.rareLineEnds) opened.rareStarts = yyRareStartsIn(text, offset);
  return opened;
}

/** One version of a document's text. Its offsets, lines and columns are those that tokens have. */
export class yyDocumentText {
  readonly pieces: yyTree<string>;
  readonly origin: yyOrigin;
  readonly start: number;
  readonly end: number;
  /** How many units at its start belong to no line. */
  readonly skipped: number;
  /** The string that it was opened with, until it is edited. */
  joined: string | undefined;
  rareStarts: readonly number[] = [];
  /** The line that `seek` found last. It ends where the next one starts. */
  line = 1;
  lineStart = 0;
  lineEnd = 0;
  private piece: yyLeaf<string> | undefined;
  private pieceStarts: number[] | undefined;

  constructor(pieces: yyTree<string>, origin: yyOrigin) {
    this.pieces = pieces;
    this.origin = origin;
    this.start = origin.offset;
    this.end = origin.offset + pieces.units;
    this.skipped = has.keepBom ? 0 : Number(this.pieceAt(this.start).item.startsWith("\ufeff"));
  }

  /** The piece that holds `offset`, or else the nearest. */
  pieceAt(offset: number): yyLeaf<string> {
    const { piece } = this;
    if (piece && offset >= piece.start && offset < piece.start + piece.item.length) return piece;
    const inside = Math.min(offset, this.end - 1);
    this.pieceStarts = undefined;
    return (this.piece = yyFindLeaf(
      this.pieces,
      this.start,
      (node, start) => start + node.units > inside,
    )!);
  }

  /** As much of that stretch as there is. */
  between(start: number, end: number): string {
    start = Math.max(start, this.start);
    end = Math.min(end, this.end);
    if (start >= end) return "";
    if (this.joined !== undefined) return this.joined.slice(start - this.start, end - this.start);
    const parts: string[] = [];
    while (start < end) {
      const piece = this.pieceAt(start);
      parts.push(piece.item.slice(start - piece.start, end - piece.start));
      start = piece.start + piece.item.length;
    }
    return parts.length === 1 ? parts[0]! : parts.join("");
  }

  edited(start: number, end: number, text: string): yyDocumentText {
    // These have the units on either side, with which a CRLF may be made or broken.
    const [first, last] = [this.pieceAt(start - 1), this.pieceAt(end)];
    const parts = [
      first.item.slice(0, start - first.start),
      text,
      last.item.slice(end - last.start),
    ];
    const pieces = yyPiecesOf(parts.join(""));
    const tree = yyTreeOf(yyReplaceLeaves(this.pieces, first.index, last.index + 1, pieces));
    const edited = new yyDocumentText(tree, this.origin);
    if (has.rareLineEnds) {
      edited.rareStarts = [
        ...this.rareStarts.filter((offset) => offset <= start),
        ...yyRareStartsIn(text, start),
        ...this.rareStarts.flatMap((offset) =>
          offset > end ? offset + edited.end - this.end : [],
        ),
      ];
    }
    return edited;
  }

  /** Moves to the line that holds `offset`, and returns the offset's column. */
  seek(offset: number): number {
    if (offset >= this.lineEnd || offset < this.lineStart) {
      const { item, start, before } = this.pieceAt(offset);
      const starts = (this.pieceStarts ??= yyLineStartsIn(item));
      const passed = starts[0]! <= offset - start ? yySearch(starts, offset - start) + 1 : 0;
      const line = before + passed;
      this.line = this.origin.line + line;
      this.lineStart = passed > 0 ? start + starts[passed - 1]! : this.startOfLine(line);
      this.lineEnd = passed < starts.length ? start + starts[passed]! : this.startOfLine(line + 1);
    }
    return offset - this.lineStart + 1;
  }

  /** Lines count from 0 here. */
  startOfLine(line: number): number {
    if (line === 0) return this.start + this.skipped + 1 - this.origin.column;
    const piece = yyFindLeaf(this.pieces, this.start, (node, _, sum) => sum + node.count >= line);
    if (piece === undefined) return this.end + 1;
    return piece.start + yyLineStartsIn(piece.item)[line - piece.before - 1]!;
  }
}
