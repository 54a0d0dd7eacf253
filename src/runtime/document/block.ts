// A document's tokens lie in blocks of a few dozen. A block is what is scanned again: it starts at
// a checkpoint, and its leaf says how far it has looked. All its offsets are counted from its start.

import { has } from "../features.js";
import { yyConstants, type State, type Token } from "../generated.js";
import type { yyCursor } from "../input/cursor.js";
import { yyEndOf, yyStartOf, yyTextOf } from "../input/token.js";
import { yyExcerpt, yyView } from "../input/view.js";
import { LexError } from "../lex-error.js";
import type { yyCheckpoint } from "./checkpoint.js";
import { yyIsSameData } from "./plain-data.js";
import { yyReadsPlace, type yyReader } from "./reader.js";
import type { yyDocumentText } from "./text.js";
import { yyNewLeaf, type yyLeaf, type yyTree } from "./tree.js";

export interface yyBlock {
  /** The first block has none. */
  readonly checkpoint: yyCheckpoint | undefined;
  /** For each token its kind, its start and its end, and if it can have one, its number in `extras`. */
  readonly cells: Int16Array | Int32Array;
  /** The type of the kind -1, -2 and so on. Any other kind is a rule with a constant. */
  readonly types: readonly unknown[];
  /** Counted from 1, a value; or if that number is negated, a text that is no slice, and a value. */
  readonly extras: readonly unknown[] | undefined;
  readonly faults: readonly yyFault[] | undefined;
}

/** An error without its place. `fail` may be given a line and a column that are not its offset's. */
export interface yyFault {
  readonly start: number;
  readonly end: number;
  readonly moreLines: number;
  readonly moreColumns: number;
  readonly state: State;
  readonly reason: string;
}

/** The bits of a block's leaf beside those for what it reads. */
export const yyHasFaults = 8;
export const yyStartsAfterSkip = 16;

export const yyCellsPerToken = has.value || has.splice ? 4 : 3;

export class yyBlockBuilder {
  readonly reader: yyReader;
  start = 0;
  count = 0;
  checkpoint: yyCheckpoint | undefined;
  faults: yyFault[] | undefined;
  private cells = new Int32Array(512);
  private buffer: ArrayBuffer | undefined;
  private bufferUsed = 0;
  private readonly types: unknown[] = [];
  private readonly kinds = new Map<unknown, number>();
  private extras: unknown[] | undefined;
  private readonly reasons = new Map<string, string>();

  constructor(reader: yyReader) {
    this.reader = reader;
  }

  open(start: number, checkpoint: yyCheckpoint | undefined, flags: number): void {
    const { reader } = this;
    this.start = reader.last = start;
    this.count = 0;
    this.checkpoint = checkpoint;
    this.extras = this.faults = undefined;
    reader.first = start + (checkpoint === undefined ? -1 : (checkpoint.cursor.start ?? 0));
    reader.reads = flags;
    reader.kept.hasRead = reader.kept.hasReadEarlier = false;
  }

  /** Returns the index of its first cell. */
  addCells(kind: number, start: number, end: number): number {
    const index = yyCellsPerToken * this.count++;
    if (index + yyCellsPerToken > this.cells.length) {
      const { cells } = this;
      (this.cells = new Int32Array(2 * cells.length)).set(cells);
    }
    const { cells } = this;
    cells[index] = kind;
    cells[index + 1] = start - this.start;
    cells[index + 2] = end - this.start;
    return index;
  }

  addToken(at: yyCursor): void {
    if (has.value && at.valueState > 1) this.reader.kept.release(at.givenValue);
    const kind =
      has.constants && yyConstants[at.rule] !== undefined ? at.rule : this.kindOf(at.type);
    if (has.value || has.splice) {
      const isPut = has.splice && (at.view.offsets !== undefined || at.start < at.floor);
      const index = this.addCells(kind, yyStartOf(at), yyEndOf(at));
      this.cells[index + 3] = this.addExtra(at, isPut);
    } else {
      this.addCells(kind, yyStartOf(at), yyEndOf(at));
    }
  }

  private kindOf(type: unknown): number {
    let kind = this.kinds.get(type);
    if (kind === undefined) {
      this.reader.kept.release(type);
      this.kinds.set(type, (kind = -this.types.push(type)));
    }
    return kind;
  }

  private addExtra(at: yyCursor, isPut: boolean): number {
    const hasValue = at.valueState > 1;
    if (!isPut) return hasValue ? (this.extras ??= []).push(at.givenValue) : 0;
    const text = yyTextOf(at);
    return 1 - (this.extras ??= []).push(text, hasValue ? at.givenValue : text);
  }

