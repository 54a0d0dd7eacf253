// The second section of a flex file: rules, scopes, and the code that stands among them.

import { parseRulePattern, type FlexPatternContext } from "../../pattern/flex/parse.js";
import type { Cursor } from "../../source/cursor.js";
import { Fault } from "../../source/problems.js";
import { positionOf, textOf, type Span } from "../../source/source-file.js";
import { hasCode, takeBalancedLines, takeBlock } from "../code/extent.js";
import { findCondition } from "../conditions.js";
import {
  addBrokenRules,
  addRules,
  guessAction,
  quotingOperators,
  takeBlockOf,
  type WaitingRule,
} from "../sections.js";
import type { Rule } from "../spec.js";
import { FLEX_NAME } from "./declarations.js";
import {
  checkStrayCode,
  checkHashComment,
  checkStrayDirective,
  expectLineEnd,
  passRestAfterBar,
  readIndentedCode,
  skipStrayEnding,
  readSection,
  skipComment,
  type Reading,
} from "./layout.js";

/** Returns the `%%` that ends the rules, if one does. */
export function readRules(reading: Reading, context: FlexPatternContext): Span | undefined {
  const reader = new RuleReader(reading, context);
  const marker = readSection(reading, (cursor) => reader.readItem(cursor));
  reader.finish();
  return marker;
}

class RuleReader {
  private readonly reading: Reading;
  private readonly context: FlexPatternContext;
  private readonly scopes: { opener: Span; conditions: readonly number[] }[] = [];
  /** Rules whose action is `|`, and the last such bar. */
  private waiting: WaitingRule[] = [];
  private lastBar: Span | undefined;
  /** Up to the first rule, indented lines are code to run on each entry to `lex()`. */
  private isBeforeFirstRule = true;
  /** How far the last rule was indented, unless a scope has opened or closed since. */
  private lastIndent = Infinity;

  constructor(reading: Reading, context: FlexPatternContext) {
    this.reading = reading;
    this.context = context;
  }

