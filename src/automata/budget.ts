import { sizeLimits, type SizeLimits } from "../grammar/limits.js";

/** A construction gave up; `rule` did the most to make it. */
export class LimitExceeded extends Error {
  readonly limit: keyof SizeLimits;
  readonly rule: number;

  constructor(limit: keyof SizeLimits, rule: number) {
    super(`the limit on ${limit} is exceeded`);
    this.limit = limit;
    this.rule = rule;
  }
}

/** Shared by all the constructions for one spec, so that many small ones cannot add up unseen. */
export interface Budget {
  readonly limits: SizeLimits;
  readonly spent: Record<keyof SizeLimits, number>;
  /** Called now and then with the number of DFA states so far. */
  readonly onProgress?: (states: number) => void;
}

export function newBudget(limits: SizeLimits, onProgress?: Budget["onProgress"]): Budget {
  const spent = { dfaStates: 0, nfaStates: 0, stateSetTotal: 0, tableCells: 0, steps: 0 };
  return { limits, spent, onProgress };
}

/** For building again, or in part, what has been built within the limits once. */
export function unlimitedBudget(): Budget {
  return newBudget(sizeLimits(Infinity));
}
