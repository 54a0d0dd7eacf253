// Escapes that the dialects have in common.

import type { Cursor } from "../source/cursor.js";
import { Fault } from "../source/problems.js";
import { didYouMean, quoteSource } from "../source/wording.js";
import { MAX_CODE_POINT, type CharSet } from "./char-set.js";
import type { Pattern } from "./syntax.js";
import { propertyCandidates, unicodeProperty } from "./unicode.js";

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
    const hint = didYouMean(property, propertyCandidates(property));
    throw new Fault(
      "unknown-property",
      span,
      `${quoteSource(property)} is no Unicode property${hint}`,
    );
  }
  const body: Pattern = { kind: "chars", set, span };
  return letter === "P" ? { kind: "complement", body, span } : body;
}

/** Reads `\uXXXX` (a surrogate pair of them is one character) or `\u{…}`, if one comes next. */
export function readUnicodeEscape(cursor: Cursor): number | undefined {
  const start = cursor.offset;
  const pair = cursor.match(/\\u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
  if (pair) return String.fromCharCode(parseInt(pair[1], 16), parseInt(pair[2], 16)).codePointAt(0);
  const found = cursor.match(/\\u(?:([\da-fA-F]{4})|\{([\da-fA-F]+)\})/y);
  if (found === undefined) return undefined;
  const codePoint = parseInt(found[1] ?? found[2], 16);
  if (codePoint <= MAX_CODE_POINT) return codePoint;
  throw new Fault("pattern-syntax", cursor.spanFrom(start), "code points end at `\\u{10FFFF}`");
}
