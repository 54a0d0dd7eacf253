// The spec's code goes into the module only after the templates are filled and the scanner's own
// names are settled, so that nothing done to those can touch it. Until then a marker stands for it.

import type { Span } from "../../source/source-file.js";

/** Text for the module. With a span it came from there, as it is or in place of what stood there. */
export interface Piece {
  readonly text: string;
  readonly span?: Span;
}

/** Where in the generated text a piece of the spec ended up. */
export interface Origin {
  readonly offset: number;
  readonly length: number;
  readonly span: Span;
}

export class Embedding {
  private readonly embedded: (readonly Piece[])[] = [];

  /** A marker for `pieces`. It is set off by NULs, which no spec holds. */
  add(pieces: readonly Piece[]): string {
    return `\0${this.embedded.push(pieces) - 1}\0`;
  }

  expand(skeleton: string): { code: string; origins: Origin[] } {
    let code = "";
    const origins: Origin[] = [];
    skeleton.split("\0").forEach((part, index) => {
      for (const { text, span } of index % 2 === 0
        ? [{ text: part }]
        : this.embedded[Number(part)]) {
        if (span) origins.push({ offset: code.length, length: text.length, span });
        code += text;
      }
    });
    return { code, origins };
  }
}
