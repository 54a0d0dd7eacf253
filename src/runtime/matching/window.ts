import { has } from "../features.js";
import {
  yyColumns,
  yyConditionColumn,
  yyFirstLive,
  yyKeepColumn,
  yyRuleColumn,
  yyStride,
  yyTable,
} from "../generated.js";
import { yyNoWindow, type yyScan } from "../scan.js";
import { yyFillInLanes, yyLeastForLanes } from "../simd/lanes.js";

/** An entry of the window is a match's rule, start and end, and where needed, its condition. */
export const yyEntrySize = has.conditions ? 4 : 3;
const yyLeastToScanAhead = 64;
const yyGreatestReach = 2048;

const yyFillWindow = yyBindFillWindow(
  yyTable,
  yyColumns,
  new Int32Array(yyGreatestReach),
  new Int32Array(yyGreatestReach),
);

/** Bundlers turn a module's constants into variables, which are slower. Parameters stay as they are. */
function yyBindFillWindow(
  table: typeof yyTable,
  columns: typeof yyColumns,
  states: Int32Array,
  ends: Int32Array,
): (scan: yyScan, state: number, limit: number) => boolean {
  const stopState = yyStride;
  const firstLive = yyFirstLive;
  // Each `| 0` spares a check, at every step, that the number is a small integer.
  return (scan, state, limit) => {
    const { at } = scan;
    const { text } = at.view;
    // If the last window was not used up, this one may well not be either.
    const reach = Math.min(scan.reach, at.windowNext < scan.windowFilled ? 32 : yyGreatestReach);
    scan.reach = 2 * reach;
    limit = Math.min(at.pos + reach, limit) | 0;
    state |= 0;
    let length = 0;
    for (let pos = at.pos; pos < limit && state > stopState; pos++) {
      states[length] = state;
      ends[length] = pos;
      state = table[state + columns[text.charCodeAt(pos)]!]!;
      length += (state - firstLive) >>> 31;
    }
    // Even what is rarely needed is always computed. On reaching an operation that has never run,
    // V8 drops the optimised code, and may then leave this function at half its speed for good.
    const died = state === 0 ? 1 : 0;
    length -= died;

    if (scan.window.length <= yyEntrySize * length) {
      scan.window = new Int32Array(2 * yyEntrySize * (length + 1));
    }
    const { window } = scan;
    let count = 0;
    let start = at.pos;
    for (let index = 0; index < length; index++) {
      const last = states[index]!;
      window[count] = table[(last + yyRuleColumn) | 0]!;
      window[(count + 1) | 0] = start;
      window[(count + 2) | 0] = start = ends[index]!;
      if (has.conditions) window[(count + 3) | 0] = table[(last + yyConditionColumn) | 0]!;
      // This cell is 0 for a rule that only skips, whose entry the next one then overwrites.
      count = (count + table[(last + yyKeepColumn) | 0]!) | 0;
    }
    at.windowNext = 0;
    at.windowEnd = scan.windowFilled = count;
    at.windowFrom = (start + 1) * died;
    at.pos = count === 0 ? start : at.pos;
    return length > 0;
  };
}

/**
 * Scans a stretch of input into the window, for `lex` to hand out, and says whether it got
 * anywhere. What slows a scanner down is the branch at each token's end, which no processor can
 * predict; so this has none. It stops at any match that needs more care, such as backing up.
 */
export function yyScanAhead(scan: yyScan, state: number): boolean {
  const { at } = scan;
  const { pos, view } = at;
  const { length } = view.text;
  if (pos < at.windowFrom || scan.stray) return false;
  if (length - pos < yyLeastToScanAhead) return false;
  if (has.memo && pos < view.failedUntil) return false;
  if (has.more && at.wantsMore) return false;
  const limit = has.stream ? Math.min(pos + (at.source.feed?.maxLength ?? length), length) : length;
  if (has.simd && pos >= view.lanesFrom && limit - pos >= yyLeastForLanes) {
    const gotAnywhere = yyFillInLanes(scan, state, limit);
    if (gotAnywhere !== undefined) return gotAnywhere;
  }
  // So the loop makes its own at its first call, and not once V8 has optimised it without that.
  if (has.simd && scan.window === scan.laneWindow) scan.window = yyNoWindow;
  return yyFillWindow(scan, state, limit);
}

/** Makes the window's next match the current token and returns its rule, or 0 if it has none. */
export function yyTakeMatch(scan: yyScan): number {
  const { at, window } = scan;
  const next = at.windowNext;
  if (next >= at.windowEnd || (has.conditions && window[next + 3] !== scan.condition)) return 0;
  at.windowNext = next + yyEntrySize;
  at.start = window[next + 1]!;
  at.end = at.pos = window[next + 2]!;
  return window[next]!;
}

/** Hands out the rest of the window at once. This spec has no code that could change it. */
export function yyTakeWindow({ at, window }: yyScan): Int32Array {
  const { windowNext: next, windowEnd: end } = at;
  if (next < end) {
    at.pos = window[end - yyEntrySize + 2]!;
    at.windowNext = end;
  }
  return window.subarray(next, end);
}
