// flex's pattern syntax, with tslex's additions.

import { Cursor } from "../../source/cursor.js";
import { Fault, Problems } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { joinSpans, PatternBuilder, POSTFIX_COUNTS, strayOperator } from "../builder.js";
import { readGroupName } from "../group-names.js";
import { PastingInput, type PasteLog } from "../pasting.js";
import type { Definition, Pattern, PatternFlags, RulePattern, SetOperator } from "../syntax.js";
import { readClass, readClassEscape, readLiteral, readString } from "./characters.js";
import { checkEscape, checkLazyQuantifier, checkSingleQuotes, refuseLookaround } from "./habits.js";

export interface FlexPatternContext {
  readonly definitionTexts: ReadonlyMap<string, Span>;
  readonly pasted: PasteLog;
  /** `lex-compat`: no definition is grouped. */
  readonly pasteDefinitions: boolean;
  /** `lex-compat` and `posix-compat`: `ab{2}` is `(ab){2}`. */
  readonly looseRepeats: boolean;
}

const SET_OPERATORS: Readonly<Record<string, SetOperator>> = {
  "{-}": "difference",
  "{+}": "union",
  "{&}": "intersection",
};

const GROUP_OPENER = /\((?!\?(?!P?<[^=!]))|\(\?(not|until):|\(\?([isx]*)(?:-([isx]*))?:/y;
const COMMENT_TO_END = /[ \t]+(?:\/\*.*\*\/|\/\/.*)$/y;
const BLANK_HINT = "; a blank ends a pattern, so quote any that belong to it";

/** Reads a rule's pattern and leaves `cursor` at the blank that ends it. */
export function parseRulePattern(
  cursor: Cursor,
  context: FlexPatternContext,
  problems: Problems,
): RulePattern {
  const parser = new Parser(cursor, context, problems);
  return { ...parser.rule(), pasted: parser.input.references };
}

export function parseDefinition(
  nameSpan: Span,
  text: Span,
  context: FlexPatternContext,
): Definition {
  const problems = new Problems();
  const parser = new Parser(new Cursor(text), context, problems);
  const body = isPasted(text, context) ? undefined : problems.attempt(() => parser.definition());
  const pasted = parser.input.references;
  return { name: textOf(nameSpan), nameSpan, text, body, pasted, problems: problems.list };
}

/** flex leaves the brackets off a definition that may hold an anchor, so that it stays one. */
function isPasted(text: Span, context: FlexPatternContext): boolean {
  return context.pasteDefinitions || /^\^|\$$/.test(textOf(text));
}

class Parser {
  readonly input: PastingInput;
  private readonly outermost: Cursor;
  private readonly context: FlexPatternContext;
  private readonly problems: Problems;
  private builder: PatternBuilder;
  /** For the top level and each open group, whether `(?x:` is in force. */
  private readonly skipsBlanks = [false];
  /** Definitions pasted in brackets of their own, which close when their text runs out. */
  private readonly groupedPastes: Cursor[] = [];
  private groupCount = 0;

  constructor(cursor: Cursor, context: FlexPatternContext, problems: Problems) {
    this.input = new PastingInput(cursor, context.pasted);
    this.outermost = cursor;
    this.context = context;
    this.problems = problems;
    this.builder = new PatternBuilder(cursor.here(0));
  }

  definition(): Pattern {
    const start = this.outermost.offset;
    while (!this.atPatternEnd()) this.readToken();
    if (!this.outermost.atEnd && !this.outermost.sees(COMMENT_TO_END)) {
      const first = textOf(this.outermost.spanFrom(start));
      const hint = /^:?=$|^:$/.test(first) ? `; a definition has no \`${first}\`` : BLANK_HINT;
      const rest = this.outermost.takeRestOfLine();
      throw new Fault("pattern-syntax", rest, `text follows the pattern${hint}`);
    }
    return this.finishPart();
  }

  rule(): RulePattern {
    while (this.input.cursor.sees("{") && this.pasteIfUngrouped(this.input.cursor));
    checkSingleQuotes(this.input.cursor, this.problems);
    const caret = this.input.cursor.take(/\^/y);
    const atLineStart = caret !== undefined;
    if (caret && this.atPatternEnd())
      throw strayOperator(caret, '`^` needs a pattern after it; write `"^"` to match it');
    let head: Pattern | undefined;
    while (!this.atPatternEnd()) {
      const { cursor } = this.input;
      const operator = this.builder.depth === 0 ? cursor.take(/[/$]/y) : undefined;
      if (operator === undefined) {
        this.readToken();
      } else if (textOf(operator) === "$" && !this.atPatternEnd()) {
        this.builder.add(readLiteral(new Cursor(operator), this.problems));
      } else if (head) {
        throw strayOperator(
          operator,
          "a rule has one trailing context at most, and `$` counts as one; " +
            "quote this character to match it",
        );
      } else if (this.builder.isEmpty) {
        const char = textOf(operator);
        const hint = cursor.sees(/\S+\/[a-z]*\s/y) ? ", and put no slashes around a pattern" : "";
        const message = `\`${char}\` needs a pattern before it; write \`"${char}"\` to match it${hint}`;
        throw strayOperator(operator, message);
      } else {
        head = this.builder.finish(operator);
        if (textOf(operator) === "$") return { atLineStart, head, tail: "line-end" };
        this.builder = new PatternBuilder(cursor.here(0));
      }
    }
    const last = this.finishPart();
    return head ? { atLineStart, head, tail: last } : { atLineStart, head: last };
  }

  private finishPart(): Pattern {
    const hint = this.outermost.atLineEnd ? "" : BLANK_HINT;
    return this.builder.finish(this.outermost.here(0), hint);
  }

  /** Also passes over whatever is no token. */
  private atPatternEnd(): boolean {
    for (;;) {
      while (this.groupedPastes.at(-1)?.atEnd) this.closeGroup(this.groupedPastes.pop()!.here(0));
      const { cursor } = this.input;
      const isPastedText = cursor !== this.outermost;
      if (cursor.eat(/\(\?#[^)]*\)/y) || (isPastedText && cursor.eat(COMMENT_TO_END))) continue;
      if (this.skipsBlanks.at(-1) && cursor.eat(/\s+|\/\*[^]*?\*\//y)) continue;
      if (!cursor.atLineEnd && !cursor.sees(/[ \t]/y)) return false;
      if (!isPastedText) return true;
      throw new Fault("pattern-syntax", cursor.here(), `text follows the pattern${BLANK_HINT}`);
    }
  }

  private readToken(): void {
    const { cursor } = this.input;
    const span = cursor.here();
    const char = cursor.peek();
    switch (char) {
      case "(":
        return this.openGroup(cursor);
      case "{":
        return this.readBraces(cursor);
      case ")":
        cursor.offset++;
        return this.closeGroup(span);
      case "|":
        cursor.offset++;
        return this.builder.startAlternative(span);
      case "*":
      case "+":
      case "?":
        cursor.offset++;
        checkLazyQuantifier(cursor, span, this.problems);
        return this.builder.repeatLast(...POSTFIX_COUNTS[char], span);
      case "/":
        throw strayOperator(
          span,
          "trailing context stands only at the top level of a rule, outside brackets and " +
            'definitions; write `"/"` to match a slash',
        );
      default:
        return this.builder.add(this.readAtom(cursor));
    }
  }

  private readAtom(cursor: Cursor): Pattern {
    const start = cursor.offset;
    if (cursor.eat(".")) return { kind: "dot", span: cursor.spanFrom(start) };
    if (cursor.eat("<<EOF>>")) return { kind: "end-of-input", span: cursor.spanFrom(start) };
    if (cursor.sees('"')) return readString(cursor, this.problems);
    if (cursor.sees("[")) return this.readClass(cursor);
    if (cursor.sees("\\")) {
      const place = { startsAlternative: this.builder.isEmpty, groupsBefore: this.groupCount };
      checkEscape(cursor, place, this.problems);
    }
    return readClassEscape(cursor) ?? readLiteral(cursor, this.problems);
  }

  private readClass(cursor: Cursor): Pattern {
    return readClass(cursor, this.problems, (name) => this.context.definitionTexts.has(name));
  }

  private openGroup(cursor: Cursor): void {
    const start = cursor.offset;
    let skipsBlanks = this.skipsBlanks.at(-1) ?? false;
    const found = cursor.match(GROUP_OPENER);
    if (found === undefined) {
      refuseLookaround(cursor);
      throw new Fault(
        "pattern-syntax",
        cursor.here(2),
        "`(?` starts one of `(?<name>…)`, `(?isx-isx:…)`, `(?not:…)`, `(?until:…)` and `(?#…)`",
      );
    }
    const [, operator, on, off = ""] = found;
    const opener = cursor.spanFrom(start);
    if (operator === "not" || operator === "until") {
      this.builder.open(opener, (body, span) => ({ kind: operator, body, span }));
    } else if (on === undefined) {
      this.groupCount++;
      this.builder.open(opener, readGroupName(cursor));
    } else {
      const isNamed = (letter: string): boolean => (on + off).includes(letter);
      const flags: PatternFlags = {
        ...(isNamed("i") && { ignoreCase: !off.includes("i") }),
        ...(isNamed("s") && { dotAll: !off.includes("s") }),
      };
      if (isNamed("x")) skipsBlanks = !off.includes("x");
      this.builder.open(opener, (body, span) => ({ kind: "flags", body, flags, span }));
    }
    this.skipsBlanks.push(skipsBlanks);
  }

  private closeGroup(closer: Span): void {
    this.builder.close(closer);
    this.skipsBlanks.pop();
  }

  private readBraces(cursor: Cursor): void {
    const start = cursor.offset;
    const counts = cursor.match(/\{\s*(\d+)\s*(?:(,)\s*(\d*)\s*)?\}/y);
    if (counts) {
      const min = Number(counts[1]);
      const max = counts[2] === undefined ? min : Number(counts[3] || Infinity);
      if (min !== max) checkLazyQuantifier(cursor, cursor.spanFrom(start), this.problems);
      if (this.context.looseRepeats) this.builder.joinItems();
      return this.builder.repeatLast(min, max, cursor.spanFrom(start));
    }
    const operator = cursor.take(/\{[-+&]\}/y);
    if (operator) return this.readSetOperation(operator);
    if (!this.pasteIfUngrouped(cursor)) this.builder.add(readReference(cursor));
  }

  private readSetOperation(operator: Span): void {
    const first = this.builder.takeOperand(operator);
    const cursor = this.atPatternEnd() ? undefined : this.input.cursor;
    let operand = cursor && readClassEscape(cursor);
    if (!operand && cursor?.sees("[")) operand = this.readClass(cursor);
    if (!operand && cursor?.sees("{")) operand = readReference(cursor);
    if (operand === undefined) {
      const message = `\`${textOf(operator)}\` needs a character class after it`;
      throw new Fault("pattern-syntax", operator, message);
    }
    const steps = [{ operator: SET_OPERATORS[textOf(operator)], operand }];
    const span = joinSpans(first.span, operand.span);
    this.builder.add({ kind: "set-operation", first, steps, span });
  }

  /** Pastes the definition named at `cursor`, if its text must be read in place. */
  private pasteIfUngrouped(cursor: Cursor): boolean {
    const start = cursor.offset;
    const name = cursor.match(REFERENCE)?.[1] ?? "";
    const text = this.context.definitionTexts.get(name);
    const reference = cursor.spanFrom(start);
    if (text && isPasted(text, this.context)) {
      this.input.paste(name, text, reference);
    } else if (text && this.skipsBlanks.at(-1) && /\s|\/\*/.test(textOf(text))) {
      this.input.paste(name, text, reference);
      this.builder.open(reference);
      this.skipsBlanks.push(true);
      this.groupedPastes.push(this.input.cursor);
    } else {
      cursor.offset = start;
      return false;
    }
    return true;
  }
}

const REFERENCE = /\{([\p{L}_][\p{L}\p{N}_-]*)\}/uy;

function readReference(cursor: Cursor): Pattern {
  const start = cursor.offset;
  const name = cursor.match(REFERENCE)?.[1];
  if (name !== undefined) return { kind: "reference", name, span: cursor.spanFrom(start) };
  throw strayOperator(
    cursor.here(),
    '`{` starts a `{NAME}` or a count such as `{2,5}`; write `"{"` to match a brace, ' +
      "and start an action on its pattern's line, after a blank",
  );
}
