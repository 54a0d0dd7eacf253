// The state of a scan between two matches, without its place: enough to go on from there.

import { has } from "../features.js";
import { yyLineEnds } from "../generated.js";
import { yyCursor, yyUnitBefore } from "../input/cursor.js";
import { yyOffsetIn } from "../input/view.js";
import type { Lexer } from "../lexer.js";
import { yyScan } from "../scan.js";
import { yyReadsType, yyReadsValue } from "./generated.js";
import type { yyKeptTokens } from "./kept-tokens.js";
import { yyHaveSameItems, yyIsSameData } from "./plain-data.js";

export interface yyCheckpoint {
  readonly scan: Pick<yyScan, "condition" | "openBrackets" | "hasLineTokens">;
  readonly stack: yyScan["stack"];
  readonly blocks: yyScan["blocks"];
  readonly cursor: Partial<yyCursor>;
  readonly members: readonly unknown[];
  readonly extra: unknown;
}

interface yySaving {
  saveMembers?(): unknown;
}

interface yyLink {
  next: yyLink | undefined;
}

/** Whether nothing is under way that a checkpoint has no room for. */
export function yyIsAtRest({ at, queue, stray, isDone }: yyScan): boolean {
  if (queue !== undefined || stray !== undefined || isDone || at.reachedEnd) return false;
  // After a token from entry code, a scan would be at rest in one place for the second time.
  if (has.entry && at.rule === 0) return false;
  if (has.more && at.wantsMore) return false;
  if (has.reject && at.isRejected) return false;
  if (has.guard && yyOffsetIn(at.view, at.pos) <= at.furthest) return false;
  // Later actions may yet change it in place.
  if (has.value && yyValueLasts(at) && typeof at.givenValue === "object" && at.givenValue)
    return false;
  return has.splice ? yyIsInInput(at, has.entry ? at.start : at.pos) : true;
}

/** Whether a later token may take `yylval`, or a later action read it. */
function yyValueLasts({ valueState }: yyCursor): boolean {
  return yyReadsValue || (valueState & 1) === 1;
}

/** Whether no text from `unput` lies at `index` or after it. */
function yyIsInInput({ view, floor }: yyCursor, index: number): boolean {
  if (index < floor) return false;
  for (; view.sequel !== undefined; view = view.sequel.view) {
    if (index < view.sequel.sharedFrom) return false;
    index += view.sequel.index - view.text.length;
  }
  return true;
}

/** The cursor's fields that outlast a token. Its indexes are counted from `pos`. */
function yyLastingPartOf(at: yyCursor): Partial<yyCursor> {
  const unit = yyUnitBefore(at, at.pos);
  const lasting: Partial<yyCursor> = { unitBefore: yyLineEnds.includes(unit) ? unit : 32 };
  if (
    has.setLineStart &&
    at.fixedAt !== undefined &&
    at.fixedAt >= (has.entry ? at.start : at.pos)
  ) {
    Object.assign(lasting, { fixedAt: at.fixedAt - at.pos, fixedValue: at.fixedValue });
  }
  if (has.value && yyValueLasts(at)) {
    Object.assign(lasting, { givenValue: at.givenValue, valueState: at.valueState & 1 });
  }
  if (has.entry) {
    // Entry code sees the last token, and may give some of it back.
    const { start, end, pos, rule } = at;
    const unitBefore = yyUnitBefore(at, start);
    Object.assign(lasting, { start: start - pos, end: end - pos, rule, unitBefore });
  }
  if (has.code) {
    if (yyReadsType) lasting.type = at.type;
    const { lineShift, offsetShift, columnSet } = at;
    if (lineShift !== 0 || offsetShift !== 0 || columnSet !== undefined) {
      Object.assign(lasting, { lineShift, offsetShift, columnSet });
    }
  }
  return lasting;
}

/** It shares what it can with `last`. There is none while the members hold a `Snapshot`. */
export function yyTakeCheckpoint(
  lexer: Lexer,
  kept: yyKeptTokens,
  last: yyCheckpoint | undefined,
): yyCheckpoint | undefined {
  const { at, condition, openBrackets, hasLineTokens, stack, blocks } = lexer["yyCore"];
  if (has.extra && lexer.yyextra !== last?.extra) kept.release(lexer.yyextra);
  const members = kept.flatten((lexer as unknown as yySaving).saveMembers?.());
  if (has.code && members.some((item) => item instanceof yyScan)) return undefined;
  return {
    scan: { condition, openBrackets, hasLineTokens },
    stack,
    blocks,
    cursor: yyLastingPartOf(at),
    members: last && yyHaveSameItems(members, last.members) ? last.members : members,
    extra: has.extra ? lexer.yyextra : undefined,
  };
}

/** Puts a new lexer into that state, at `pos` in its source's view. */
export function yyResumeAt(
  lexer: Lexer,
  kept: yyKeptTokens,
  checkpoint: yyCheckpoint,
  pos: number,
): void {
  const scan = lexer["yyCore"];
  const { cursor, stack, blocks } = checkpoint;
  const at = new yyCursor(scan.at.source, pos + (cursor.start ?? 0));
  Object.assign(at, cursor, { start: at.start, end: pos + (cursor.end ?? 0), pos });
  if (has.setLineStart && at.fixedAt !== undefined) at.fixedAt += pos;
  const yyCore = Object.assign(new yyScan(at), checkpoint.scan, { stack, blocks });
  lexer.restore({ yyCore, yyMembers: kept.unflatten(checkpoint.members) });
  if (has.extra) lexer.yyextra = checkpoint.extra as typeof lexer.yyextra;
}

/** 0 if a scan goes on from both in the same way, and otherwise the steps that it took to tell. */
export function yyCompareCheckpoints(fresh: yyCheckpoint, old: yyCheckpoint): number {
  const isAlike =
    yyHasSameFields(fresh.scan, old.scan) &&
    yyHasSameFields(fresh.cursor, old.cursor) &&
    yyHaveSameItems(fresh.members, old.members) &&
    yyIsSameData(fresh.extra, old.extra);
  return isAlike
    ? yyCompareLists(fresh.stack, old.stack) || yyCompareLists(fresh.blocks, old.blocks)
    : 1;
}

function yyHasSameFields(one: object, other: object): boolean {
  const [own, others] = [one, other] as Record<string, unknown>[];
  const keys = Object.keys(one);
  if (keys.length !== Object.keys(other).length) return false;
  return keys.every((key) => key === "next" || yyIsSameData(own![key], others![key]));
}

/** It looks only as far as the lists share no links, and if they are alike it makes them share. */
function yyCompareLists(fresh: yyLink | undefined, old: yyLink | undefined): number {
  let steps = 1;
  for (let [one, other] = [fresh, old]; one !== other; one = one.next, other = other.next) {
    if (one === undefined || other === undefined || !yyHasSameFields(one, other)) return steps;
    steps++;
  }
  for (; fresh !== old; old = old!.next) {
    const { next } = fresh!;
    fresh!.next = old!.next;
    fresh = next;
  }
  return 0;
}
