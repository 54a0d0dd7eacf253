// Every directive of JLex 1.2.6 and of JFlex up to 1.9 is honoured, accepted as meaningless here, or
// accepted with a warning that says what becomes of it.

import { IDENTIFIER } from "../../pattern/jflex/characters.js";
import type { WarningCode } from "../../source/codes.js";
import type { Cursor } from "../../source/cursor.js";
import { suggesting } from "../../source/fixes.js";
import { Fault } from "../../source/problems.js";
import { sourceFile, textOf, type Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import { apiNames, LEXER_MEMBERS, MATCH_PARTS } from "../code/api.js";
import { hasCode, takeBlock } from "../code/extent.js";
import { declareCondition } from "../conditions.js";
import { readOptions } from "../flex/options.js";
import { takeBlockOf } from "../sections.js";
import type { CodeBlocks } from "../spec.js";
import { TOKEN_DIRECTIVES } from "../token-directives.js";
import type { JavaReading } from "./reading.js";

/** Reads what follows the directive's name, which stands at `directive`. */
type Reader = (reading: JavaReading, cursor: Cursor, directive: Span) => unknown;

const words = (list: string): string[] => list.split(/\s+/);

const JLEX_DIRECTIVES: ReadonlySet<string> = new Set(
  words(`{ init{ initthrow{ eof{ eofthrow{ eofval{ yylexthrow{ state states char line cup class
  function type integer intwrap yyeof notunix full unicode ignorecase implements public
  option`).concat([...TOKEN_DIRECTIVES.keys()]),
);

/** These shape Java's class, its tables or its buffer, or turn on what is always on here. */
const MEANINGLESS = words(`7bit 8bit 16bit full abstract apiprivate final public char column line
  cupdebug debug notunix yyeof pack switch table no_suppress_warnings`);
const MEANINGLESS_WITH_VALUE = words(`buffer cupsym eofclose implements inputstreamctor warn
  initthrow eofthrow yylexthrow throws`);
const MEANINGLESS_BLOCKS = words("initthrow{ eofthrow{ yylexthrow{");

const IGNORED: Readonly<Record<string, string>> = {
  extends: "the lexer has a base class of its own; move what it inherits between `%{` and `%}`",
  ctorarg:
    "the constructor takes the input and options; pass this as the option `extra`, and read it as `yyextra`",
  scanerror: "input that no rule matches throws a `LexError`",
  token_size_limit: "only a stream limits the size of a token, by an option of its constructor",
};

/** JFlex's names for the warnings that tslex also has. */
const WARNINGS: ReadonlyMap<string, WarningCode> = new Map([
  ["unused", "unused-definition"],
  ["macro-unused", "unused-definition"],
  ["never-match", "unreachable-rule"],
  ["empty-match", "empty-match"],
]);

const each = (names: string[], reader: Reader): [string, Reader][] =>
  names.map((name) => [name, reader]);

const READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ...each(MEANINGLESS, () => undefined),
  ...each(MEANINGLESS_WITH_VALUE, (_, cursor) => takeValue(cursor)),
  ...each(MEANINGLESS_BLOCKS, (_, cursor, opener) => readBlock(cursor, opener)),
  ...each(Object.keys(IGNORED), (reading, cursor, directive) => {
    takeValue(cursor);
    warnIgnored(reading, directive, IGNORED[textOf(directive).slice(1)]);
  }),
  ["{", codeReader("members")],
  ["init{", codeReader("init")],
  ["eof{", codeReader("atEnd")],
  ["eofval{", readEndValue],
  ...each(words("s state states x xstate xstates"), readStates),
  ...each(words("ignorecase caseless"), (reading) => {
    if (reading.spec.dialect === "jlex") reading.spec.options.ignoreCase = true;
    else reading.isCaseless = true;
  }),
  ["unicode", readUnicodeVersion],
  ["class", readClassName],
  ["function", readFunctionName],
  ["type", (reading, cursor, directive) => (reading.writtenType = needValue(cursor, directive))],
  ...each(words("int integer intwrap byacc byaccj"), (reading) => (reading.impliedType = "int")),
  ["cup", (reading) => serveCup(reading, "next_token", "Symbol")],
  ["cup2", (reading) => serveCup(reading, "readNextTerminal", "ScannerToken")],
  ["standalone", ({ spec }) => (spec.options.echoUnmatched = true)],
  ...each(words("suppress no-warn"), ({ spec: { options } }, cursor, directive) => {
    const name = textOf(needValue(cursor, directive));
    const code = WARNINGS.get(name);
    if (name === "all") options.warn = false;
    else if (code) options.allow.push(code);
  }),
  // tslex's own
  ["option", (reading, cursor) => readOptions(reading, cursor, { lex: false, posix: false })],
  ...TOKEN_DIRECTIVES,
]);

