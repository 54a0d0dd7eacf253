// JFlex's ways to write characters: escapes, strings and classes.

import { FIXED_LIMITS } from "../../source/limits.js";
import type { Cursor } from "../../source/cursor.js";
import { Fault, type Problems } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { figure, quoteSource } from "../../source/wording.js";
import { fromRanges, MAX_CODE_POINT, type Range } from "../char-set.js";
import { backwardRange, readJavaCharacter, readUnicodeEscape, unescaped } from "../escapes.js";
import { recurse, type Recursion } from "../recurse.js";
import { choiceOf, type Pattern, type SetOperator, type SetStep } from "../syntax.js";
import { NAMED_CLASS, readNamedClass } from "./named-classes.js";

export const IDENTIFIER = /[\p{L}_$][\p{L}\p{N}_$]*/uy;
const MACRO_IN_CLASS = new RegExp(`\\{(${IDENTIFIER.source})\\}`, "uy");
const BLANKS_BEFORE_NAMED_CLASS = new RegExp(`[ \\t]{1,80}(?=${NAMED_CLASS.source})`, "y");

const SET_OPERATORS: Readonly<Record<string, SetOperator>> = {
  "&&": "intersection",
  "--": "difference",
  "~~": "symmetric-difference",
};

function codePointOf(hex: string, span: Span): number {
  const codePoint = parseInt(hex, 16);
  if (codePoint <= MAX_CODE_POINT) return codePoint;
  throw new Fault("pattern-syntax", span, "code points end at `\\u{10FFFF}`");
}

/** Two `\u` escapes are two characters here, as in `[\uD800-\uDBFF\uDC00-\uDFFF]`. */
function readCharacter(cursor: Cursor): number {
  const start = cursor.offset;
  const octal = cursor.match(/\\([0-3]?[0-7]{1,2})/y);
  if (octal) return parseInt(octal[1], 8);
  const hex = cursor.match(/\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{6}|u\{[\da-fA-F]+\})/y);
  if (hex) return codePointOf(hex[0].replace(/^..\{?/, ""), cursor.spanFrom(start));
  if (!cursor.sees("\\u{")) return readJavaCharacter(cursor);
  const message = "`\\u{` takes hexadecimal code points and a `}`, and in a class only one";
  throw new Fault("pattern-syntax", cursor.here(3), message);
}

/** One character, plain or escaped, or the several of a `\u{41 42}`. */
export function readCharacters(cursor: Cursor): number[] {
  const list = cursor.take(/\\u\{[\s\da-fA-F]+\}/y);
  if (list === undefined) return [readUnicodeEscape(cursor) ?? readCharacter(cursor)];
  return (textOf(list).match(/[\da-fA-F]+/g) ?? []).map((hex) => codePointOf(hex, list));
}

export function readString(cursor: Cursor): number[] {
  const quote = cursor.here();
  cursor.offset++;
  const parts: number[][] = [];
  while (!cursor.eat('"')) {
    if (cursor.atLineEnd) {
      const message = 'this string is never closed; `\\"` matches a quote';
      throw unescaped(quote, message);
    }
    parts.push(readCharacters(cursor));
  }
  return parts.flat();
}

/** Reads a class in brackets or a named one, if either comes next. Ignoring case reaches neither. */
export function readClass(cursor: Cursor, problems: Problems): Pattern | undefined {
  const body =
    readNamedClass(cursor) ??
    (cursor.sees("[") ? recurse(readBrackets(cursor, 1, problems)) : undefined);
  return body && { kind: "flags", body, flags: { ignoreCase: false }, span: body.span };
}

function* readBrackets(cursor: Cursor, depth: number, problems: Problems): Recursion<Pattern> {
  const bracket = cursor.here();
  if (depth > FIXED_LIMITS.nesting) {
    const message = `classes may nest at most ${figure(FIXED_LIMITS.nesting)} deep`;
    throw new Fault("limit", bracket, message);
  }
  cursor.offset++;
  const isNegated = cursor.eat("^");
  const first = yield readMembers(cursor, bracket, depth, problems);
  const steps: SetStep[] = [];
  while (!cursor.eat("]")) {
    const operator = cursor.here(2);
    cursor.offset += 2;
    if (cursor.sees("]") || operator.start === bracket.end + Number(isNegated)) {
      const message = `in a class, ${quoteSource(textOf(operator))} is an operator and needs members on both sides; put a \`\\\` before each character to match it`;
      throw new Fault("pattern-syntax", operator, message);
    }
    const isComplement = cursor.eat("^");
    const body = yield readMembers(cursor, bracket, depth, problems);
    const operand: Pattern = isComplement ? { kind: "complement", body, span: body.span } : body;
    steps.push({ operator: SET_OPERATORS[textOf(operator)], operand });
  }
  const span = cursor.spanFrom(bracket.start);
  const body: Pattern = { kind: "set-operation", first, steps, span };
  return isNegated ? { kind: "complement", body, span } : body;
}

/** Reads up to the next operator or `]`. */
function* readMembers(
  cursor: Cursor,
  bracket: Span,
  depth: number,
  problems: Problems,
): Recursion<Pattern> {
  const start = cursor.offset;
  const ranges: Range[] = [];
  const others: Pattern[] = [];
  while (!cursor.sees(/\]|&&|--|~~/y)) {
    if (cursor.atLineEnd) {
      const message =
        'this class is never closed; in a class too, `[` and `"` need a `\\` before them';
      throw new Fault("pattern-syntax", bracket, message);
    }
    if (cursor.eat("||")) continue;
    skipDroppedBlanks(cursor, problems);
    const other = readNamedClass(cursor) ?? readMacro(cursor);
    if (other) others.push(other);
    else if (cursor.sees("[")) others.push(yield readBrackets(cursor, depth + 1, problems));
    else if (cursor.sees('"')) for (const char of readString(cursor)) ranges.push([char, char]);
    else ranges.push(readRange(cursor));
  }
  const span = cursor.spanFrom(start);
  return choiceOf([{ kind: "chars", set: fromRanges(ranges), span }, ...others], span);
}

function skipDroppedBlanks(cursor: Cursor, problems: Problems): void {
  const blanks = cursor.take(BLANKS_BEFORE_NAMED_CLASS);
  if (blanks === undefined) return;
  const message =
    "as in JFlex, a blank just before a named class is no member; write `\\ ` to make it one";
  problems.warning("matches-nothing", blanks, message);
}

function readMacro(cursor: Cursor): Pattern | undefined {
  const start = cursor.offset;
  const name = cursor.match(MACRO_IN_CLASS)?.[1];
  return name === undefined ? undefined : { kind: "reference", name, span: cursor.spanFrom(start) };
}

function readRange(cursor: Cursor): Range {
  const start = cursor.offset;
  const first = readCharacter(cursor);
  const hyphen = cursor.offset;
  if (!cursor.eat(/-(?![-\]["\n]|$|\\[dswDSW]|\\[pP]\{|\{\w+\})/y)) return [first, first];
  const last = readCharacter(cursor);
  if (first <= last) return [first, last];
  throw backwardRange(cursor.spanFrom(start), hyphen);
}
