// Text from `unput` is never written into the input, which would take time in proportion to all of
// that. It is a view of its own, and only what one match has to see at once is joined.

import { has } from "../features.js";
import { yyOffsetIn, yyView } from "./view.js";

export interface yyPart {
  readonly view: yyView;
  readonly from: number;
  readonly to: number;
}

/** A view of `text`, which comes before `index` of `view` and ends in `shared` of its units. */
function yySplice(
  text: string,
  offsets: readonly number[],
  view: yyView,
  index: number,
  shared: number,
): yyView {
  const splice = new yyView(text, view.base + index - text.length);
  splice.offsets = offsets;
  splice.sequel = { view, index, sharedFrom: text.length - shared };
  if (has.splicedLines) {
    const counts = new Array<number>(text.length + 1);
    let count = view.putLineFeeds?.[index] ?? 0;
    for (let unit = text.length; unit >= 0; unit--) {
      if (text[unit] === "\n" && offsets[unit] === offsets[unit + 1]) count++;
      counts[unit] = count;
    }
    splice.putLineFeeds = counts;
  }
  return splice;
}

export function yyPutBefore(text: string, view: yyView, index: number): yyView {
  const offsets = new Array<number>(text.length + 1).fill(yyOffsetIn(view, index));
  return yySplice(text, offsets, view, index, 0);
}

/** One view of `parts`, and of the `length` units from `index` of `view` on, or all there are. */
export function yyJoin(parts: yyPart[], view: yyView, index: number, length: number): yyView {
  while (view.sequel !== undefined && index + length > view.text.length) {
    parts.push({ view, from: index, to: view.text.length });
    length -= view.text.length - index;
    ({ view, index } = view.sequel);
  }
  const end = Math.min(index + length, view.text.length);
  parts.push({ view, from: index, to: end });
  const offsets: number[] = [];
  for (const part of parts) {
    for (let unit = part.from; unit < part.to; unit++) offsets.push(yyOffsetIn(part.view, unit));
  }
  offsets.push(yyOffsetIn(view, end));
  return yySplice(yyTextOfParts(parts), offsets, view, end, end - index);
}

/** Joined, not added, to get a flat string: those are faster to read. */
export function yyTextOfParts(parts: readonly yyPart[]): string {
  return parts.map(({ view, from, to }) => view.text.slice(from, to)).join("");
}

/** Whether there may be more input after `view`. */
export function yyGoesOn({ sequel }: yyView): boolean {
  if (sequel === undefined) return false;
  return sequel.index < sequel.view.text.length || sequel.view.sequel !== undefined;
}
