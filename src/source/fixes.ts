// Messages that name a mend carry it as edits too, so that an editor can offer to apply it.

import { textOf, type Span } from "./source-file.js";
import { nearestTo, quoteSource } from "./wording.js";

/** A mend that an editor can apply. Its edits do not overlap; an empty span inserts. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly { readonly span: Span; readonly text: string }[];
}

/** Stands wherever a problem's message may. */
export interface Advice {
  readonly message: string;
  readonly fixes: readonly Fix[];
}

/** `message`, whose mend is to write `text` in the place of `span`. */
export function replacing(message: string, span: Span, text: string): Advice {
  const title = text === "" ? `Remove ${quoteSource(textOf(span))}` : `Write ${quoteSource(text)}`;
  return { message, fixes: [{ title, edits: [{ span, text }] }] };
}

/** `message`, whose mend is a new `line` above the one that `place` starts on. */
export function addingLine(message: string, place: Span, line: string): Advice {
  const { file } = place;
  const start = place.start === 0 ? 0 : file.text.lastIndexOf("\n", place.start - 1) + 1;
  const edit = { span: { file, start, end: start }, text: `${line}\n` };
  return { message, fixes: [{ title: `Add ${quoteSource(line)}`, edits: [edit] }] };
}

/**
 * `message` and "did you mean …?", if one of `candidates` is near `name`. That is the text of `span`
 * or a part of it, as in `{name}` or `"name"`; the rest is kept.
 */
export function suggesting(
  message: string,
  span: Span,
  candidates: Iterable<string>,
  name = textOf(span),
): Advice | undefined {
  const nearest = nearestTo(name, candidates);
  if (nearest === undefined) return undefined;
  const question = `${message}; did you mean ${quoteSource(nearest)}?`;
  const start = span.start + textOf(span).lastIndexOf(name);
  if (start < span.start) return { message: question, fixes: [] };
  return replacing(question, { ...span, start, end: start + name.length }, nearest);
}
