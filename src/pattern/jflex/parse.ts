// JFlex's pattern syntax. Blanks and comments count for nothing, and a pattern goes on over a line
// break where the next line starts with an operator, a string, a class or a macro.

import type { Cursor } from "../../source/cursor.js";
import { Fault, type Problems } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { PatternBuilder, POSTFIX_COUNTS, strayOperator } from "../builder.js";
import { ANY, charsOf, complement, single } from "../char-set.js";
import { readGroupName } from "../group-names.js";
import {
  choiceOf,
  sequenceOf,
  type Definition,
  type Pattern,
  type RulePattern,
} from "../syntax.js";
import { IDENTIFIER, readCharacters, readClass, readString } from "./characters.js";
import { skipSpace } from "./comments.js";

export interface JFlexPatternContext {
  readonly macros: ReadonlyMap<string, Definition>;
  /** Whether an `%ignorecase` stands above. It reaches characters and strings, but no class. */
  readonly isCaseless: boolean;
}

const LINE_ENDS = charsOf("\n\v\f\r\u0085\u2028\u2029");
const DOT = complement(LINE_ENDS);

// With no semicolon, `{ return }` is an action in TypeScript.
const MACRO = new RegExp(
  `\\{(?![ \\t]+(?:return|break|continue)[ \\t]*\\})[ \\t]*(${IDENTIFIER.source})[ \\t]*\\}`,
  "uy",
);
const COUNT = /\{[ \t]*(\d+)[ \t]*(?:(,)[ \t]*(\d*)[ \t]*)?\}/y;
const CONTINUATION = /[|"!~()*+?$^.[/{\\]/y;
const DECLARATION = new RegExp(`%[%{a-z]|${IDENTIFIER.source}[ \\t]*=`, "uy");

/** `~` writes its operand out twice, so each one within another doubles the pattern. */
const MOST_NESTED_UP_TO = 6;

/** Whether a `{` comes next that opens an action or a group of rules, and so is no part of a pattern. */
export function seesBlock(cursor: Cursor): boolean {
  return cursor.sees("{") && !cursor.sees(MACRO) && !cursor.sees(COUNT);
}

/**
 * Whether the `|` that stands for the next rule's action comes next. With a comment after it, JFlex
 * reads an alternative instead, and so does this unless what follows can only start a rule.
 */
export function seesSharedAction(cursor: Cursor): boolean {
  return cursor.sees(/\|[ \t]*(?:\n|$|\/\/[^\n]*\n\s*[<^])/y);
}

/** Both of these leave `cursor` just after the pattern's last character. */
export function parseJFlexRule(
  cursor: Cursor,
  context: JFlexPatternContext,
  problems: Problems,
): RulePattern {
  return new Parser(cursor, "rule", context, problems).rule();
}

export function parseJFlexMacro(
  cursor: Cursor,
  context: JFlexPatternContext,
  problems: Problems,
): Pattern {
  return new Parser(cursor, "macro", context, problems).macro();
}

class Parser {
  private readonly cursor: Cursor;
  private readonly place: "rule" | "macro";
  private readonly context: JFlexPatternContext;
  private readonly problems: Problems;
  private builder: PatternBuilder;
  /** What opened each of the builder's groups: a bracket, or a `!` or `~` with its one operand. */
  private readonly openers: Span[] = [];

  constructor(
    cursor: Cursor,
    place: "rule" | "macro",
    context: JFlexPatternContext,
    problems: Problems,
  ) {
    this.cursor = cursor;
    this.place = place;
    this.context = context;
    this.problems = problems;
    this.builder = new PatternBuilder(cursor.here(0));
  }

  macro(): Pattern {
    const body = this.readPart();
    this.expectEnd("stands only in a rule, not in a macro");
    return body;
  }

  rule(): RulePattern {
    const { cursor } = this;
    const atLineStart = cursor.eat("^");
    const head = this.readPart();
    const tail: Pattern[] = [];
    if (this.advance() && cursor.eat("/")) tail.push(this.readPart());
    const hasLineEnd = this.advance() && cursor.sees("$");
    const leavesReturn = hasLineEnd && tail.length === 0;
    if (hasLineEnd) {
      tail.push(newline(cursor.here()));
      cursor.offset++;
    }
    this.expectEnd("cannot stand here: a rule has at most one `/`, and ends at its `$`");
    if (tail.length === 0) return { atLineStart, head };
    return { atLineStart, head, tail: sequenceOf(tail, tail[0].span), leavesReturn };
  }

  private expectEnd(reason: string): void {
    if (!this.advance()) return;
    const span = this.cursor.here();
    throw strayOperator(span, `\`${textOf(span)}\` ${reason}; quote it to match it`);
  }

  /** Reads up to a `/`, a `$` or the end. */
  private readPart(): Pattern {
    const { cursor } = this;
    this.builder = new PatternBuilder(cursor.here(0));
    while (this.advance() && !cursor.sees(/[/$]/y)) this.readToken();
    this.endOperand();
    if (this.builder.depth > 0 && cursor.sees(/[/$]/y)) this.expectEnd("cannot stand in brackets");
    return this.builder.finish(cursor.here(0));
  }

  /** Moves to the pattern's next token; where it has none, stays and returns false. */
  private advance(): boolean {
    const { cursor, builder } = this;
    const start = cursor.offset;
    skipSpace(cursor);
    const isOnNewLine = cursor.text.slice(start, cursor.offset).includes("\n");
    const isUnfinished = builder.isEmpty || this.openers.some((span) => textOf(span) === "(");
    const goesOn = (): boolean =>
      cursor.sees(CONTINUATION) || (isUnfinished && !cursor.sees(DECLARATION));
    const endsRule = this.place === "rule" && seesSharedAction(cursor) && !isUnfinished;
    if (!cursor.atEnd && !seesBlock(cursor) && !endsRule && (!isOnNewLine || goesOn())) return true;
    cursor.offset = start;
    return false;
  }

  private readToken(): void {
    const { cursor, builder } = this;
    if (this.readRepeat()) return;
    const span = cursor.here();
    const char = cursor.peek();
    if (!builder.isEmpty || char === ")" || char === "|") this.endOperand();
    if (!cursor.eat(/[()|!~^]/y)) return builder.add(this.readAtom());
    switch (char) {
      case ")":
        this.openers.pop();
        return builder.close(span);
      case "|":
        return builder.startAlternative(span);
      case "^":
        throw strayOperator(span, "`^` stands only at the start of a rule; quote it to match it");
      default:
        return this.open(span);
    }
  }

  private open(opener: Span): void {
    const char = textOf(opener);
    this.openers.push(opener);
    if (char === "(") return this.builder.open(opener, readGroupName(this.cursor));
    if (char === "!")
      return this.builder.open(opener, (body, span) => ({ kind: "not", body, span }));
    if (this.openers.filter((span) => textOf(span) === "~").length > MOST_NESTED_UP_TO) {
      const message = `\`~\` may nest at most ${MOST_NESTED_UP_TO} deep; move the inner ones into a macro`;
      throw new Fault("limit", opener, message);
    }
    this.builder.open(opener, upTo);
  }

  /** Applies each `!` and `~` that waits for the operand just read. */
  private endOperand(): void {
    for (let last = this.openers.at(-1); last && textOf(last) !== "("; last = this.openers.at(-1)) {
      if (this.builder.isEmpty) {
        const message = `\`${textOf(last)}\` is an operator and needs a pattern after it; quote it to match it`;
        throw strayOperator(last, message);
      }
      const operand = this.builder.takeOperand(last);
      this.builder.add(operand);
      this.builder.close(operand.span);
      this.openers.pop();
    }
  }

  private readRepeat(): boolean {
    const { cursor, builder } = this;
    const start = cursor.offset;
    const found = cursor.match(/[*+?]/y) ?? cursor.match(COUNT);
    if (found === undefined) return false;
    const [written, least, comma, most] = found;
    const [min, max] = POSTFIX_COUNTS[written] ?? [
      Number(least),
      Number(comma ? most || Infinity : least),
    ];
    builder.repeatLast(min, max, cursor.spanFrom(start));
    return true;
  }

  private readAtom(): Pattern {
    const { cursor } = this;
    const start = cursor.offset;
    if (cursor.eat(".")) return { kind: "chars", set: DOT, span: cursor.spanFrom(start) };
    if (cursor.eat("\\R")) return newline(cursor.spanFrom(start));
    if (cursor.eat("<<EOF>>")) return { kind: "end-of-input", span: cursor.spanFrom(start) };
    const name = cursor.match(MACRO)?.[1];
    if (name !== undefined) return { kind: "reference", name, span: cursor.spanFrom(start) };
    const charClass = readClass(cursor, this.problems);
    if (charClass) return charClass;

    const text = cursor.sees('"') ? readString(cursor) : readCharacters(cursor);
    const span = cursor.spanFrom(start);
    const items = text.map((char): Pattern => ({ kind: "chars", set: single(char), span }));
    const body = sequenceOf(items, span);
    return this.context.isCaseless
      ? { kind: "flags", body, flags: { ignoreCase: true }, span }
      : body;
  }
}

/** `\R`, which is also what `$` looks ahead for. */
function newline(span: Span): Pattern {
  const windows = ["\r", "\n"].map((char): Pattern => ({
    kind: "chars",
    set: charsOf(char),
    span,
  }));
  return choiceOf([sequenceOf(windows, span), { kind: "chars", set: LINE_ENDS, span }], span);
}

/** `~a` is `!([^]* a [^]*) a`. Unlike `(?until:a)` it can run past a first match: `~"aa"` takes `aaa`. */
function upTo(body: Pattern, span: Span): Pattern {
  const any: Pattern = { kind: "chars", set: ANY, span };
  const anyText: Pattern = { kind: "repeat", body: any, min: 0, max: Infinity, span };
  const holdingOne = sequenceOf([anyText, body, anyText], span);
  return sequenceOf([{ kind: "not", body: holdingOne, span }, body], span);
}