export const JAVA_DIRECTIVES: readonly string[] = [...READERS.keys(), "include"].map(
  (name) => `%${name}`,
);

export function isJavaDirective(name: string): boolean {
  return READERS.has(name);
}

/** Reads the directive at `cursor`, and leaves what else is on its line. */
export function readDirective(cursor: Cursor, reading: JavaReading): void {
  const directive = cursor.take(/%[\w-]*\{?/y) ?? cursor.here();
  const name = textOf(directive).slice(1);
  const reader = READERS.get(name);
  if (reader === undefined) {
    const message = `${quoteSource(textOf(directive))} is no directive of JLex or JFlex`;
    throw new Fault(
      "spec-syntax",
      directive,
      suggesting(message, directive, JAVA_DIRECTIVES) ?? message,
    );
  }
  reading.suggestsJFlex ||= !JLEX_DIRECTIVES.has(name);
  cursor.skipBlanks();
  reader(reading, cursor, directive);
}

function warnIgnored({ problems }: JavaReading, span: Span, reason: string): void {
  problems.warning("ignored-directive", span, `${quoteSource(textOf(span))} is ignored: ${reason}`);
}

/** The rest of the line, up to any comment. */
function takeValue(cursor: Cursor): Span {
  const start = cursor.offset;
  cursor.eat(/[^\n]*?(?=\/[/*]|$)/my);
  return cursor.span(start, start + textOf(cursor.spanFrom(start)).trimEnd().length);
}

function needValue(cursor: Cursor, directive: Span): Span {
  const value = takeValue(cursor);
  if (value.start < value.end) return value;
  throw new Fault("spec-syntax", directive, `${quoteSource(textOf(directive))} needs a value`);
}

function needName(cursor: Cursor, directive: Span): Span {
  const name = cursor.take(IDENTIFIER);
  if (name) return name;
  throw new Fault("spec-syntax", directive, `${quoteSource(textOf(directive))} needs a name`);
}

/** `%init{` ends at `%init}`, and so on. */
function closerOf(opener: Span): string {
  return textOf(opener).replace("{", "}");
}

/** Both tools pass over the rest of the closer's line. */
function readBlock(cursor: Cursor, opener: Span): Span {
  const block = takeBlock(cursor, opener, closerOf(opener));
  cursor.takeRestOfLine();
  return block;
}

function codeReader(kind: keyof CodeBlocks): Reader {
  return (reading, cursor, opener) => {
    const block = takeBlockOf(reading, kind, cursor, opener, closerOf(opener));
    cursor.takeRestOfLine();
    if (hasCode(block)) reading.spec.code[kind].push(block);
  };
}

function readEndValue(reading: JavaReading, cursor: Cursor, opener: Span): void {
  if (reading.endValue) warnIgnored(reading, reading.endValue.span, "a later one replaces it");
  reading.endValue = { span: opener, action: readBlock(cursor, opener) };
}

function readStates({ spec, problems }: JavaReading, cursor: Cursor, directive: Span): void {
  const isExclusive = textOf(directive).startsWith("%x");
  do {
    declareCondition(spec, needName(cursor, directive), isExclusive, problems);
    cursor.eat(/[ \t,]+/y);
  } while (cursor.sees(IDENTIFIER));
}

function readUnicodeVersion(reading: JavaReading, cursor: Cursor): void {
  const version = cursor.take(/\d[\d.]*/y);
  if (version === undefined) return;
  reading.suggestsJFlex = true;
  warnIgnored(reading, version, "tslex has one version of Unicode");
}

function readClassName({ spec }: JavaReading, cursor: Cursor, directive: Span): void {
  spec.options.className = needName(cursor, directive);
  // Java's type parameters, or in JLex anything at all.
  takeValue(cursor);
}

function readFunctionName(reading: JavaReading, cursor: Cursor, directive: Span): void {
  const span = needName(cursor, directive);
  const name = textOf(span);
  const api = apiNames("jflex").get(name);
  const isTaken =
    LEXER_MEMBERS.has(name) || (api && !MATCH_PARTS.has(api)) || /^yy[A-Z]/.test(name);
  if (name === "lex" || name === "yylex" || !isTaken) reading.spec.options.functionName = span;
  else warnIgnored(reading, span, "the lexer has a member of that name already; call `yylex()`");
}

function serveCup(reading: JavaReading, functionName: string, type: string): void {
  const { options, file } = reading.spec;
  const unwritten = sourceFile(file.name, functionName);
  options.functionName ??= { file: unwritten, start: 0, end: functionName.length };
  reading.impliedType = type;
}
