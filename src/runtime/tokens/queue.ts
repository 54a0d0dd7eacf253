import type { yyCursor } from "../input/cursor.js";

/** Tokens that are finished and not yet taken: the scan has gone on without them. */
export class yyQueue {
  entries: yyCursor[];
  first = 0;
  /** The tokens that come after these, or if there are none, where the scan goes on. */
  behind: yyQueue | undefined;
  frontier: yyCursor;
  /** Whether `peek` has filled it, and so may add to it. */
  isForPeek = false;
  /** Whether it has tokens that a peek has seen, among others. */
  hasPeeked = false;
  /** How many extra tokens an action had when its peek began to scan. */
  extrasBefore = 0;

  constructor(entries: yyCursor[], behind: yyQueue | undefined, frontier: yyCursor) {
    this.entries = entries;
    this.behind = behind;
    this.frontier = frontier;
  }

  copy(): yyQueue {
    const entries = this.entries.slice(this.first).map((at) => at.copy());
    const copy = new yyQueue(entries, this.behind?.copy(), this.frontier.copy());
    copy.isForPeek = this.isForPeek;
    copy.hasPeeked = this.hasPeeked;
    return copy;
  }
}