  readItem(cursor: Cursor): void {
    const { code } = this.reading.spec;
    const opener = cursor.take(/[ \t]*%\{/y);
    if (opener) {
      const kind = this.isBeforeFirstRule ? "entry" : "prologue";
      const block = takeBlockOf(this.reading, kind, cursor, opener);
      if (hasCode(block)) code[kind].push(block);
      skipStrayEnding(cursor);
    } else if (this.isBeforeFirstRule && cursor.sees(/[ \t]+[^ \t<]/y)) {
      readIndentedCode(cursor, code.entry);
    } else if (this.scopes.length > 0 && cursor.eat(/[ \t]*\}(?=[ \t]*(?:$|\/[/*]|\}))/my)) {
      this.scopes.pop();
      this.lastIndent = Infinity;
    } else {
      this.isBeforeFirstRule = false;
      cursor.skipBlanks();
      const indent = positionOf(cursor.here()).column;
      checkStrayDirective(cursor, this.reading.problems);
      checkHashComment(cursor, this.reading.problems);
      if (indent > this.lastIndent) checkStrayCode(cursor, this.reading.problems);
      this.lastIndent = indent;
      this.readRuleOrScope(cursor);
    }
  }

  finish(): void {
    const { problems } = this.reading;
    // After an error, reading may have passed over the brace.
    if (problems.errorCount === 0) {
      for (const { opener } of this.scopes) {
        problems.error("spec-syntax", opener, "this scope is never closed by a `}`");
      }
    }
    if (this.lastBar) {
      problems.error(
        "spec-syntax",
        this.lastBar,
        "`|` shares the next rule's action, but none follows",
      );
    }
  }

  private readRuleOrScope(cursor: Cursor): void {
    const start = cursor.offset;
    const own = cursor.sees(/<(?!<EOF>>)/y)
      ? quotingOperators(cursor, () => this.readConditions(cursor))
      : undefined;
    const inherited = this.scopes.at(-1)?.conditions;
    const conditions = own ? [...new Set([...(inherited ?? []), ...own])] : inherited;
    if (own) {
      // A comment or a line break may stand between the list and the scope's brace.
      do cursor.eat(/\s+/y);
      while (skipComment(cursor));
    }
    if (own && conditions && cursor.eat(/\{(?![\p{L}\p{N}_-]+\})/uy)) {
      this.scopes.push({ opener: cursor.spanFrom(start), conditions });
      this.lastIndent = Infinity;
    } else {
      this.readRule(cursor, conditions);
    }
  }

  private readConditions(cursor: Cursor): number[] {
    const { spec, problems } = this.reading;
    if (cursor.eat(/<[ \t]*\*[ \t]*>/y)) return spec.conditions.map((_, index) => index);
    const opener = cursor.here();
    const names: Span[] = [];
    while (cursor.eat(names.length === 0 ? /<[ \t]*/y : /[ \t]*,\s*/y)) {
      const name = cursor.take(FLEX_NAME);
      if (name === undefined) break;
      names.push(name);
      if (cursor.eat(/[ \t]*>/y)) {
        return names.flatMap((span) => findCondition(spec, span, problems) ?? []);
      }
    }
    throw new Fault(
      "spec-syntax",
      opener,
      'a `<` at the start of a rule opens a list of start conditions, as in `<A,B>`; write `"<"` to match it',
    );
  }

  private readRule(cursor: Cursor, conditions: Rule["conditions"]): void {
    const start = cursor.offset;
    const pattern = cursor.eat(/<<EOF>>(?=\s|\{|$)/y) ? "end-of-input" : this.readPattern(cursor);
    if (pattern === undefined) return this.passFaultyRule(cursor, start, conditions);
    const span = cursor.spanFrom(start);
    this.waiting.push({ span, conditions, pattern });
    cursor.skipBlanks();
    this.lastBar = cursor.take(/\|/y);
    if (this.lastBar) return passRestAfterBar(cursor, this.reading.problems);
    this.readAction(cursor, span);
  }

  /** Reads the action of the waiting rules, of which the last stands at `rule`. */
  private readAction(cursor: Cursor, rule: Span): void {
    const waiting = this.waiting.splice(0);
    const from = cursor.offset;
    const opener = cursor.take(/%\{/y);
    const action = this.reading.problems.attempt(() =>
      opener ? takeBlock(cursor, opener) : takeBalancedLines(cursor, this.scopes.length > 0),
    );
    if (action) addRules(this.reading, waiting, action);
    else addBrokenRules(this.reading, waiting, guessAction(cursor, rule, from));
    if (!action || !opener) return;
    skipStrayEnding(cursor);
    expectLineEnd(cursor, "`%}`");
  }

  private readPattern(cursor: Cursor): Rule["pattern"] | undefined {
    const { problems } = this.reading;
    return problems.attempt(() =>
      quotingOperators(cursor, () => parseRulePattern(cursor, this.context, problems)),
    );
  }

  /** Passes a rule whose pattern is faulty, and what is most likely its action. */
  private passFaultyRule(cursor: Cursor, start: number, conditions: Rule["conditions"]): void {
    cursor.offset = start;
    const line = textOf(cursor.takeRestOfLine());
    const brace = line.search(/[ \t]\{(?=\s|$)/);
    const gap = brace >= 0 ? brace : line.search(/\t| {2}| (?=return\b|BEGIN\b)|$/);
    const span = cursor.span(start, start + line.slice(0, gap).trimEnd().length);
    this.waiting.push({ span, conditions });
    this.lastBar = undefined;
    cursor.offset = span.end;
    cursor.skipBlanks();
    if (brace >= 0) return this.readAction(cursor, span);
    const opensBlock = /^\{(?:\s|$)|\{$/.test(line);
    const action = opensBlock ? guessAction(cursor, span, cursor.offset) : cursor.takeRestOfLine();
    addBrokenRules(this.reading, this.waiting.splice(0), action);
  }
}
