// The spec's code goes into the module only after the templates are filled and the scanner's own
// names are settled, so that nothing done to those can touch it. Until then a marker stands for it.

import { textOf, type Span } from "../../source/source-file.js";

/** Text for the module. With a span it came from there, as it is or in place of what stood there. */
export interface Piece {
  readonly text: string;
  readonly span?: Span;
  /** Whether it is whole declarations, laid out as Prettier does by default. */
  readonly isInShape?: boolean;
}

/** Where in the generated text a piece of the spec ended up. */
export interface Origin {
  readonly offset: number;
  readonly length: number;
  readonly span: Span;
}

export interface Emitted {
  readonly code: string;
  readonly origins: readonly Origin[];
  /** The stretches that Prettier would leave as they are, in order. */
  readonly inShape: readonly { readonly start: number; readonly end: number }[];
}

export class Embedding {
  private readonly embedded: (readonly Piece[])[] = [];

  /** A marker for `pieces`. It is set off by NULs, which no spec holds. */
  add(pieces: readonly Piece[]): string {
    return `\0${this.embedded.push(pieces) - 1}\0`;
  }

  /** The pieces that are not the spec's own text. */
  ownTexts(): string[] {
    return this.embedded
      .flat()
      .flatMap(({ text, span }) => (span && text === textOf(span) ? [] : text));
  }

  expand(skeleton: string): Emitted {
    let code = "";
    const origins: Origin[] = [];
    const inShape: { start: number; end: number }[] = [];
    skeleton.split("\0").forEach((part, index) => {
      const pieces: readonly Piece[] = index % 2 ? this.embedded[Number(part)] : [{ text: part }];
      for (const { text, span, isInShape } of pieces) {
        if (span) origins.push({ offset: code.length, length: text.length, span });
        if (isInShape) inShape.push({ start: code.length, end: code.length + text.length });
        code += text;
      }
    });
    return { code, origins, inShape };
  }
}
