// What is seen of one match and its action. It is plain data, which a worker can send to a page.

/** Where a match begins, and all that the automaton needs to go through it again. */
export interface Attempt {
  /** What the scanner read, from `from` on. It is the input itself unless `unput` has added to it. */
  readonly text: string;
  readonly from: number;
  readonly condition: number;
  readonly atLineStart: boolean;
}

export type Effect =
  | { readonly kind: "less" | "unput" | "input" | "echo" | "include"; text: string }
  | { readonly kind: "more" }
  /** `stack` is the top of the stack, from the top down; undefined if that has not changed. */
  | { readonly kind: "condition"; readonly to: number; readonly stack: number[] | undefined };

export interface SeenToken {
  readonly kind: "token";
  readonly type: string;
  readonly text: string;
  readonly value: string | undefined;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
  /** What gave it, if it was not returned. */
  readonly maker?: "yyemit" | "%indent";
  /** `%indent` gives a line end that ends no statement another type, or none. */
  blank?: { readonly type: string | undefined };
  isTrivia?: boolean;
}

export interface SeenError {
  readonly kind: "error";
  readonly message: string;
  /** Set for a fault that `%indent` has found, and not the action. */
  readonly isInMargin?: boolean;
}

export type Result = SeenToken | SeenError;

/** How the action ended. */
export type Outcome = Result | { kind: "skip" | "reject" | "stop" };

export interface Observation {
  /**
   * `match`: a pattern's rule ran. `unmatched`: none could. `end`: the input is used up, and an
   * `<<EOF>>` rule may have run. `code`: the spec's code, or a check on it, acted with no match.
   */
  kind: "match" | "unmatched" | "end" | "code";
  attempt: Attempt;
  /** As an index into a subject's rules. */
  rule: number | undefined;
  /** How many better matches at this place have been rejected. */
  rejections: number;
  /** The units of the match that were left after the cut of its tail. */
  kept: number;
  /** In the input: where the match starts, and where the scan went on after its action. */
  start: number;
  end: number;
  line: number;
  column: number;
  /** The name of the input that an action has included, if the match lies in one. */
  included: string | undefined;
  effects: Effect[];
  outcome: Outcome;
  /** Every token and error that came of it, in the order in which a parser meets them. */
  results: Result[];
  /** Where the match has text from `unput`: the offset in the input at each of its indexes. */
  offsets?: readonly number[];
}

/** Whether a parser meets it. */
export function isDelivered(result: Result): boolean {
  return (
    result.kind === "error" ||
    !(result.isTrivia || (result.blank && result.blank.type === undefined))
  );
}

/** Its type once `%indent` has seen it. */
export function finalTypeOf({ type, blank }: SeenToken): string {
  return blank?.type ?? type;
}

export const STACK_SHOWN = 6;
