import { has } from "../features.js";
import type { yyLaneChunk } from "../simd/chunk.js";

/** A stretch of the input as one flat string, which is all that the automaton ever reads. */
export class yyView {
  text: string;
  /** The offset of its first unit. With `offsets`, it only says how far the scan has come. */
  readonly base: number = 0;
  /** By block of 32 units, the states that are known to accept nothing beyond its start. */
  failed: Map<number, Set<number>> | undefined;
  failedUntil = 0;
  /** @if simd */
  chunk: yyLaneChunk | undefined;
  /** Up to this index the routine rests. */
  lanesFrom = 0;
  /** Where it has units from `unput`, which have no width: the offset at each index. */
  offsets: readonly number[] | undefined;
  /** At each index, how many of the line feeds to come are from `unput`. */
  putLineFeeds: readonly number[] | undefined;
  /** The input goes on at `index` of `view`. From `sharedFrom` on, this one is a copy of that. */
  sequel: { view: yyView; index: number; sharedFrom: number } | undefined;

  constructor(text: string, base: number) {
    this.text = text;
    this.base = base;
  }
}

export function yyOffsetIn(view: yyView, index: number): number {
  if (has.splice && view.offsets !== undefined) return view.offsets[index]!;
  return view.base + index;
}

/** The line around `offset`, clipped, over a caret. */
export function yyExcerpt({ text, base }: yyView, offset: number, column: number): string {
  const index = offset - base;
  if (index < 0 || index > text.length) return "";
  const shown = Math.min(column - 1, index, 40);
  const before = (shown < column - 1 ? "…" : "") + text.slice(index - shown, index);
  const line = before + text.slice(index, index + 40).replace(/[\n\r][^]*/, "");
  return `\n  ${line.replace(/\p{Cc}/gu, " ")}\n  ${" ".repeat(before.length)}^`;
}
