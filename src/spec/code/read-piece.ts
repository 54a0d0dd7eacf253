import type { Mentions } from "./mentions.js";
import type { ParsedCode } from "./parse.js";
import type { Outcomes } from "./returns.js";
import type { Survey } from "./survey.js";

/** A piece of the spec's code, with all that has been found out about it. */
export interface ReadPiece {
  readonly parsed: ParsedCode;
  readonly survey: Survey;
  readonly mentions: Mentions;
  readonly returns: Outcomes;
  readonly emits: Outcomes;
}
