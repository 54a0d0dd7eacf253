import type { State } from "./generated.js";

/** Input that no rule matches, or a fault that an action or a parser reported with `fail`. */
export class LexError extends Error {
  override name = "LexError";
  /** Offsets in UTF-16 units; `end` is exclusive. */
  readonly start!: number;
  readonly end!: number;
  readonly line!: number;
  readonly column!: number;
  readonly filename: string | undefined;
  readonly state!: State;
  /** The message, without its place and its excerpt. */
  readonly reason!: string;

  constructor(
    message: string,
    at: Pick<LexError, "start" | "line" | "column" | "filename" | "state"> &
      Partial<Pick<LexError, "end" | "reason">>,
  ) {
    super(`${at.filename ?? "<input>"}:${at.line}:${at.column}: ${message}`);
    Object.assign(this, { end: at.start, reason: message }, at);
  }
}
