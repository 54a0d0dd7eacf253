// A match as it stands after some of its steps.

import type { Explanation } from "./explain.js";

export interface Moment {
  /** `settled` comes after the last step, when the scanner has gone back to the match that wins. */
  readonly phase: "reading" | "stuck" | "settled";
  /** How many steps the automaton has got through, and stands after. */
  readonly taken: number;
  /** Where it is, or was last; where it came from; and where it goes next. */
  readonly states: readonly number[];
  readonly previous: readonly number[];
  readonly next: readonly number[];
  /** The rule that accepts the text so far. */
  readonly rule: number | undefined;
  readonly lastAccept:
    | { readonly taken: number; readonly rule: number; readonly states: readonly number[] }
    | undefined;
}

/** The first moment is 0, before any step. */
export function lastMoment({ steps }: Explanation): number {
  return steps.length === 0 ? 0 : steps.length + 1;
}

export function momentOf({ start, steps, winner }: Explanation, index: number): Moment {
  const statesAfter = (taken: number): readonly number[] =>
    taken === 0 ? start : (steps[taken - 1]?.states ?? []);
  const isSettled = index > steps.length;
  const isStuck = !isSettled && index > 0 && statesAfter(index).length === 0;
  const taken = isSettled ? (winner?.steps ?? 0) : isStuck ? index - 1 : index;
  let accepted = taken;
  while (accepted > 0 && steps[accepted - 1].accepts.length === 0) accepted--;
  const rule = isSettled ? winner?.rule : steps[accepted - 1]?.accepts[0];
  return {
    phase: isSettled ? "settled" : isStuck ? "stuck" : "reading",
    taken,
    states: statesAfter(taken),
    previous: statesAfter(taken - 1),
    next: statesAfter(taken + 1),
    rule: accepted === taken ? rule : undefined,
    lastAccept:
      rule === undefined ? undefined : { taken: accepted, rule, states: statesAfter(accepted) },
  };
}
