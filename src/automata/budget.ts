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

const PROGRESS_STEPS = 500_000;

/** Returns what the making of a DFA calls after each bit of work. `blame` names the rule at fault. */
export function budgetChecker(
  { spent, limits, onProgress }: Budget,
  blame: (limit: keyof SizeLimits) => number,
): () => void {
  const giveUp = (limit: keyof SizeLimits): never => {
    throw new LimitExceeded(limit, blame(limit));
  };
  let reportedSteps = spent.steps;
  return () => {
    if (spent.dfaStates > limits.dfaStates) giveUp("dfaStates");
    if (spent.stateSetTotal > limits.stateSetTotal) giveUp("stateSetTotal");
    if (spent.tableCells > limits.tableCells) giveUp("tableCells");
    if (spent.steps > limits.steps) giveUp("steps");
    if (spent.steps - reportedSteps < PROGRESS_STEPS) return;
    reportedSteps = spent.steps;
    onProgress?.(spent.dfaStates);
  };
}

/** For building again, or in part, what has been built within the limits once. */
export function unlimitedBudget(): Budget {
  return newBudget(sizeLimits(Infinity));
}
