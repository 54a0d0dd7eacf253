// The seam through which `trace` and `explore` see a scan. Only their scanners have it.

import type { Token, TokenType } from "./generated.js";

export type yyEffect =
  | { readonly kind: "less" | "unput" | "input" | "include"; text: string }
  | { readonly kind: "more" };

export interface yyWatcher {
  /** Around the scan for one token, which an action may start again, and around each match in it. */
  aroundToken<yyGiven>(call: () => yyGiven): yyGiven;
  aroundMatch(call: () => number): number;
  /** The input in which to match has been found, and later, as much of it as the match looks at. */
  attempts(atLineStart: boolean): void;
  findsNoMatch(): void;
  notes(effect: yyEffect): void;
  returns(type: TokenType | null): void;
  /** A token comes from `yyemit` or from `%indent`. */
  adds(token: Token, isEmitted: boolean): void;
  /** `%indent` gives a line end another type, or drops it. */
  blanks(token: Token, type: TokenType | undefined): void;
  /** `%trivia` keeps a token from the parser. */
  leavesOut(token: Token): void;
}
