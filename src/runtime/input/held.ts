// The cursor goes from view to view without copying the current token, which may be long. What it
// leaves behind of that is held, and joined again only when something needs it in one piece.

import { has } from "../features.js";
import { yyUnitBefore, type yyCursor, type yyHeld } from "./cursor.js";
import { yyJoin, yyTextOfParts, type yyPart } from "./splice.js";
import { yyOffsetIn, yyView } from "./view.js";

export function yyHold(
  previous: yyHeld | undefined,
  { view, from, to }: yyPart,
  unitBefore: number,
): yyHeld {
  const offset = previous?.offset ?? yyOffsetIn(view, from);
  const text = (previous?.text ?? "") + view.text.slice(from, to);
  return { view, from, to, unitBefore, previous, offset, text, reads: 0 };
}

function yyShift(at: yyCursor, view: yyView, distance: number, floor: number): void {
  at.view = view;
  at.floor = floor;
  at.start += distance;
  at.end += distance;
  at.pos += distance;
  if (has.setLineStart && at.fixedAt !== undefined) at.fixedAt += distance;
  if (has.window) at.windowEnd = at.windowFrom = 0;
}

/** Leaves the view at the index `left`, to come into `view` at `entered`. */
export function yyMoveTo(at: yyCursor, left: number, view: yyView, entered: number): void {
  if (has.held && at.start < left && at.floor < left) {
    const from = Math.max(at.start, at.floor);
    const previous = at.start < at.floor ? at.held : undefined;
    at.held = yyHold(previous, { view: at.view, from, to: left }, yyUnitBefore(at, from));
  }
  at.unitBefore = yyUnitBefore(at, left);
  yyShift(at, view, entered - left, entered);
}

/** Brings what is held back into the view, from `index` on. */
export function yyRecall(at: yyCursor, index: number): void {
  const { view, floor } = at;
  if (index >= floor) return;
  const parts: yyPart[] = [];
  for (let missing = floor - index; missing > 0;) {
    const held = at.held!;
    const cut = Math.max(held.from, held.to - missing);
    parts.push({ ...held, from: cut });
    missing -= held.to - cut;
    const isSplit = cut > held.from;
    at.held = isSplit
      ? yyHold(held.previous, { ...held, to: cut }, held.unitBefore)
      : held.previous;
    at.unitBefore = isSplit ? held.view.text.charCodeAt(cut - 1) : held.unitBefore;
  }
  parts.reverse();
  if (has.splice) {
    // As much again lies ahead, so that a token that goes on growing is not joined each time.
    yyShift(at, yyJoin(parts, view, floor, at.pos - index + 16), -index, 0);
  } else {
    parts.push({ view, from: floor, to: view.text.length });
    yyShift(at, new yyView(yyTextOfParts(parts), view.base + index), -index, 0);
  }
}

/** The text of a token that starts in what is held. */
export function yyHeldText(at: yyCursor): string {
  const held = at.held!;
  if (at.end < at.floor) return held.text.slice(0, at.end - at.start);
  // Adding strings costs nothing until the sum is looked into, which is worth one copy for all.
  if (at.end === at.floor || held.reads++ < 2) {
    return held.text + at.view.text.slice(at.floor, at.end);
  }
  yyRecall(at, at.start);
  return at.view.text.slice(at.start, at.end);
}
