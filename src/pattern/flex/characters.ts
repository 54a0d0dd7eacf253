// flex's ways to write characters: escapes, strings and classes.

import type { Cursor } from "../../source/cursor.js";
import { replacing, suggesting } from "../../source/fixes.js";
import { Fault, type Problems } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { hexEscape, quoteSource } from "../../source/wording.js";
import { difference, fromRanges, MAX_CODE_POINT, single, type Range } from "../char-set.js";
import {
  backwardRange,
  readPlainOrEscaped,
  readProperty,
  readUnicodeEscape,
  unescaped,
} from "../escapes.js";
import { POSIX_CLASSES, SHORTHAND_CLASSES } from "../named-sets.js";
import { choiceOf, sequenceOf, type Pattern } from "../syntax.js";
import { ANY_CHARACTER_HINT, checkClass, checkUnicodeEscape } from "./habits.js";

const CONTROL_ESCAPES: Readonly<Record<string, number | undefined>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
};

interface Character {
  readonly codePoint: number;
  /** Written as an octal or `\x` escape above ASCII, which in flex means a byte. */
  readonly isHighByte: boolean;
  readonly span: Span;
}

function readCharacter(cursor: Cursor, problems: Problems): Character {
  const start = cursor.offset;
  const byte = cursor.match(/\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2}))/y);
  if (byte) {
    const codePoint = byte[1] ? parseInt(byte[1], 8) : parseInt(byte[2], 16);
    return { codePoint, isHighByte: codePoint >= 0x80, span: cursor.spanFrom(start) };
  }
  checkUnicodeEscape(cursor, problems);
  const codePoint = readUnicodeEscape(cursor) ?? readPlainOrEscaped(cursor, CONTROL_ESCAPES);
  return { codePoint, isHighByte: false, span: cursor.spanFrom(start) };
}

function warnOfByte({ codePoint, span }: Character, problems: Problems): void {
  problems.warning(
    "byte-escape",
    span,
    `${quoteSource(textOf(span))} matches the code point ${hexEscape(codePoint)}, not a byte of ` +
      "UTF-8; write the character itself or a `\\u` escape, or `[\\x80-\\xff]` for all non-ASCII",
  );
}

/** One character, plain or escaped. */
export function readLiteral(cursor: Cursor, problems: Problems): Pattern {
  const character = readCharacter(cursor, problems);
  if (character.isHighByte) warnOfByte(character, problems);
  return { kind: "chars", set: single(character.codePoint), span: character.span };
}

/** Reads `\d`, `\W`, `\p{…}` or the like, if one comes next. */
export function readClassEscape(cursor: Cursor): Pattern | undefined {
  if (cursor.peek() !== "\\") return undefined;
  const letter = cursor.peek(1);
  const set = SHORTHAND_CLASSES.get(letter.toLowerCase());
  const span = set && cursor.take(/\\[dswDSW]/y);
  if (!set || !span) return readProperty(cursor);
  const body: Pattern = { kind: "chars", set, span };
  return letter === letter.toLowerCase() ? body : { kind: "complement", body, span };
}

export function readString(cursor: Cursor, problems: Problems): Pattern {
  const quote = cursor.here();
  cursor.offset++;
  const items: Pattern[] = [];
  while (!cursor.eat('"')) {
    if (cursor.atLineEnd) {
      throw unescaped(quote, 'this string is never closed; `\\"` matches a quote');
    }
    items.push(readLiteral(cursor, problems));
  }
  return sequenceOf(items, cursor.spanFrom(quote.start));
}

function readPosixClass(cursor: Cursor): Pattern | undefined {
  const start = cursor.offset;
  const found = cursor.match(/\[:(\^?)([A-Za-z]+):\]/y);
  if (found === undefined) return undefined;
  const [, caret, name] = found;
  const span = cursor.spanFrom(start);
  const set = POSIX_CLASSES.get(name.toLowerCase());
  if (set === undefined) {
    const message = `${quoteSource(name)} is no POSIX class`;
    const advice = suggesting(message, span, POSIX_CLASSES.keys(), name);
    throw new Fault("pattern-syntax", span, advice ?? message);
  }
  const body: Pattern = { kind: "chars", set, span };
  return caret ? { kind: "complement", body, span } : body;
}

function readRange(cursor: Cursor, problems: Problems): [first: Character, last: Character] {
  const first = readCharacter(cursor, problems);
  if (!cursor.eat(/-(?![\]\n]|$|\\[dswDSW]|\\[pP]\{|\[:\^?[a-z]+:\])/y)) return [first, first];
  const last = readCharacter(cursor, problems);
  if (first.codePoint <= last.codePoint) return [first, last];
  throw backwardRange(cursor.spanFrom(first.span.start), first.span.end);
}

export function readClass(
  cursor: Cursor,
  problems: Problems,
  isDefined: (name: string) => boolean,
): Pattern {
  const bracket = cursor.here();
  const mayMeanAny = cursor.sees("[^]");
  cursor.offset++;
  const isNegated = cursor.eat("^");
  const named: Pattern[] = [];
  const written: [Character, Character][] = [];
  do {
    if (cursor.atLineEnd) throw unclosedClass(bracket, mayMeanAny);
    const member = readPosixClass(cursor) ?? readClassEscape(cursor);
    if (member) named.push(member);
    else written.push(readRange(cursor, problems));
  } while (!cursor.eat("]"));

  const span = cursor.spanFrom(bracket.start);
  checkClass(span, problems, isDefined);
  const set = fromRanges([...written.map(rangeOf), ...widenHighBytes(written, problems)]);
  const members: Pattern = choiceOf([{ kind: "chars", set, span }, ...named], span);
  if (isNegated) return { kind: "complement", body: members, span };
  return named.length === 0 ? members : { kind: "set-operation", first: members, steps: [], span };
}

function unclosedClass(bracket: Span, mayMeanAny: boolean): Fault {
  const message = "this class is never closed";
  if (!mayMeanAny) return unescaped(bracket, `${message}; write \`\\[\` to match a bracket`);
  const any = { ...bracket, end: bracket.start + "[^]".length };
  const advice = replacing(`${message}: ${ANY_CHARACTER_HINT}`, any, "(?s:.)");
  return new Fault("pattern-syntax", bracket, advice);
}

function rangeOf([first, last]: readonly [Character, Character]): Range {
  return [first.codePoint, last.codePoint];
}

/** An author who lists every high byte means every character that UTF-8 spells with them. */
function widenHighBytes(written: readonly [Character, Character][], problems: Problems): Range[] {
  const bytes = written.filter(([, last]) => last.isHighByte);
  if (difference([[0x80, 0xff]], fromRanges(bytes.map(rangeOf))).length === 0) {
    return [[0x80, MAX_CODE_POINT]];
  }
  const byte = written.flat().find((character) => character.isHighByte);
  if (byte) warnOfByte(byte, problems);
  return [];
}
