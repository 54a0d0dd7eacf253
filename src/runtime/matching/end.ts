import { has } from "../features.js";
import { yyEndRules, yyRepeatingRules } from "../generated.js";
import { yyClearToken } from "../input/cursor.js";
import { yyEndCodeRule } from "../options.js";
import type { yyScan } from "../scan.js";

/** Ends the scan, and returns the 0 that stands for no rule. */
export function yyFinish(scan: yyScan): 0 {
  const { at } = scan;
  scan.isDone = true;
  if (has.window && has.code) at.windowEnd = 0;
  yyClearToken(at);
  return 0;
}

/** The rule to run at the end of input, or 0. */
export function yyMatchEnd(scan: yyScan): number {
  if (has.chunks && scan.isInChunk) return 0;
  if (has.endCode && !scan.at.reachedEnd) {
    scan.at.reachedEnd = true;
    return yyEndCodeRule;
  }
  scan.at.reachedEnd = true;
  if (has.endRules) {
    // What `yymore` keeps includes what `input` took.
    scan.at.end = scan.at.pos;
    if (has.more) scan.at.wantsMore = false;
    const rule = yyEndRules[scan.condition]!;
    // A rule runs again if the condition or the stack has changed, or if it ends the scan itself.
    const hasRun = scan.endCondition === scan.condition && scan.endStack === scan.stack;
    scan.endCondition = scan.condition;
    scan.endStack = scan.stack;
    if (rule !== 0 && (!hasRun || yyRepeatingRules.includes(rule))) return rule;
  }
  return yyFinish(scan);
}
