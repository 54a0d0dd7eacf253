// What people bring along from JavaScript's RegExp that means something else here. Each check looks
// at the text around it too, so that it stays quiet where flex's meaning is plainly the one wanted.

import type { Cursor } from "../../source/cursor.js";
import { replacing } from "../../source/fixes.js";
import { Fault, type Problems } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import { POSIX_CLASSES } from "../named-sets.js";

export const ANY_CHARACTER_HINT =
  "a `]` that comes first in a class is a member of it; write `(?s:.)` for any character";

/** Call just after a repeat operator that could have been lazy. */
export function checkLazyQuantifier(cursor: Cursor, operator: Span, problems: Problems): void {
  if (cursor.peek() !== "?") return;
  const span = { ...operator, end: operator.end + 1 };
  problems.warning(
    "lazy-quantifier",
    span,
    `${quoteSource(textOf(span))} is two greedy operators, not a lazy one: the longest match ` +
      'always wins. To stop at the first `"*/"`, say, write `(?until:"*/")`',
  );
}

/** Call at a `(?` that opens none of flex's groups. */
export function refuseLookaround(cursor: Cursor): void {
  const ways: [opener: RegExp, advice: string][] = [
    [/\(\?=/y, "there is no `(?=…)`; write `a/b` for an `a` that is followed by `b`"],
    [
      /\(\?!/y,
      "there is no `(?!…)`; write `a/([^b]|<<EOF>>)` for an `a` that no `b` follows, " +
        "or `(?not:…)` for text that a pattern does not match",
    ],
    [
      /\(\?<[=!]/y,
      "there is no lookbehind; keep what came before in a start condition, or use `^`",
    ],
  ];
  for (const [opener, advice] of ways) {
    const span = cursor.take(opener);
    if (span) throw new Fault("lookaround", span, advice);
  }
}

/** Call at a backslash outside strings and classes. */
export function checkEscape(
  cursor: Cursor,
  place: { startsAlternative: boolean; groupsBefore: number },
  problems: Problems,
): void {
  const isAlone = place.startsAlternative && cursor.sees(/..(?:[\s|)+*]|$)/y);
  if (cursor.sees(/\\[bB]/y) && !isAlone) {
    const meaning = cursor.sees("\\b") ? "a backspace" : "the letter B";
    problems.warning(
      "word-boundary",
      cursor.here(2),
      `${quoteSource(textOf(cursor.here(2)))} matches ${meaning}, not a word boundary. The ` +
        "longest match keeps a keyword out of longer words; to insist, end with `/(\\W|<<EOF>>)`",
    );
  }
  if (cursor.sees(/\\(?:[AGRZhz]|c[A-Z])/y)) {
    const letter = cursor.peek(1);
    const message =
      `\`\\${letter}\` is just the letter ${letter} here, whatever it means in other regular ` +
      "expressions; spell out what it should match, or leave out the backslash";
    problems.warning("plain-escape", cursor.here(2), replacing(message, cursor.here(2), letter));
  }
  const isNumbered = cursor.sees(/\\[1-9](?!\d)/y) && Number(cursor.peek(1)) <= place.groupsBefore;
  if (isNumbered || cursor.sees(/\\k<\w+>/y)) {
    problems.warning(
      "back-reference",
      cursor.here(2),
      `${quoteSource(textOf(cursor.here(2)))} matches one fixed character: no finite automaton ` +
        "has back-references. Write each case out, or keep the text in %members and compare there",
    );
  }
}

/** Call at the start of a rule's pattern. */
export function checkSingleQuotes(cursor: Cursor, problems: Problems): void {
  const start = cursor.offset;
  const quoted = cursor.take(/'[^\s'".[({\\]+'(?=\s|$)/y);
  cursor.offset = start;
  if (quoted === undefined) return;
  const text = `"${textOf(quoted).slice(1, -1)}"`;
  const message = `single quotes are characters to match, and quote nothing; write ${quoteSource(text)}`;
  problems.warning("single-quotes", quoted, replacing(message, quoted, text));
}

/** Call before any character is read. */
export function checkUnicodeEscape(cursor: Cursor, problems: Problems): void {
  // A fifth digit that starts an ASCII range, as in [\u200Ca-z], is meant for that range.
  if (!cursor.sees(/\\u[12eE][\da-fA-F]{4}(?!-[0-9A-Za-z])/y)) return;
  const span = cursor.here(7);
  const digits = textOf(span).slice(2);
  const message =
    `\`\\u\` takes four digits, so this is \`\\u${digits.slice(0, 4)}\` and then ` +
    `\`${digits[4]}\`; write \`\\u{${digits}}\` for the one character`;
  problems.warning("long-unicode-escape", span, replacing(message, span, `\\u{${digits}}`));
}

export function checkClass(
  span: Span,
  problems: Problems,
  isDefined: (name: string) => boolean,
): void {
  const text = textOf(span);
  if (/^\[\^\](?:[*+]|.*\s\S*\w\[)/.test(text.slice(0, 200))) {
    const message = `\`[^]\` is not a whole class, so this one runs on to the next \`]\`: ${ANY_CHARACTER_HINT}`;
    const any = { ...span, end: span.start + "[^]".length };
    problems.warning("any-character-class", span, replacing(message, any, "(?s:.)"));
  }
  if (POSIX_CLASSES.has(/^\[:(\w+):\]$/.exec(text)?.[1] ?? "")) {
    const message = `this is a class of a colon and some letters; write ${quoteSource(`[${text}]`)}`;
    problems.warning("bare-posix-class", span, replacing(message, span, `[${text}]`));
  }
  for (const { 0: written, 1: name, index } of text.matchAll(/(?<!\\[pPu]?)\{([\w-]+)\}/g)) {
    if (!isDefined(name)) continue;
    problems.warning(
      "definition-in-class",
      { ...span, start: span.start + index, end: span.start + index + written.length },
      `in a class, ${quoteSource(written)} is just these characters, not the definition; ` +
        `use it outside, as in \`([…]|${written})\``,
    );
  }
}
