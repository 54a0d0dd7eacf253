// Escapes that the dialects have in common.

import type { Cursor } from "../source/cursor.js";
import { replacing, suggesting } from "../source/fixes.js";
import { Fault } from "../source/problems.js";
import { textOf, type Span } from "../source/source-file.js";
import { quoteSource } from "../source/wording.js";
import { MAX_CODE_POINT, type CharSet } from "./char-set.js";
import type { Pattern } from "./syntax.js";
import { propertyCandidates, unicodeProperty } from "./unicode.js";

/** The fault of a character that may have been meant as itself. Its mend is a backslash. */
export function unescaped(span: Span, message: string): Fault {
  return new Fault("pattern-syntax", span, replacing(message, span, `\\${textOf(span)}`));
}

/** `span` is the whole range, and `hyphen` the offset of its `-`. */
export function backwardRange(span: Span, hyphen: number): Fault {
  const message = `the range ${quoteSource(textOf(span))} runs backwards; write \`\\-\` to match a hyphen`;
  const advice = replacing(message, { ...span, start: hyphen, end: hyphen + 1 }, "\\-");
  return new Fault("pattern-syntax", span, advice);
}

/** Reads `\p{…}` or `\P{…}`, if one comes next. */
export function readProperty(
  cursor: Cursor,
  lookUp: (property: string) => CharSet | undefined = unicodeProperty,
): Pattern | undefined {
  const start = cursor.offset;
  const found = cursor.match(/\\([pP])\{([^}\n]*)(\}?)/y);
  if (found === undefined) return undefined;
  const [, letter, property, closer] = found;
  const span = cursor.spanFrom(start);
  if (closer === "") throw new Fault("pattern-syntax", span, `\`\\${letter}{\` is never closed`);
  const set = lookUp(property);
  if (set === undefined) {
    const message = `${quoteSource(property)} is no Unicode property`;
    const advice = suggesting(message, span, propertyCandidates(property), property);
    throw new Fault("unknown-property", span, advice ?? message);
  }
  const body: Pattern = { kind: "chars", set, span };
  return letter === "P" ? { kind: "complement", body, span } : body;
}

/** A surrogate pair, written as two `\u` escapes. */
export const ESCAPED_PAIR = /\\u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y;

/** Reads `\uXXXX` (a surrogate pair of them is one character) or `\u{…}`, if one comes next. */
export function readUnicodeEscape(cursor: Cursor): number | undefined {
  const start = cursor.offset;
  const pair = cursor.match(ESCAPED_PAIR);
  if (pair) return String.fromCharCode(parseInt(pair[1], 16), parseInt(pair[2], 16)).codePointAt(0);
  const found = cursor.match(/\\u(?:([\da-fA-F]{4})|\{([\da-fA-F]+)\})/y);
  if (found === undefined) return undefined;
  const codePoint = parseInt(found[1] ?? found[2], 16);
  if (codePoint <= MAX_CODE_POINT) return codePoint;
  throw new Fault("pattern-syntax", cursor.spanFrom(start), "code points end at `\\u{10FFFF}`");
}

const JAVA_CONTROLS: Readonly<Record<string, number | undefined>> = {
  b: 8,
  t: 9,
  n: 10,
  f: 12,
  r: 13,
};

/** Reads a character, or a backslash and one: what JLex and JFlex do once no number follows it. */
export function readJavaCharacter(cursor: Cursor): number {
  return readPlainOrEscaped(cursor, JAVA_CONTROLS);
}

/** `controls` has the letters that stand for something other than themselves after a backslash. */
export function readPlainOrEscaped(
  cursor: Cursor,
  controls: Readonly<Record<string, number | undefined>>,
): number {
  const backslash = cursor.take(/\\/y);
  if (backslash === undefined) return cursor.next();
  if (cursor.atLineEnd) {
    throw unescaped(backslash, "`\\` escapes nothing; write `\\\\` to match it");
  }
  const control = controls[cursor.peek()];
  const escaped = cursor.next();
  return control ?? escaped;
}
