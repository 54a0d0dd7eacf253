import type { yyCursor } from "../input/cursor.js";
import { yyRan, yyRun } from "./run.js";

/**
 * Like `yyRun`, but it gives up wherever an earlier run in the same state came to nothing, and
 * notes the same of itself from `failsFrom` on. So no long back-up is scanned again and again, and
 * the time stays linear (Reps, "Maximal-munch tokenization in linear time", 1998).
 */
export function yyRunInBlocks(
  { view, pos }: Pick<yyCursor, "view" | "pos">,
  state: number,
  failsFrom: number,
): number {
  const { text } = view;
  const failed = (view.failed ??= new Map<number, Set<number>>());
  for (let passed = pos >> 5; failed.delete(passed); passed--);
  while (state !== 0 && pos < text.length) {
    const block = (pos >> 5) + 1;
    state = yyRun(text, pos, Math.min(block << 5, text.length), state);
    pos = yyRan.stop;
    const states = failed.get(block);
    if (state === 0 || states?.has(state)) return 0;
    if (pos < failsFrom) continue;
    failed.set(block, (states ?? new Set<number>()).add(state));
    view.failedUntil = Math.max(view.failedUntil, pos);
  }
  return state;
}
