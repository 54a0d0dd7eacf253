import { yyFail } from "../errors.js";
import { has } from "../features.js";
import { yyHasTypedValue } from "../generated.js";
import { yyEmptyToken } from "../input/cursor.js";
import { yyFinish } from "../matching/end.js";
import type { yyOutcome, yyResult } from "../options.js";
import type { yyScan } from "../scan.js";
import { yyQueue } from "./queue.js";

/** Turns what the code of `rule` has returned into the current token, if it is one. */
export function yyConclude(scan: yyScan, rule: number, result: yyResult): yyOutcome {
  const type = result as yyOutcome;
  if (type === undefined || (has.reject && scan.at.isRejected)) {
    if (has.value) scan.at.valueState &= 1;
    return undefined;
  }
  if (type === null) {
    if (has.stream && scan.isStarved) return null;
    scan.queue = undefined;
    yyFinish(scan);
    if (has.watch) scan.watcher.returns(null);
    return null;
  }
  if (has.entry && rule === 0) yyStepAside(scan);
  const { at } = scan;
  if (has.value && has.declared) {
    if (!yyHasTypedValue(type)) at.valueState = 0;
    else if (at.valueState !== 0) at.valueState = 2;
    else yyFail(scan, `the action returned ${String(type)} without setting yylval`);
  } else if (has.value) {
    at.valueState &= 2;
  }
  at.rule = rule;
  at.type = type;
  if (has.watch) scan.watcher.returns(type);
  return type;
}

/** A token from entry code is empty, and leaves alone what `yymore` has kept for the next match. */
function yyStepAside(scan: yyScan): void {
  if (has.more && scan.at.wantsMore) {
    scan.queue ??= new yyQueue([], undefined, scan.at);
    scan.at = scan.at.copy();
  }
  yyEmptyToken(scan.at);
}
