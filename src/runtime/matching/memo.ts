import { has } from "../features.js";
import type { yyCursor } from "../input/cursor.js";
import { yyRan, yyRun } from "./run.js";

/**
 * Like `yyRun`, but it gives up wherever an earlier run in the same state came to nothing, and
 * notes the same of itself from `failsFrom` on. So no long back-up is scanned again and again, and
 * the time stays linear (Reps, "Maximal-munch tokenization in linear time", 1998).
 */
export function yyRunInBlocks(
  at: Pick<yyCursor, "source" | "view" | "pos">,
  state: number,
  failsFrom: number,
): number {
  const { view } = at;
  let { pos } = at;
  const { text } = view;
  const failed = (view.failed ??= new Map<number, Set<number>>());
  for (let passed = pos >> 5; failed.delete(passed); passed--);
  while (state !== 0 && pos < text.length) {
    const block = (pos >> 5) + 1;
    state = yyRun(text, pos, Math.min(block << 5, text.length), state);
    pos = yyRan.stop;
    const states = failed.get(block);
    // This run then depends on all that the earlier one looked at.
    if (has.document && states?.has(state)) at.source.part?.looksAt(view, view.failedUntil + 33);
    if (state === 0 || states?.has(state)) return 0;
    if (pos < failsFrom) continue;
    failed.set(block, (states ?? new Set<number>()).add(state));
    view.failedUntil = Math.max(view.failedUntil, pos);
  }
  return state;
}
