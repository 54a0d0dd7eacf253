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
  /** A token from `yyemit`, and one that `%indent` puts ahead of the match's own. */
  | { readonly kind: "emit" | "mark"; type: string; text: string; value: string | undefined }
  /** `%indent` or `%trivia` gives a token another type, or none. */
  | { readonly kind: "filter"; readonly type: string; readonly to: string | undefined }
  /** `stack` is the top of the stack, from the top down; undefined if that has not changed. */
  | { readonly kind: "condition"; readonly to: number; readonly stack: number[] | undefined };

export type Outcome =
  | { kind: "token"; type: string; text: string; value: string | undefined }
  | { kind: "skip" | "reject" | "stop" }
  | { kind: "error"; message: string };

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
}

export const STACK_SHOWN = 6;
