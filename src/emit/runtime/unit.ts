// The run-time as the build leaves it: src/runtime cut into pieces, each ready for every scanner.

import type { Features } from "../../runtime/features.js";

export type Feature = keyof Features;

/** A declaration, a member or a statement; or the head of one, whose body is its `children`. */
export interface Unit {
  /** What it declares: `name` at the top level, and `.name` in a class. */
  readonly name?: string;
  /** Whether it is left out unless something uses that name. */
  readonly isOptional: boolean;
  /** It is also left out without this feature. */
  readonly needs?: Feature;
  readonly followsBlankLine: boolean;
  /** The features that its text depends on. Each is a bit of an index into `choices`. */
  readonly features: readonly Feature[];
  readonly choices: readonly number[];
  readonly variants: readonly Variant[];
  readonly children?: readonly Unit[];
  /** The line that ends the body. */
  readonly closer?: string;
}

export interface Variant {
  /** As Prettier lays it out by default, at its depth. It may be empty. */
  readonly text: string;
  readonly uses: readonly string[];
}
