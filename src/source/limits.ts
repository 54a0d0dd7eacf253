// Reading is bounded, so that no text can run the compiler out of time or memory.

export const FIXED_LIMITS = {
  /** Brackets open at once in one pattern. */
  nesting: 1_000,
  repeatCount: 100_000,
  includeDepth: 32,
  includedFiles: 1_000,
  /** Reading stops here: what follows so many errors is seldom a spec. */
  errors: 100,
};
