import type { yyView } from "./view.js";

/** A `TokenDocument` scans a part of its text. Through this it gives more, and learns what was read. */
export interface yyInputPart {
  /** Notes that the character at `index` was looked at, and says whether the input has grown for it. */
  looksAt(view: yyView, index: number): boolean;
  /** Whether to break off before a match, as if there were none to come. */
  breaksOff(): boolean;
  /** The line that holds `offset`. */
  lineAt(offset: number): { line: number; lineStart: number; lineEnd: number };
  /** A view of the blanks from `start` on, and of the unit after them. */
  viewOfMargin(start: number): yyView;
}
