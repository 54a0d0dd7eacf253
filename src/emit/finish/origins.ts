import { lastAtMost, textOf, type Span } from "../../source/source-file.js";
import type { Emitted } from "../code/embedding.js";

/** Gives the place in the spec of an offset in the module, unless that is the scanner's own code. */
export function spanFinder({ code, origins }: Emitted): (offset: number) => Span | undefined {
  const offsets = origins.map(({ offset }) => offset);
  const isCopy = origins.map(({ span, offset }) => code.startsWith(textOf(span), offset));
  return (offset) => {
    const index = lastAtMost(offsets, offset);
    const origin = origins.at(index);
    if (!origin || offset < origin.offset || offset >= origin.offset + origin.length)
      return undefined;
    if (!isCopy[index]) return origin.span;
    const start = origin.span.start + offset - origin.offset;
    return { file: origin.span.file, start, end: start + 1 };
  };
}
