// Recognising C and Java that was left in a spec, so that the error names the cause.

import { Fault } from "../../source/problems.js";
import { holds, textOf, type Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import type { Dialect } from "../spec.js";
import { codeTokens, isTrivia } from "./extent.js";

export const PORTING_ADVICE =
  "rewrite it in TypeScript, or try the rules alone with `tslex run --no-actions`";

/** Tried on code that does not parse, once its comments and strings are out. */
const SIGNS: readonly [language: string, sign: RegExp][] = [
  ["C", /^\s*#\s*(?:include|define|if|ifdef|ifndef|undef|pragma)\b|[\w)\]]\s*->\s*\w|\w::\w/m],
  ["C", /\b(?:struct|typedef|extern|unsigned|register|goto|union)\s+\w|\bchar\s*\*/],
  ["C", /\b\w+\s+\*+\w+\s*[;=,)]|\(\s*\w+\s*\*+\s*\)|[(,]\s*[&*]\w|=\s*[&*]\w|\*yytext/],
  ["C", /\(\s*void\s*\)|\bsizeof\s+\w|(?:^|[;{}])\s*\*+[\w(][\w()+-]*\s*=|\b\w+_t\s*\)\s*[\w(]/m],
  ["Java", /\bcatch\s*\(\s*[A-Z][\w.]*\s+\w|\bnew\s+\w+<>|\(\s*String\s*\)\s*\w/],
  ["Java", /\b(?:import|package)\s+(?:static\s+)?\w+(?:\.[\w*]+)*\s*;|\bthrows\s+[A-Z]/],
  ["Java", /\b(?:public|private|protected|final)\s+(?:static\s+)?[\w.<>[\]]+\s+\w+\s*[({=;]/],
  ["Java", /\b(?:boolean|String\w*|[A-Z][a-z]\w*(?:<[\w, ]*>)?(?:\[\])?)[ \t]+[a-z]\w*\s*[=;]/],
  ["C or Java", /(?<!:\s*)\b(?:int|char|long|short|float|double|void|bool|size_t)[ \t]+\*?\w/],
  ["C or Java", /\(\s*(?:int|char|long|short|byte|float|double)\s*\)\s*[\w("]/],
  ["C or Java", /\b(?:0x[\da-f]+(?:ul{0,2}|ll?)|\d+(?:ul{0,2}|ll?)|\d*\.\d+[fd])\b/i],
];

export function foreignSyntaxFault(at: Span, blocks: readonly Span[]): Fault | undefined {
  const block = blocks.find((candidate) => holds(candidate, at));
  if (block === undefined) return undefined;
  let bare = "";
  for (const { type, value, start } of codeTokens(textOf(block))) {
    // The cause stands near where the parser stopped.
    const distance = block.start + start - at.start;
    if (distance > 200) break;
    if (distance < -200) continue;
    bare +=
      type === "StringLiteral" ? '""' : isTrivia(type) && value !== "\n" ? " " : value.slice(0, 80);
  }
  const language = SIGNS.find(([, sign]) => sign.test(bare))?.[0];
  if (language === undefined) return undefined;
  return new Fault("foreign-code", at, `this looks like ${language}; ${PORTING_ADVICE}`);
}

/** What follows `return` in code that does not parse, where that is one name or one character. */
export function plainReturnsIn(block: Span): Span[] {
  const tokens = [...codeTokens(textOf(block))].filter(
    ({ type, value }) => !isTrivia(type) && value !== "(" && value !== ")",
  );
  return tokens.flatMap(({ type, value, start }, index) => {
    const isName = type === "IdentifierName" && !/^(?:true|false|null|this)$|^yy|^YY/.test(value);
    const isPlain = isName || /^'(?:[^\\]|\\[nrt'\\])'$/.test(value);
    if (!isPlain || tokens[index - 1]?.value !== "return" || tokens[index + 1]?.value !== ";")
      return [];
    const from = block.start + start;
    // `return f();` has lost its brackets above.
    const isCall = /^\s*\(/.test(
      block.file.text.slice(from + value.length, from + value.length + 80),
    );
    return isCall ? [] : { file: block.file, start: from, end: from + value.length };
  });
}

const LIBRARY_NAMES: readonly [language: string, names: RegExp][] = [
  ["C", /^(?:s?n?printf|fprintf|sscanf|f?puts|putchar|f?putc|f?getc|fopen|fclose|stdout|stderr)$/],
  ["C", /^(?:ato[ifl]|strto(?:u?ll?|d)|strn?(?:dup|cpy|cmp|cat)|strlen|strchr|mem(?:cpy|set))$/],
  ["C", /^(?:malloc|calloc|realloc|free|sizeof|exit|to(?:upper|lower)|is(?:digit|alpha|space))$/],
  ["Java", /^(?:System|Integer|Long|Double|Float|Character|StringBuilder|StringBuffer)$/],
];

const FLEX_NAMES: readonly [names: RegExp, instead: string][] = [
  [
    /^(?:yyin|yyrestart|yy_\w+_buffer|yy_scan_\w+|yy(?:push|pop)_buffer_state|YY_CURRENT_BUFFER)$/,
    "`pushInput(text, filename)` reads an include file, and `reset(text)` starts anew",
  ],
  [/^yylex$/, "`this.lex()` scans the next token"],
  [/^yyout$/, "`ECHO` writes to the lexer's `echo` option"],
  [/^yylloc$/, "every token has its position, and so have `this.line` and `this.column`"],
  [/^yyscanner$/, "`this` is the lexer, and the action API needs no such argument"],
  [/^YY_FATAL_ERROR$/, "`this.fail(message)` throws a located error"],
  [/^(?:EOF|NULL)$/, "write `null`, which is also what `input()` gives at the end"],
];

const JFLEX_NAMES: readonly [names: RegExp, instead: string][] = [
  [/^yyreset$/, "`this.reset(text)` starts anew"],
  [
    /^yy(?:pushStream|popStream|moreStreams)$/,
    "`pushInput(text, filename)` reads an include file, and resumes by itself at its end",
  ],
  [
    /^zz(?:Buffer|StartRead|MarkedPos|CurrentPos|EndRead|LexicalState|AtEOF|AtBOL|Reader)$/,
    "there are `yytext()`, `this.start`, `this.end`, `yypushback`, `yystate()` and `yyatEOF()`",
  ],
];

/** For a name that nothing in the spec declares: a fault, if it is well known from C or Java. */
export function foreignNameFault(name: string, at: Span, dialect: Dialect): Fault | undefined {
  // In Java these are most likely token types.
  if (dialect !== "flex" && /^(?:EOF|NULL)$/.test(name)) return undefined;
  for (const [origin, list] of [
    ["C", FLEX_NAMES],
    ["Java", JFLEX_NAMES],
  ] as const) {
    const instead = list.find(([names]) => names.test(name))?.[1];
    if (instead === undefined) continue;
    return new Fault("foreign-code", at, `${quoteSource(name)} is from ${origin}: here ${instead}`);
  }
  const language = LIBRARY_NAMES.find(([, names]) => names.test(name))?.[0];
  if (language === undefined) return undefined;
  const message = `${quoteSource(name)} is not declared, and looks like ${language}; ${PORTING_ADVICE}`;
  return new Fault("foreign-code", at, message);
}
