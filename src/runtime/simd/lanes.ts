// Filling the window by the routine of window.wat, for as long as that pays.

import { yyFirstLive, yyRuleColumn, yyStride, yyTable } from "../generated.js";
import type { yyScan } from "../scan.js";
import { yyFillColumns, yyUnpack } from "../tables.js";
import { yyLaneChunk } from "./chunk.js";
import { yyChunkLength, yyStartRoutine, type yyRoutine } from "./routine.js";

/** The assembled routine, packed. */
export declare const yySimdCode: readonly string[];

/** On less input than this, the routine's eight lanes are mostly idle. */
export const yyLeastForLanes = 4096;

/** What the routine may lose before it is rested, and the most that it can save up. */
const yyAllowance = 0x4000;
const yyMostCredit = 0x20000;

/**
 * What all the lexers of this module share. `credit` is the time that the routine has lately saved,
 * in quarters of what the JavaScript loop takes for a unit. When it runs out, that loop takes over
 * for `rest` units, which are so many that the loss is a small part of their time.
 */
const yyLanes = {
  /** Undefined until it is first wanted, and null if it cannot run here. */
  routine: undefined as yyRoutine | null | undefined,
  loads: 0,
  credit: yyAllowance,
  rest: 0,
};

/**
 * Fills the window from the text before `limit`, and says whether it got anywhere. It returns
 * undefined to leave the work to the JavaScript loop.
 */
export function yyFillInLanes(scan: yyScan, first: number, limit: number): boolean | undefined {
  const { at } = scan;
  const { pos, view } = at;
  const chunk = (view.chunk ??= new yyLaneChunk());
  const routine = yyRoutineIfItPays(chunk, pos);
  if (routine === null) {
    const length = yyLanes.rest > 0 ? Math.min(yyLanes.rest, limit - pos) : limit - pos;
    yyLanes.rest = Math.max(0, yyLanes.rest - length);
    view.lanesFrom = pos + length;
    return undefined;
  }

  if (chunk.load !== yyLanes.loads || pos < chunk.from || pos >= chunk.end) {
    yyLoadChunk(
      routine,
      chunk,
      view.text.slice(pos, Math.min(pos + yyChunkLength, limit)),
      pos,
      first,
    );
  }
  const { report } = routine;
  let count = routine.follow(chunk.base, pos, pos - chunk.base, chunk.end - chunk.base, first);
  let walked = report[2]!;
  // A match that runs on into the next chunk. If it is long, the lanes there are probably in it too.
  while (report[1] === pos && report[0]! > yyStride && chunk.end < limit) {
    const state = report[0]!;
    const { end } = chunk;
    const text = view.text.slice(end, Math.min(end + yyChunkLength, limit));
    yyLoadChunk(routine, chunk, text, end, end - pos > 1024 ? state : first);
    count = routine.follow(chunk.base, pos, 0, chunk.end - chunk.base, state);
    walked += report[2]!;
  }
  const state = report[0]!;
  const reached = report[1]!;
  chunk.from = Math.max(pos, chunk.base);
  chunk.reached = reached;
  if (state > yyStride) chunk.end = 0;
  // Picking out the matches costs a quarter, and a call as much as 80 units.
  yyLanes.credit = Math.min(yyLanes.credit + 3 * (reached - pos) - 4 * walked - 320, yyMostCredit);

  if (scan.laneWindow.length < count) scan.laneWindow = new Int32Array(2 * count);
  scan.window = scan.laneWindow;
  scan.window.set(routine.entries.subarray(0, count));
  at.windowNext = 0;
  at.windowEnd = scan.windowFilled = count;
  at.windowFrom = state === 0 ? reached + 1 : 0;
  if (count === 0) at.pos = reached;
  return reached > pos;
}

function yyRoutineIfItPays(chunk: yyLaneChunk, pos: number): yyRoutine | null {
  // What an action has made the scanner drop has saved nothing.
  yyLanes.credit -= 4 * Math.min(Math.max(0, chunk.reached - pos), yyChunkLength);
  chunk.reached = 0;
  if (yyLanes.credit < 0) {
    yyLanes.rest = Math.min(16 * (yyAllowance - yyLanes.credit), 0x200000);
    yyLanes.credit = yyAllowance;
  }
  if (yyLanes.rest > 0) return null;
  if (yyLanes.routine === undefined) {
    const code = yyUnpack(yySimdCode);
    yyLanes.routine = yyStartRoutine(
      code,
      yyTable,
      yyFillColumns,
      yyStride,
      yyFirstLive,
      yyRuleColumn,
    );
  }
  return yyLanes.routine;
}

function yyLoadChunk(
  routine: yyRoutine,
  chunk: yyLaneChunk,
  text: string,
  base: number,
  guess: number,
): void {
  chunk.load = ++yyLanes.loads;
  chunk.base = base;
  chunk.end = base + text.length;
  yyLanes.credit -= yyChunkLength + 8 * routine.load(text);
  routine.guess(guess);
}
