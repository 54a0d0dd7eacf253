import type { State, TokenType, yyExtra } from "./generated.js";
import type { LexError } from "./lex-error.js";
import type { yyWatcher } from "./watcher.js";

export interface LexerOptions {
  /** The start condition to begin in. */
  state?: State | undefined;
  /** Names the input in errors. */
  filename?: string | undefined;
  /** Where the input starts, if it is a piece of a larger file. */
  origin?: { offset: number; line: number; column: number } | undefined;
  /** Takes the input's errors, which are then not thrown, and the scan goes on. */
  onError?: ((error: LexError) => void) | undefined;
  /** Whether to give the tokens that `%trivia` names too. */
  trivia?: boolean | undefined;
  /** What actions see as `yyextra`. */
  extra?: yyExtra;
  /** Takes what `ECHO` writes, in place of standard output. */
  echo?: ((text: string) => void) | undefined;
  /** @if watch */
  yyWatcher?: yyWatcher;
}

/** What `save` returns. It is good for `restore` and nothing else. */
export interface Snapshot {
  readonly yyCore: object;
  readonly yyMembers?: unknown;
}

/** The code of `%eof{` runs as if it were the action of this rule. */
export const yyEndCodeRule = 2 ** 29;

/** What an action returns: a token's type, null to end the scan, or nothing to skip the match. */
export type yyResult = TokenType | null | undefined | void;

/** A token's type, null at the end, or undefined if there is none yet. */
export type yyOutcome = TokenType | null | undefined;

export interface yySpan {
  start: number;
  end: number;
}
