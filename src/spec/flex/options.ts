// `%option`: every option of flex 2.6 is honoured, accepted as meaningless here, or refused.

import type { Cursor } from "../../source/cursor.js";
import { SILENCEABLE_CODES } from "../../source/codes.js";
import { suggesting } from "../../source/fixes.js";
import { Fault } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { listOf, quoteSource } from "../../source/wording.js";
import type { Reading } from "../sections.js";
import { ADAPTERS, BACKENDS, type Options, type Spec } from "../spec.js";

/** The options that only change how patterns are read. */
export interface Compatibility {
  lex: boolean;
  posix: boolean;
}

type Switch = (isOn: boolean, options: Options, compatibility: Compatibility) => void;

const SWITCHES = new Map<string, Switch>([
  ["case-insensitive", (isOn, options) => (options.ignoreCase = isOn)],
  ["caseless", (isOn, options) => (options.ignoreCase = isOn)],
  ["case-sensitive", (isOn, options) => (options.ignoreCase = !isOn)],
  ["caseful", (isOn, options) => (options.ignoreCase = !isOn)],
  ["default", (isOn, options) => (options.echoUnmatched = isOn)],
  ["debug", (isOn, options) => (options.debug = isOn)],
  ["document", (isOn, options) => (options.document = isOn)],
  ["keep-bom", (isOn, options) => (options.keepBom = isOn)],
  ["push-input", (isOn, options) => (options.pushInput = isOn)],
  ["stream", (isOn, options) => (options.stream = isOn)],
  ["verbose", (isOn, options) => (options.verbose = isOn)],
  ["warn", (isOn, options) => (options.warn = isOn)],
  ["yylineno", (isOn, options) => (options.countLines = isOn)],
  ["lex-compat", (isOn, _, compatibility) => (compatibility.lex = isOn)],
  ["posix-compat", (isOn, _, compatibility) => (compatibility.posix = isOn)],
  ["posix", (isOn, _, compatibility) => (compatibility.posix = isOn)],
]);

/** These shape flex's C code, its tables or its reports, or ask for what tslex finds by itself. */
export const MEANINGLESS_OPTIONS: ReadonlySet<string> = new Set(
  `7bit 8bit align always-interactive ansi-definitions ansi-prototypes array backup batch
  bison-bridge bison-locations c++ ecs fast full header header-file hex input interactive line main
  meta-ecs never-interactive outfile perf-report pointer prefix read reentrant reject stack stdinit
  stdout tables-file tables-verify trace unistd unput yyclass yymore yywrap yyalloc yyrealloc yyfree
  yy_push_state yy_pop_state yy_top_state yy_scan_buffer yy_scan_bytes yy_scan_string`
    .split(/\s+/)
    .concat(
      ["column", "debug", "extra", "in", "leng", "lineno", "lloc", "lval", "out", "text"].flatMap(
        (name) => [`yyget_${name}`, `yyset_${name}`],
      ),
    ),
);

const SETTINGS = new Map<string, (value: Span, options: Options) => void>([
  ["extra-type", (value, options) => (options.extraType = value)],
  ["backend", (value, options) => (options.writtenBackend = nameAt(value, BACKENDS, "back end"))],
  // Looked up once all conditions are declared.
  ["initial", () => undefined],
  ["adapter", (value, options) => options.adapters.push(...namesIn(value, ADAPTERS, "adapter"))],
  [
    "allow",
    (value, options) => options.allow.push(...namesIn(value, SILENCEABLE_CODES, "warning code")),
  ],
]);

const CHOICES = new Map<string, readonly string[]>([
  ["backend", BACKENDS],
  ["adapter", ADAPTERS],
  ["allow", SILENCEABLE_CODES],
]);

/** The options that do something, for an editor to offer. `values` is set where they are fixed. */
export const OPTIONS: readonly { name: string; takesValue: boolean; values?: readonly string[] }[] =
  [
    ...[...SWITCHES.keys()].map((name) => ({ name, takesValue: false })),
    ...[...SETTINGS.keys()].map((name) => ({ name, takesValue: true, values: CHOICES.get(name) })),
  ];

function namesIn<Name extends string>(value: Span, known: readonly Name[], what: string): Name[] {
  const spans = Array.from(textOf(value).matchAll(/[^\s,]+/g), ({ 0: word, index }): Span => {
    const start = value.start + index;
    return { ...value, start, end: start + word.length };
  });
  return (spans.length > 0 ? spans : [value]).map((span) => nameAt(span, known, what));
}

function nameAt<Name extends string>(span: Span, known: readonly Name[], what: string): Name {
  const name = known.find((candidate) => candidate === textOf(span));
  if (name !== undefined) return name;
  const message = `${quoteSource(textOf(span))} is no ${what}`;
  const choices = known.length <= 5 ? `; choose ${listOf(known, "or")}` : "";
  throw new Fault("unknown-option", span, suggesting(message, span, known) ?? message + choices);
}

/** Reads the options up to the end of the line, or to a comment. */
export function readOptions(
  { spec, problems }: Reading,
  cursor: Cursor,
  compatibility: Compatibility,
): void {
  for (cursor.eat(/[ \t,]*/y); ; cursor.eat(/[ \t,]*/y)) {
    const nameSpan = cursor.take(/[\w+-]+/y);
    if (nameSpan === undefined) return;
    const value = cursor.eat(/[ \t]*=[ \t]*/y) ? readValue(cursor) : undefined;
    problems.attempt(() => applyOption(nameSpan, value, spec, compatibility));
  }
}

function readValue(cursor: Cursor): Span {
  const quoted = cursor.take(/"[^"\n]*"/y);
  if (quoted) return cursor.span(quoted.start + 1, quoted.end - 1);
  return cursor.take(/[^\s"]+/y) ?? cursor.here(0);
}

function applyOption(
  span: Span,
  value: Span | undefined,
  { options, optionSpans }: Spec,
  compatibility: Compatibility,
): void {
  const written = textOf(span);
  // Each `no` turns the sense around, as in flex.
  const name = written.toLowerCase().replace(/^(no-?)+/, "");
  const isOn = (written.slice(0, -name.length).match(/no/gi)?.length ?? 0) % 2 === 0;
  const setSwitch = SWITCHES.get(name);
  const setValue = SETTINGS.get(name);
  if (setSwitch) {
    if (value) throw new Fault("unknown-option", value, `${quoteSource(name)} takes no value`);
    setSwitch(isOn, options, compatibility);
  } else if (setValue) {
    if (!value) throw new Fault("unknown-option", span, `write \`${name}="…"\`, with a value`);
    setValue(value, options);
  } else if (!MEANINGLESS_OPTIONS.has(name)) {
    const names = [...OPTIONS.map((option) => option.name), ...MEANINGLESS_OPTIONS];
    const message = `${quoteSource(written)} is no option`;
    const advice = suggesting(message, span, [...names, ...names.map((known) => `no${known}`)]);
    throw new Fault("unknown-option", span, advice ?? message);
  }
  optionSpans.set(name, value ?? span);
}
