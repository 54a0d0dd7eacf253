// The third section of a JLex or JFlex file: rules, and JFlex's groups of them.

import { IDENTIFIER } from "../../pattern/jflex/characters.js";
import { skipSpace } from "../../pattern/jflex/comments.js";
import { parseJFlexRule, seesBlock, seesSharedAction } from "../../pattern/jflex/parse.js";
import { parseJLexRule, type JLexPatternContext } from "../../pattern/jlex/parse.js";
import { Cursor } from "../../source/cursor.js";
import { Fault } from "../../source/problems.js";
import type { Span } from "../../source/source-file.js";
import { takeBraces } from "../code/extent.js";
import { findCondition } from "../conditions.js";
import {
  addBrokenRules,
  addRules,
  guessAction,
  quotingOperators,
  readItems,
  type WaitingRule,
} from "../sections.js";
import type { Rule } from "../spec.js";
import { readAside, type JavaReading } from "./reading.js";

/** JLex has no comments among its rules, so `//.* { }` is a rule. */
const RULE_LIKE_COMMENT = /\/[/*](?:\\.|"[^"\n]*"|\[[^\]\n]*\]|[^\s\\"[])*[ \t]+\{(?!\w+\})/y;

export function readRules(reading: JavaReading): void {
  const reader = new RuleReader(reading);
  const marker = readItems(reading, {
    marker: /%%(?=[ \t]*$)/my,
    readItem: (cursor) => reader.readItem(cursor),
    recover: (cursor) => reader.skipFaultyRule(cursor),
  });
  reader.finish();
  if (marker && reading.input.cursor.sees(/\s*\S/y)) {
    const message = "in JLex and JFlex the rules come last; code goes before the first `%%`";
    reading.problems.error("spec-syntax", marker, message);
  }
}

class RuleReader {
  private readonly reading: JavaReading;
  /** Undefined in a JFlex file. */
  private readonly jlex: JLexPatternContext | undefined;
  private readonly groups: { opener: Span; conditions: readonly number[] }[] = [];
  /** Rules whose action is `|`, and the last such bar. */
  private waiting: WaitingRule[] = [];
  private lastBar: Span | undefined;
  private itemStart = 0;
  /** Set while a rule is read: where its pattern starts, and its conditions. */
  private current: { start: number; conditions: Rule["conditions"] } | undefined;

  constructor(reading: JavaReading) {
    const { dialect, definitions, pastedDefinitions } = reading.spec;
    const pasted = { names: pastedDefinitions, characters: 0 };
    this.reading = reading;
    this.jlex = dialect === "jlex" ? { macros: definitions, pasted } : undefined;
  }

  readItem(cursor: Cursor): void {
    cursor.skipBlanks();
    this.itemStart = cursor.offset;
    this.current = undefined;
    if (!(this.jlex && cursor.sees(RULE_LIKE_COMMENT)) && readAside(cursor, this.reading)) return;
    if (!this.jlex && cursor.sees("}")) {
      const message = '`}` closes no group of rules; write `"}"` to match it';
      if (!this.groups.pop()) throw new Fault("spec-syntax", cursor.here(), message);
      cursor.offset++;
      return;
    }
    const own = cursor.sees(/<(?!<EOF>>)/y)
      ? quotingOperators(cursor, () => this.readStates(cursor))
      : undefined;
    const inherited = this.groups.at(-1)?.conditions;
    const conditions = own ? [...new Set([...(inherited ?? []), ...own])] : inherited;
    if (own && conditions && !this.jlex && seesBlock(cursor)) {
      cursor.offset++;
      this.groups.push({ opener: cursor.spanFrom(this.itemStart), conditions });
    } else {
      this.readRule(cursor, conditions);
    }
  }

  /** Passes the rest of the line, and the rest of an action that starts on it. */
  skipFaultyRule(cursor: Cursor): void {
    const fault = cursor.offset;
    cursor.offset = this.itemStart;
    const line = new Cursor(cursor.takeRestOfLine());
    while (line.eat(/[^]*?[ \t](?=\{)/y) && !seesBlock(line));
    const hasAction = line.offset >= fault && seesBlock(line);
    const patternEnd = hasAction ? line.offset : line.text.length;
    if (hasAction) cursor.offset = line.offset;
    const action = hasAction ? this.reading.problems.attempt(() => takeBraces(cursor)) : undefined;
    if (this.current) {
      const { start, conditions } = this.current;
      const span = cursor.span(Math.min(start, patternEnd), patternEnd);
      addBrokenRules(
        this.reading,
        [{ span, conditions }],
        action ?? cursor.span(patternEnd, line.text.length),
      );
    }
    cursor.offset = Math.max(cursor.offset, fault);
    cursor.takeRestOfLine();
  }

  finish(): void {
    const { problems } = this.reading;
    // After an error, reading may have passed over the brace or the action.
    if (problems.errorCount > 0) return;
    for (const { opener } of this.groups) {
      problems.error("spec-syntax", opener, "this group of rules is never closed by a `}`");
    }
    if (this.lastBar) {
      const message = "`|` shares the next rule's action, but none follows";
      problems.error("spec-syntax", this.lastBar, message);
    }
  }

  private readStates(cursor: Cursor): number[] {
    const { spec, problems } = this.reading;
    const opener = cursor.here();
    cursor.offset++;
    const names: Span[] = [];
    while (cursor.eat(/[\s,]*/y) && cursor.sees(IDENTIFIER)) names.push(cursor.take(IDENTIFIER)!);
    if (names.length === 0 || !cursor.eat(/>\s*/y)) {
      cursor.offset = opener.start;
      const message =
        'a `<` at the start of a rule opens a list of states, as in `<A,B>`; write `"<"` to match it';
      throw new Fault("spec-syntax", opener, message);
    }
    if (!this.jlex) skipSpace(cursor);
    return names.flatMap((name) => findCondition(spec, name, problems) ?? []);
  }

  private readRule(cursor: Cursor, conditions: Rule["conditions"]): void {
    const start = cursor.offset;
    this.current = { start, conditions };
    const pattern = quotingOperators(cursor, () => this.readPattern(cursor));
    const span = cursor.spanFrom(start);
    this.waiting.push({ span, conditions, pattern });
    if (this.jlex) cursor.eat(/\s+/y);
    else skipSpace(cursor);
    this.lastBar = !this.jlex && seesSharedAction(cursor) ? cursor.take(/\|/y) : undefined;
    if (this.lastBar) return;

    const { waiting } = this;
    this.waiting = [];
    if (!seesBlock(cursor)) {
      cursor.offset = span.end;
      const hint = this.jlex
        ? "; in JLex a blank ends a pattern, so quote any that belong to it"
        : "";
      throw new Fault("spec-syntax", span, `an action in braces must follow this pattern${hint}`);
    }
    const from = cursor.offset;
    const action = this.reading.problems.attempt(() => takeBraces(cursor));
    if (action) addRules(this.reading, waiting, action);
    else addBrokenRules(this.reading, waiting, guessAction(cursor, span, from));
    cursor.eat(/[ \t]*;(?=[ \t]*$)/my);
  }

  private readPattern(cursor: Cursor): Rule["pattern"] {
    const { reading, jlex } = this;
    const { spec, isCaseless, problems } = reading;
    if (cursor.eat("<<EOF>>")) {
      reading.suggestsJFlex = true;
      return "end-of-input";
    }
    return jlex
      ? parseJLexRule(cursor, jlex, problems)
      : parseJFlexRule(cursor, { macros: spec.definitions, isCaseless }, problems);
  }
}