  addError({ start, end, line, column, state, reason }: LexError): void {
    const { reader } = this;
    const moreColumns = column - reader.text.seek(start);
    const moreLines = line - reader.text.line;
    // Most reasons come again and again, and one copy of each is enough.
    if (!this.reasons.has(reason)) this.reasons.set(reason, reason);
    (this.faults ??= []).push({
      start: start - this.start,
      end: end - this.start,
      moreLines,
      moreColumns,
      state,
      reason: this.reasons.get(reason)!,
    });
    reader.dependsOn(start, Math.max(start, end));
    reader.reads |= yyHasFaults;
  }

  /** A buffer takes long to make, so the blocks of a long scan share them. */
  private smallCopy(length: number): Int16Array {
    if (this.buffer === undefined || this.bufferUsed + 2 * length > this.buffer.byteLength) {
      this.buffer = new ArrayBuffer(2 * length + Math.min(this.bufferUsed, 0x4000));
      this.bufferUsed = 0;
    }
    const { cells } = this;
    const copy = new Int16Array(this.buffer, this.bufferUsed, length);
    for (let index = 0; index < length; index++) copy[index] = cells[index]!;
    this.bufferUsed += 2 * length;
    return copy;
  }

  close(end: number): yyTree<yyBlock> {
    const { checkpoint, types, start, count, reader } = this;
    if (reader.kept.hasRead) reader.reads |= yyReadsPlace;
    // Checkpoints do not say which token that was, so any edit above may make it another.
    if (reader.kept.hasReadEarlier) reader.dependsOn(-Infinity, start);
    const back = start - reader.first;
    // Whatever ends a match is looked at, and may be two units long.
    const ahead = Math.max(0, reader.last - end) + 2;
    const used = yyCellsPerToken * count;
    const kinds = Math.max(types.length, has.constants ? yyConstants.length : 0);
    const isSmall = Math.max(back + end - start + ahead, 2 * count, kinds) < 0x8000;
    const cells = isSmall ? this.smallCopy(used) : this.cells.slice(0, used);
    const block = { checkpoint, cells, types, extras: this.extras?.slice(), faults: this.faults };
    return yyNewLeaf(block, end - start, count, back, ahead, reader.reads);
  }
}

/** The type of the token whose cells start at `cell`. */
export function yyTypeIn({ cells, types }: yyBlock, cell: number): unknown {
  const kind = cells[cell]!;
  return has.constants && kind >= 0 ? yyConstants[kind] : types[-1 - kind];
}

/** Nothing, or its value, or its text and its value. */
function yyExtrasIn({ cells, extras }: yyBlock, cell: number): unknown[] | undefined {
  const number = cells[cell + 3]!;
  if (number === 0) return undefined;
  return number < 0 ? extras!.slice(-number - 1, 1 - number) : [extras![number - 1]];
}

export function yyTokenIn(leaf: yyLeaf<yyBlock>, cell: number, whole: yyDocumentText): Token {
  const { cells } = leaf.item;
  const type = yyTypeIn(leaf.item, cell);
  const start = leaf.start + cells[cell + 1]!;
  const end = leaf.start + cells[cell + 2]!;
  const column = whole.seek(start);
  const { line } = whole;
  const text = whole.between(start, end);
  const token = { type, text, value: text as unknown, start, end, line, column };
  if (has.value || has.splice) {
    const extras = yyExtrasIn(leaf.item, cell);
    if (extras?.length === 2) token.text = extras[0] as string;
    if (extras !== undefined) token.value = extras[extras.length - 1];
  }
  return token as Token;
}

/** Whether two tokens that cover the same text have the same type and value. */
export function yyAreAlike(one: yyBlock, cell: number, other: yyBlock, otherCell: number): boolean {
  if (has.value || has.splice) {
    const [own = [], others = []] = [yyExtrasIn(one, cell), yyExtrasIn(other, otherCell)];
    if (own.length !== others.length) return false;
    if (!own.every((extra, index) => yyIsSameData(extra, others[index]))) return false;
  }
  return yyIsSameData(yyTypeIn(one, cell), yyTypeIn(other, otherCell));
}

/** The error that a new scan of `text` gives for a fault whose offsets are no longer relative. */
export function yyErrorOf(
  { start, end, moreLines, moreColumns, state, reason }: yyFault,
  text: yyDocumentText,
  filename: string | undefined,
): LexError {
  const column = text.seek(start) + moreColumns;
  const line = text.line + moreLines;
  const from = Math.min(Math.max(text.start, start - 40), text.end);
  const excerpt = yyExcerpt(new yyView(text.between(from, start + 40), from), start, column);
  return new LexError(reason + excerpt, { start, end, line, column, filename, state, reason });
}
