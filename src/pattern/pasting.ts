import { Cursor } from "../source/cursor.js";
import { Fault } from "../source/problems.js";
import type { Span } from "../source/source-file.js";
import { figure, quoteSource } from "../source/wording.js";
import type { Reference } from "./syntax.js";

const MOST_PASTED_CHARACTERS = 1_000_000;

/** What has been pasted into the patterns of one spec. */
export interface PasteLog {
  readonly names: Set<string>;
  characters: number;
}

/** A pattern's text, into which definitions can be pasted as text, with no brackets around them. */
export class PastingInput {
  /** Those in the pattern's own text. */
  readonly references: Reference[] = [];
  private top: Cursor;
  private readonly suspended: { cursor: Cursor; name: string }[] = [];
  private readonly openNames = new Set<string>();
  private readonly log: PasteLog;

  constructor(cursor: Cursor, log: PasteLog) {
    this.top = cursor;
    this.log = log;
  }

  /** The innermost text that has something left. Ask anew for each token. */
  get cursor(): Cursor {
    while (this.top.atEnd) {
      const resumed = this.suspended.pop();
      if (resumed === undefined) break;
      this.openNames.delete(resumed.name);
      this.top = resumed.cursor;
    }
    return this.top;
  }

  paste(name: string, text: Span, reference: Span): void {
    if (this.openNames.has(name)) {
      throw new Fault(
        "not-regular",
        reference,
        `${quoteSource(name)} is pasted in as text, so it cannot refer to itself`,
      );
    }
    if (this.suspended.length === 0) this.references.push({ name, span: reference });
    this.log.names.add(name);
    this.log.characters += text.end - text.start;
    if (this.log.characters > MOST_PASTED_CHARACTERS) {
      throw new Fault(
        "limit",
        this.suspended[0]?.cursor.here(0) ?? reference,
        `pasted definitions come to more than ${figure(MOST_PASTED_CHARACTERS)} characters; ` +
          "use `*` or `+` in place of definitions that multiply each other",
      );
    }
    this.suspended.push({ cursor: this.top, name });
    this.openNames.add(name);
    this.top = new Cursor(text);
  }
}
