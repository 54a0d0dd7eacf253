import { replacing } from "../source/fixes.js";
import { FIXED_LIMITS } from "../source/limits.js";
import { Fault } from "../source/problems.js";
import { textOf, type Span } from "../source/source-file.js";
import { figure, quoteSource } from "../source/wording.js";
import { choiceOf, sequenceOf, type Pattern } from "./syntax.js";

/** What a group does to its contents, such as setting flags. */
export type Wrapper = (body: Pattern, span: Span) => Pattern;

/** How often `*`, `+` and `?` repeat. */
export const POSTFIX_COUNTS: Readonly<Record<string, [min: number, max: number]>> = {
  "*": [0, Infinity],
  "+": [1, Infinity],
  "?": [0, 1],
};

/** The fault of an operator that may have been meant as a character. Its mend is quotes. */
export function strayOperator(span: Span, message: string): Fault {
  return new Fault("pattern-syntax", span, replacing(message, span, `"${textOf(span)}"`));
}

interface Group {
  readonly opener: Span;
  readonly wrap: Wrapper | undefined;
  readonly alternatives: Pattern[];
  items: Pattern[];
}

/** Assembles a tree from a dialect's tokens, with a stack of open groups in place of recursion. */
export class PatternBuilder {
  private readonly outer: Group[] = [];
  private group: Group;
  private lastBar: Span | undefined;

  constructor(start: Span) {
    this.group = { opener: start, wrap: undefined, alternatives: [], items: [] };
  }

  get depth(): number {
    return this.outer.length;
  }

  /** Whether the current alternative has nothing in it yet. */
  get isEmpty(): boolean {
    return this.group.items.length === 0;
  }

  add(pattern: Pattern): void {
    this.group.items.push(pattern);
  }

  /** Takes back the last item, for `operator` to apply to. */
  takeOperand(operator: Span): Pattern {
    const operand = this.group.items.pop();
    if (operand) return operand;
    throw strayOperator(
      operator,
      `${quoteSource(textOf(operator))} has nothing before it to apply to; quote it to match it`,
    );
  }

  repeatLast(min: number, max: number, operator: Span): void {
    const body = this.takeOperand(operator);
    if ((max === Infinity ? min : max) > FIXED_LIMITS.repeatCount) {
      throw new Fault(
        "limit",
        operator,
        `a repeat count may be at most ${figure(FIXED_LIMITS.repeatCount)}; ` +
          "repeat with `*` or `+` and check the length in the action",
      );
    }
    if (min > max) {
      throw new Fault("pattern-syntax", operator, "the smaller repeat count must come first");
    }
    this.add({ kind: "repeat", body, min, max, span: joinSpans(body.span, operator) });
  }

  /** Makes one item of the current alternative so far. */
  joinItems(): void {
    if (!this.isEmpty) this.group.items = [this.currentAlternative(this.group.opener)];
  }

  startAlternative(bar: Span): void {
    this.requireItem(bar, bar);
    this.lastBar = bar;
    this.group.alternatives.push(this.currentAlternative(bar));
    this.group.items = [];
  }

  open(opener: Span, wrap?: Wrapper): void {
    if (this.depth >= FIXED_LIMITS.nesting) {
      throw new Fault(
        "limit",
        opener,
        `brackets may nest at most ${figure(FIXED_LIMITS.nesting)} deep; ` +
          "move the inner ones into a definition",
      );
    }
    this.outer.push(this.group);
    this.group = { opener, wrap, alternatives: [], items: [] };
  }

  close(closer: Span): void {
    const parent = this.outer.pop();
    if (parent === undefined) {
      throw strayOperator(closer, "`)` closes nothing; quote it to match it");
    }
    const span = joinSpans(this.group.opener, closer);
    const body = this.contents(span);
    parent.items.push(this.group.wrap ? this.group.wrap(body, span) : body);
    this.group = parent;
  }

  /** `unclosedHint` ends the message about a group that is still open. */
  finish(end: Span, unclosedHint = ""): Pattern {
    if (this.depth > 0) {
      throw new Fault("pattern-syntax", this.group.opener, `\`(\` is never closed${unclosedHint}`);
    }
    this.requireItem(end, this.lastBar);
    return this.contents(joinSpans(this.group.opener, end));
  }

  /** In brackets an empty alternative is plainly meant; outside them it is a slip. */
  private requireItem(place: Span, bar: Span | undefined): void {
    if (!this.isEmpty || this.depth > 0) return;
    if (bar === undefined) throw new Fault("pattern-syntax", place, "a pattern is missing here");
    throw strayOperator(
      bar,
      "`|` needs a pattern on both sides; remove it, make the rest optional with `(…)?`, " +
        "or quote it to match it",
    );
  }

  private contents(span: Span): Pattern {
    return choiceOf([...this.group.alternatives, this.currentAlternative(span)], span);
  }

  private currentAlternative(whenEmpty: Span): Pattern {
    const { items } = this.group;
    if (items.length === 0) return sequenceOf(items, whenEmpty);
    return sequenceOf(items, joinSpans(items[0].span, items[items.length - 1].span));
  }
}

/** From `first` to `last`; just `first` where pasted definitions have put them out of order. */
export function joinSpans(first: Span, last: Span): Span {
  return first.file === last.file && first.start <= last.start
    ? { ...first, end: last.end }
    : first;
}
