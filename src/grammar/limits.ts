// Every construction is bounded, so that no spec can run the compiler out of time or memory.

export const DEFAULT_MAX_STATES = 100_000;

/** The bounds that grow with `--max-states`. */
export interface SizeLimits {
  readonly dfaStates: number;
  /** Also bounds a pattern's size once its definitions and repeats are written out. */
  readonly nfaStates: number;
  /** NFA states, summed over the sets behind all DFA states. */
  readonly stateSetTotal: number;
  /** DFA states times character classes. */
  readonly tableCells: number;
  /** NFA edges followed while building the DFA. */
  readonly steps: number;
}

export function sizeLimits(maxStates = DEFAULT_MAX_STATES): SizeLimits {
  const scale = Math.max(1, maxStates / DEFAULT_MAX_STATES);
  return {
    dfaStates: maxStates,
    nfaStates: Math.ceil(500_000 * scale),
    stateSetTotal: Math.ceil(10_000_000 * scale),
    tableCells: Math.ceil(20_000_000 * scale),
    steps: Math.ceil(150_000_000 * scale),
  };
}
