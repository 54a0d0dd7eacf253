// What the first two sections of a flex file have in common.

import type { Cursor } from "../../source/cursor.js";
import { replacing } from "../../source/fixes.js";
import { Fault, type Problems } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import { hasCode, takeBalancedLines } from "../code/extent.js";
import type { IncludeStack } from "../includes.js";
import { readItems, type Reading } from "../sections.js";

export type { Reading };

/**
 * Hands each line of a section to `readItem`, and returns the `%%` that ends it, if one does. After
 * a fault, reading resumes at the next line that starts in the first column.
 */
export function readSection(
  reading: Reading,
  readItem: (cursor: Cursor) => void,
): Span | undefined {
  return readItems(reading, {
    marker: /%%/y,
    readItem: (cursor) => {
      checkRuleAsComment(cursor, reading.problems);
      if (!skipComment(cursor) && !readInclude(cursor, reading.input)) readItem(cursor);
    },
    recover: skipIndentedLines,
  });
}

/** Only the usual rules for a comment to the line's end: any other is more likely commented out. */
function checkRuleAsComment(cursor: Cursor, problems: Problems): void {
  if (!cursor.sees(/\/\/(?:\.|\[\^(?:\\[rn])+\])\*\s/y)) return;
  const message = 'this line is a comment, not a rule; write `"//"` to match the slashes';
  problems.warning("misread-line", cursor.here(2), replacing(message, cursor.here(2), '"//"'));
}

/** Call at a rule that is indented further than the one before. */
export function checkStrayCode(cursor: Cursor, problems: Problems): void {
  if (!cursor.sees(/(?:return|else|throw|const|let|yylval)\s|(?:this\.|yy|BEGIN)\w*\(|[\w"]+;$/my))
    return;
  const message =
    "this line is read as a rule; an action starts on its pattern's line, and needs `{ … }` to go past it";
  problems.warning("misread-line", cursor.here(), message);
}

/** Call at a rule. `#` is a valid pattern, but hardly with only words for an action. */
export function checkHashComment(cursor: Cursor, problems: Problems): void {
  const comment =
    /#[ \t]+(?!return\b|BEGIN\b|ECHO\b|REJECT\b|break\b|continue\b|yy)\p{L}[^;({=\n]*$/muy;
  if (!cursor.sees(comment)) return;
  const message = "this line is read as a rule for `#`; a comment starts with `//`";
  problems.warning("misread-line", cursor.here(1), replacing(message, cursor.here(1), "//"));
}

/** Call at a rule. `%token` and its kin are valid patterns, but hardly with only names for an action. */
export function checkStrayDirective(cursor: Cursor, problems: Problems): void {
  const directive =
    /%(?:option|token|trivia|indent|brackets|highlight|[sx])(?=[ \t]+(?!return\b|BEGIN\b|ECHO\b|REJECT\b|break\b)[\w"'][^;(\n]*$)/my;
  if (!cursor.sees(directive)) return;
  const span = cursor.span(cursor.offset, directive.lastIndex);
  const message = "this line is read as a rule; a directive goes above the first `%%`";
  problems.warning("misread-line", span, message);
}

function skipIndentedLines(cursor: Cursor): void {
  cursor.eat(/[^\n]*/y);
  while (cursor.eat(/\n(?:[ \t][^\n]*|\}[^\n]*)/y));
}

/** Passes one comment, if that is what comes next on the line. */
export function skipComment(cursor: Cursor): boolean {
  if (cursor.eat(/[ \t]*(?:\/\/[^\n]*|\/\*[^]*?\*\/)/y)) return true;
  if (!cursor.eat(/[ \t]*(?=\/\*)/y)) return false;
  throw new Fault("spec-syntax", cursor.here(2), "this comment is never closed");
}

/** Checks that only comments are left on the line. */
export function expectLineEnd(cursor: Cursor, after: string): void {
  while (skipComment(cursor));
  cursor.skipBlanks();
  if (cursor.atLineEnd) return;
  const rest = cursor.takeRestOfLine();
  throw new Fault("spec-syntax", rest, `unexpected ${quoteSource(textOf(rest))} after ${after}`);
}

/** flex drops whatever follows a `|` action. Only the rest of a rule shows that `a|b` was meant. */
export function passRestAfterBar(cursor: Cursor, problems: Problems): void {
  while (skipComment(cursor));
  cursor.skipBlanks();
  if (cursor.atLineEnd) return;
  const rest = cursor.takeRestOfLine();
  const shown = quoteSource(textOf(rest));
  const bar = "`|`, which after a blank stands for the next rule's action";
  const mend = "for a choice, write `a|b` with no blanks";
  if (/^\S+\s+(?:return\b|BEGIN\b|ECHO\b|\{|\||.*;)/.test(textOf(rest).slice(0, 500)))
    throw new Fault("spec-syntax", rest, `unexpected ${shown} after ${bar}; ${mend}`);
  const message = `${shown} is ignored after ${bar}; remove it, or ${mend}`;
  problems.warning("misread-line", rest, replacing(message, rest, ""));
}

/** flex drops the rest of a line after `%}`, so real files have such things as `%};`. */
export function skipStrayEnding(cursor: Cursor): void {
  cursor.eat(/[ \t]*;+(?=[ \t]*(?:$|\/[/*]))/my);
}

function readInclude(cursor: Cursor, input: IncludeStack): boolean {
  if (!cursor.eat(/[ \t]*%include[ \t]+(?=")/y)) return false;
  const path = cursor.take(/"[^"\n]+"/y);
  if (!path) throw new Fault("include", cursor.here(), 'write `%include "file"`');
  expectLineEnd(cursor, "the file's name");
  input.include(textOf(path).slice(1, -1), path);
  return true;
}

/** Takes indented code, joining it to the block before if only blank space lies between. */
export function readIndentedCode(cursor: Cursor, blocks: Span[]): void {
  const code = takeBalancedLines(cursor);
  if (!hasCode(code)) return;
  const previous = blocks.at(-1);
  const gap = previous?.file === code.file ? cursor.text.slice(previous.end, code.start) : "none";
  if (previous && gap.trim() === "") blocks[blocks.length - 1] = { ...previous, end: code.end };
  else blocks.push(code);
}
