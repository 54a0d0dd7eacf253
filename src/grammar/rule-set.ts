// All that the automata know of a spec.

import type { CharSet } from "../pattern/char-set.js";
import type { Regex } from "../pattern/regex.js";

export interface ScanRule {
  /** The start conditions in which it is active. */
  readonly conditions: readonly number[];
  readonly atLineStart: boolean;
  readonly head: Regex;
  readonly tail?: Regex | "line-end";
}

export interface RuleSet {
  readonly rules: readonly ScanRule[];
  readonly conditionCount: number;
  /** `^` holds after these. */
  readonly lineEnds: CharSet;
}
