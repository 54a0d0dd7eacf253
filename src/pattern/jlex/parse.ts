// JLex's pattern syntax. Macros are pasted and quotes are switched below the level of the grammar,
// which is why `"ab"*` repeats only the `b`, and why both also work inside a class.

import type { Cursor } from "../../source/cursor.js";
import { suggesting } from "../../source/fixes.js";
import { Fault, type Problems } from "../../source/problems.js";
import type { Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import { joinSpans, PatternBuilder, POSTFIX_COUNTS, strayOperator } from "../builder.js";
import * as sets from "../char-set.js";
import { ESCAPED_PAIR, readJavaCharacter, readUnicodeEscape, unescaped } from "../escapes.js";
import { readGroupName } from "../group-names.js";
import { PastingInput, type PasteLog } from "../pasting.js";
import { choiceOf, sequenceOf } from "../syntax.js";
import type { Definition, Pattern, RulePattern } from "../syntax.js";

export interface JLexPatternContext {
  readonly macros: ReadonlyMap<string, Definition>;
  readonly pasted: PasteLog;
}

interface Lexeme {
  readonly codePoint: number;
  /** The character, if it is neither quoted nor escaped and so may be an operator. */
  readonly bare: string | undefined;
  readonly span: Span;
}

const DOT = sets.complement(sets.charsOf("\n\r"));
const SURROGATES: sets.CharSet = [[0xd800, 0xdfff]];

/** Reads a rule's pattern and leaves `cursor` at the blank that ends it. */
export function parseJLexRule(
  cursor: Cursor,
  context: JLexPatternContext,
  problems: Problems,
): RulePattern {
  return new Parser(cursor, context, problems).rule();
}

class Parser {
  private readonly input: PastingInput;
  private readonly outermost: Cursor;
  private readonly context: JLexPatternContext;
  private readonly problems: Problems;
  private openQuote: Span | undefined;

  constructor(cursor: Cursor, context: JLexPatternContext, problems: Problems) {
    this.input = new PastingInput(cursor, context.pasted);
    this.outermost = cursor;
    this.context = context;
    this.problems = problems;
  }

  rule(): RulePattern {
    const builder = new PatternBuilder(this.outermost.here(0));
    let lexeme = this.next();
    const atLineStart = lexeme?.bare === "^";
    if (atLineStart) lexeme = this.next();
    for (; lexeme && lexeme.bare !== "$"; lexeme = this.next()) this.readToken(lexeme, builder);
    if (lexeme && this.next()) throw misplaced(lexeme, "stands only at the end of a pattern");
    const hint = "; a blank ends a pattern, so quote any that belong to it";
    const head = builder.finish(this.outermost.here(0), hint);
    const pasted = this.input.references;
    if (lexeme === undefined) return { atLineStart, head, pasted };
    return { atLineStart, head, tail: lineEnd(lexeme.span), leavesReturn: true, pasted };
  }

  private readToken(lexeme: Lexeme, builder: PatternBuilder): void {
    const { bare, span, codePoint } = lexeme;
    switch (bare) {
      case "(":
        return builder.open(span, readGroupName(this.input.cursor));
      case ")":
        return builder.close(span);
      case "|":
        return builder.startAlternative(span);
      case "*":
      case "+":
      case "?":
        return builder.repeatLast(...POSTFIX_COUNTS[bare], span);
      case ".":
        return builder.add({ kind: "chars", set: DOT, span });
      case "[":
        return builder.add(this.readClass(span));
      case "]":
        throw misplaced(lexeme, "closes nothing");
      case "^":
        throw misplaced(lexeme, "stands only at the start of a pattern");
      default:
        return builder.add({ kind: "chars", set: sets.single(codePoint), span });
    }
  }

  private readClass(bracket: Span): Pattern {
    const nextMember = (): Lexeme => {
      const member = this.next({ inClass: true });
      if (member) return member;
      const message = "this class is never closed; write `\\[` to match a bracket";
      throw unescaped(bracket, message);
    };
    let lexeme = nextMember();
    const isNegated = lexeme.bare === "^";
    if (isNegated) lexeme = nextMember();
    const ranges: sets.Range[] = [];
    for (; lexeme.bare !== "]"; lexeme = nextMember()) {
      const first = ranges.at(-1)?.[1];
      if (lexeme.bare !== "-" || first === undefined) {
        ranges.push([lexeme.codePoint, lexeme.codePoint]);
        continue;
      }
      const hyphen = lexeme;
      lexeme = nextMember();
      if (lexeme.bare === "]") {
        ranges.push([hyphen.codePoint, hyphen.codePoint]);
        break;
      }
      if (first <= lexeme.codePoint) ranges.push([first, lexeme.codePoint]);
      else this.warnOfBackwardRange(joinSpans(hyphen.span, lexeme.span));
    }
    const span = joinSpans(bracket, lexeme.span);
    const set = widenSurrogates(sets.fromRanges(ranges));
    const body: Pattern = { kind: "chars", set, span };
    return isNegated ? { kind: "complement", body, span } : body;
  }

  private warnOfBackwardRange(span: Span): void {
    const message =
      "this range runs backwards, so as in JLex the hyphen and the character after it match " +
      "nothing; write `\\-` to match a hyphen";
    this.problems.warning("matches-nothing", span, message);
  }

  /** Undefined where the pattern ends. */
  private next({ inClass = false } = {}): Lexeme | undefined {
    for (;;) {
      const { cursor } = this.input;
      const start = cursor.offset;
      if (cursor.eat('"')) {
        this.openQuote = this.openQuote ? undefined : cursor.spanFrom(start);
      } else if (this.openQuote) {
        if (cursor.atLineEnd) {
          const message =
            'this string is never closed; in JLex, `\\"` in a string is always a quote';
          throw new Fault("pattern-syntax", this.openQuote, message);
        }
        cursor.eat(/\\(?=")/y);
        return { codePoint: cursor.next(), bare: undefined, span: cursor.spanFrom(start) };
      } else if (cursor.atLineEnd || (!inClass && cursor.sees(/[ \t]/y))) {
        return undefined;
      } else if (cursor.sees("{")) {
        this.pasteMacro(cursor);
      } else {
        const bare = cursor.sees("\\") ? undefined : cursor.peek();
        return { codePoint: readCharacter(cursor, inClass), bare, span: cursor.spanFrom(start) };
      }
    }
  }

  private pasteMacro(cursor: Cursor): void {
    const start = cursor.offset;
    const name = cursor.match(/\{([^\s{}]+)\}/y)?.[1];
    if (name === undefined) {
      const message =
        "`{` starts a `{MACRO}`, in a class too; write `\\{` to match a brace, " +
        "and leave a blank before an action";
      throw unescaped(cursor.here(), message);
    }
    const { macros } = this.context;
    const macro = macros.get(name);
    const span = cursor.spanFrom(start);
    if (macro) return this.input.paste(name, macro.text, span);
    const message = `${quoteSource(name)} is not defined`;
    const advice = /^[\d,]+$/.test(name)
      ? `${message}; JLex has no repeat counts`
      : suggesting(message, span, macros.keys(), name);
    throw new Fault("undefined-name", span, advice ?? message);
  }
}

function misplaced({ bare, span }: Lexeme, reason: string): Fault {
  return strayOperator(span, `\`${bare}\` ${reason}; quote it to match it`);
}

function readCharacter(cursor: Cursor, inClass: boolean): number {
  const pair = !inClass && cursor.sees(ESCAPED_PAIR) ? readUnicodeEscape(cursor) : undefined;
  if (pair !== undefined) return pair;
  const start = cursor.offset;
  const found = cursor.match(/\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u([\da-fA-F]{1,4}))/y);
  if (found) return found[1] ? parseInt(found[1], 8) : parseInt(found[2] ?? found[3], 16);
  const control = cursor.match(/\\\^([@-Za-z])/y)?.[1];
  if (control) return control.toUpperCase().charCodeAt(0) - "@".charCodeAt(0);
  if (!cursor.eat(/\\[xu^]/y)) return readJavaCharacter(cursor);
  const message = cursor.text.endsWith("^", cursor.offset)
    ? 'in JLex, `\\^` starts a control character such as `\\^A`; write `"^"` to match a caret'
    : "this escape needs hexadecimal digits";
  throw new Fault("pattern-syntax", cursor.spanFrom(start), message);
}

/** JLex reads UTF-16 units, so a class that has every surrogate takes every character they spell. */
function widenSurrogates(set: sets.CharSet): sets.CharSet {
  if (sets.difference(SURROGATES, set).length > 0) return set;
  return sets.union([set, [[0x10000, sets.MAX_CODE_POINT]]]);
}

function lineEnd(span: Span): Pattern {
  const oneOf = (chars: string): Pattern => ({ kind: "chars", set: sets.charsOf(chars), span });
  const windows = sequenceOf([oneOf("\r"), oneOf("\n")], span);
  return choiceOf([windows, oneOf("\r\n"), { kind: "end-of-input", span }], span);
}
