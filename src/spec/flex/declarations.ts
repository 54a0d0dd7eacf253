// The first section of a flex file: definitions, directives and module-level code.

import { parseDefinition, type FlexPatternContext } from "../../pattern/flex/parse.js";
import type { Cursor } from "../../source/cursor.js";
import { replacing, suggesting } from "../../source/fixes.js";
import { Fault } from "../../source/problems.js";
import { lineText, positionOf, textOf, type Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import { takeBraces } from "../code/extent.js";
import { declareCondition } from "../conditions.js";
import { takeBlockOf } from "../sections.js";
import { TOKEN_DIRECTIVES } from "../token-directives.js";
import {
  expectLineEnd,
  readIndentedCode,
  readSection,
  skipStrayEnding,
  type Reading,
} from "./layout.js";
import { readOptions, type Compatibility } from "./options.js";

export const FLEX_DIRECTIVES: readonly string[] = [
  "option",
  ...TOKEN_DIRECTIVES.keys(),
  "type",
  "s",
  "x",
  "{",
  "top{",
  "members{",
  "before{",
  "include",
].map((name) => `%${name}`);
/** Of a definition or a start condition. */
export const FLEX_NAME = /[\p{L}_][\p{L}\p{N}_-]*/uy;

/** Returns what the rules' patterns need, and the `%%` that opens them if there is one. */
export function readDeclarations(
  reading: Reading,
  flags: Partial<Compatibility>,
): { context: FlexPatternContext; marker: Span | undefined } {
  const { spec } = reading;
  const compatibility: Compatibility = { lex: false, posix: false, ...flags };
  const written = new Map<string, { nameSpan: Span; text: Span }>();

  const marker = readSection(reading, (cursor) => {
    const opener = cursor.take(/[ \t]*%\{/y);
    if (opener) {
      spec.code.prologue.push(takeBlockOf(reading, "prologue", cursor, opener));
      skipStrayEnding(cursor);
    } else if (cursor.eat(/[ \t]*(?=%)/y)) readDirective(cursor, reading, compatibility);
    else if (cursor.sees(/#[ \t]*line\b/y)) cursor.takeRestOfLine();
    else if (cursor.sees(/[ \t]/y)) {
      checkWrappedDirective(cursor, reading);
      readIndentedCode(cursor, spec.code.prologue);
    } else readDefinition(cursor, written, reading);
  });

  const context: FlexPatternContext = {
    definitionTexts: new Map([...written].map(([name, { text }]) => [name, text])),
    pasted: { names: spec.pastedDefinitions, characters: 0 },
    pasteDefinitions: compatibility.lex,
    looseRepeats: compatibility.lex || compatibility.posix,
  };
  for (const [name, { nameSpan, text }] of written) {
    spec.definitions.set(name, parseDefinition(nameSpan, text, context));
  }
  return { context, marker };
}

/** Call at an indented line. In yacc a list of names may go on there. */
function checkWrappedDirective(cursor: Cursor, { problems }: Reading): void {
  const { line } = positionOf(cursor.here());
  const above = line > 1 ? lineText(cursor.file, line - 1) : "";
  const directive = /^%(?:token|trivia|brackets|highlight[ \t]+\w+|[sx])(?=[ \t])/.exec(above)?.[0];
  const names =
    /^([ \t]+)(?:\p{Lu}[\p{L}\p{N}_]*|"[^"]*")(?:[ \t,]+(?:[\p{L}\p{N}_]+|"[^"]*"))*[ \t,]*$/u;
  const indent = directive && names.exec(lineText(cursor.file, line))?.[1];
  if (!indent) return;
  const margin = cursor.here(indent.length);
  const message = `this line is read as code, as a directive ends with its line; start it with ${quoteSource(directive)} too`;
  const span = cursor.span(margin.end, margin.end + 1);
  problems.warning("misread-line", span, replacing(message, margin, `${directive} `));
}

function readDefinition(
  cursor: Cursor,
  written: Map<string, { nameSpan: Span; text: Span }>,
  { problems }: Reading,
): void {
  const nameSpan = cursor.take(FLEX_NAME);
  if (nameSpan === undefined) {
    throw new Fault(
      "spec-syntax",
      cursor.takeRestOfLine(),
      "expected a definition (`NAME pattern`) or a `%` directive; " +
        "rules come after a `%%` line, and code goes between `%{` and `%}`",
    );
  }
  const name = textOf(nameSpan);
  cursor.skipBlanks();
  let text = cursor.takeRestOfLine();
  if (text.start === text.end) {
    throw new Fault("spec-syntax", nameSpan, `the definition ${quoteSource(name)} has no pattern`);
  }
  if (name === "import" && /["'][ \t]*;?$/.test(textOf(text)) && /\bfrom\b/.test(textOf(text))) {
    throw new Fault("spec-syntax", nameSpan, "code goes between `%{` and `%}` lines");
  }
  // The blank after a last backslash is the character it escapes.
  const backslashes = /\\*$/.exec(textOf(text).slice(-64))?.[0].length ?? 0;
  if (backslashes % 2 === 1 && text.end < cursor.offset) text = { ...text, end: text.end + 1 };

  const earlier = written.get(name);
  if (earlier === undefined) {
    written.set(name, { nameSpan, text });
    return;
  }
  problems.error("duplicate-name", nameSpan, `${quoteSource(name)} is defined twice`, [
    { span: earlier.nameSpan, message: "first defined here" },
  ]);
}

function readDirective(cursor: Cursor, reading: Reading, compatibility: Compatibility): void {
  const { spec } = reading;
  const span = cursor.take(/%[A-Za-z]*/y) ?? cursor.here();
  const directive = textOf(span);
  const name = directive.slice(1).toLowerCase();
  const readTokens = TOKEN_DIRECTIVES.get(name);
  cursor.skipBlanks();

  if (name === "members" || name === "before") {
    spec.code[name].push(takeBlockOf(reading, name, cursor, expectBrace(cursor, span)));
  } else if (name === "top") {
    spec.code.top.push(readTopBlock(cursor, expectBrace(cursor, span)));
  } else if (name === "option" || name === "options") {
    readOptions(reading, cursor, compatibility);
  } else if (readTokens) {
    readTokens(reading, cursor, span);
  } else if (name === "type") {
    readTokenType(cursor, span, reading);
  } else if (/^(s|start|states?|x|xstates?|xstart)$/.test(name)) {
    readConditions(cursor, span, name.startsWith("x"), reading);
  } else if (/^[aceknoprt]$|^(array|pointer)$/.test(name)) {
    // Table sizes and buffer layouts of the original lex.
    cursor.eat(/\d+/y);
  } else if (name === "include") {
    throw new Fault("include", span, 'write `%include "file"`, with the quotes');
  } else {
    const shown = name === "" ? textOf(cursor.span(span.start, span.start + 2)) : directive;
    const message = `${quoteSource(shown)} is no directive`;
    const words = FLEX_DIRECTIVES.map((known) => known.replace("{", "")).filter(
      ({ length }) => length > 2,
    );
    throw new Fault("spec-syntax", span, suggesting(message, span, words) ?? message);
  }
  expectLineEnd(cursor, quoteSource(directive));
}

function expectBrace(cursor: Cursor, directive: Span): Span {
  if (cursor.eat("{")) return cursor.spanFrom(directive.start);
  throw new Fault("spec-syntax", directive, `write \`${textOf(directive)}{\`, with a brace`);
}

/** flex closes `%top{` with a bare `}`; `%}` is what the other blocks lead people to write. */
function readTopBlock(cursor: Cursor, opener: Span): Span {
  cursor.offset = opener.end - 1;
  const { start, end } = takeBraces(cursor);
  return cursor.span(start + 1, end - (cursor.text[end - 2] === "%" ? 2 : 1));
}

function readTokenType(cursor: Cursor, directive: Span, { spec }: Reading): void {
  const type = cursor.take(/(?:(?![ \t]*(?:\/[/*]|$)).)+/my);
  if (type === undefined) throw new Fault("spec-syntax", directive, "`%type` needs a type");
  if (spec.tokenType) throw new Fault("duplicate-name", directive, "a spec has only one `%type`");
  spec.tokenType = type;
}

function readConditions(
  cursor: Cursor,
  directive: Span,
  isExclusive: boolean,
  { spec, problems }: Reading,
): void {
  let name = cursor.take(FLEX_NAME);
  if (name === undefined) {
    const message = `${quoteSource(textOf(directive))} needs the names of start conditions`;
    throw new Fault("spec-syntax", directive, message);
  }
  for (; name; name = cursor.take(FLEX_NAME)) {
    declareCondition(spec, name, isExclusive, problems);
    cursor.eat(/[ \t,]+/y);
  }
}
