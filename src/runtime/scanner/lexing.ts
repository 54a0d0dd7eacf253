// The lexer's class is written in layers, one to a file. A generated module has them as one.

import { yyRecover } from "../errors.js";
import { has } from "../features.js";
import { yyConstants, yyIsTrivia, yyRuleNames, type TokenType } from "../generated.js";
import { yyOpen, type yyCursor } from "../input/cursor.js";
import { yyTextOf } from "../input/token.js";
import { yyMatch } from "../matching/match.js";
import { yyEntrySize, yyTakeMatch } from "../matching/window.js";
import type { LexerOptions, yyOutcome, yyResult } from "../options.js";
import { yyScan } from "../scan.js";
import { yyConclude } from "../tokens/conclude.js";
import { yyRelease } from "../tokens/emit.js";
import { yyDeliver } from "../tokens/filter.js";
import { yyDequeue } from "../tokens/taking.js";

export abstract class yyLexing {
  protected readonly yyCore: yyScan;

  constructor(input = "", options?: LexerOptions) {
    this.yyCore = new yyScan(yyOpen(input, options));
    if (options) this.yyConfigure(options);
  }

  protected abstract yyConfigure(options: LexerOptions): void;

  /** Moves to the next token and returns its type, or null at the end. It allocates nothing. */
  lex(): TokenType | null {
    const scan = this.yyCore;
    if (has.window && has.constants && !(has.entry || has.debug || has.indent)) {
      // The commonest case has a path with no loop and no call, which can be inlined into a parser.
      const { at, window } = scan;
      const next = at.windowNext;
      if (next < at.windowEnd && scan.queue === undefined) {
        const rule = window[next]!;
        const constant = yyConstants[rule];
        if (
          constant !== undefined &&
          !(has.conditions && window[next + 3] !== scan.condition) &&
          !(has.trivia && yyIsTrivia(constant))
        ) {
          at.windowNext = next + yyEntrySize;
          at.rule = rule;
          at.start = window[next + 1]!;
          at.end = at.pos = window[next + 2]!;
          if (has.value) at.valueState = 0;
          return constant;
        }
      }
    }
    return this.yyLexInFull(scan);
  }

  protected yyLexInFull(scan: yyScan): TokenType | null {
    for (;;) {
      const { queue } = scan;
      const type =
        queue !== undefined
          ? yyDequeue(scan, queue)
          : has.watch
            ? scan.watcher.aroundToken(() => this.yyScanToken(scan))
            : this.yyScanToken(scan);
      if (type === undefined) continue;
      if (has.filter) {
        const given = yyDeliver(scan, type, queue !== undefined);
        if (given !== undefined) return given;
      } else {
        return type;
      }
    }
  }

  /** Runs rules until one gives a token, or until some wait in a queue. */
  protected yyScanToken(scan: yyScan): yyOutcome {
    if (has.value && !(has.stream && scan.isStarved)) scan.at.valueState &= 1;
    if (has.entry || has.stream) {
      const early = this.yyPrelude(scan);
      if (early !== undefined || scan.queue !== undefined) return early;
    }
    for (;;) {
      const rule = has.watch
        ? scan.watcher.aroundMatch(() => yyMatch(scan))
        : has.window
          ? yyTakeMatch(scan) || yyMatch(scan)
          : yyMatch(scan);
      if (rule === 0) return null;
      if (rule < 0) {
        // `onError` may have peeked. Entry code must not run again for nothing.
        if ((has.entry || has.watch) && scan.queue === undefined) continue;
        return undefined;
      }
      scan.at.rule = rule;
      if (has.debug) yyLogMatch(scan);
      if (has.constants) {
        const constant = yyConstants[rule];
        if (constant !== undefined) {
          if (has.value) scan.at.valueState = 0;
          if (has.watch) scan.watcher.returns(constant);
          return constant;
        }
      }
      if (has.code) {
        const type = has.extraTokens ? this.yyGather(scan, rule) : this.yyPerform(scan, rule);
        if (type !== undefined || scan.queue !== undefined) return type;
      }
    }
  }

  /** What happens on entry to `lex`, before any matching. */
  protected yyPrelude(scan: yyScan): yyOutcome {
    if (has.stream && scan.isStarved) {
      // To the spec's code this is still the call that ran out of input.
      scan.isStarved = false;
      if (has.suspension && scan.suspended !== undefined) {
        const { rule } = scan.at;
        return has.extraTokens ? this.yyGather(scan, rule) : this.yyPerform(scan, rule);
      }
      return undefined;
    }
    if (has.entry && !scan.isDone) {
      return has.extraTokens ? this.yyGather(scan, 0) : this.yyPerform(scan, 0);
    }
    return undefined;
  }

  /**
   * The spec's code for a rule, or for 0, its entry code.
   * @if code
   */
  protected abstract yyAct(rule: number): yyResult;

  protected yyPerform(scan: yyScan, rule: number): yyOutcome {
    try {
      const result =
        has.suspension && scan.suspended ? this.yyResume(scan.suspended) : this.yyAct(rule);
      return yyConclude(scan, rule, result);
    } catch (error) {
      yyRecover(scan, error);
      return yyConclude(scan, rule, undefined);
    }
  }

  /** Performs a rule. If that gives more than one token, all of them go into a queue. */
  protected yyGather(scan: yyScan, rule: number): yyOutcome {
    const outer = scan.extraTokens;
    scan.extraTokens = undefined;
    scan.actionDepth++;
    let type: yyOutcome;
    try {
      type = this.yyPerform(scan, rule);
    } finally {
      const tokens = scan.extraTokens as yyCursor[] | undefined;
      scan.extraTokens = outer;
      scan.actionDepth--;
      if (tokens !== undefined || (has.filter && scan.queue !== undefined)) {
        yyRelease(scan, tokens ?? [], type);
        type = undefined;
      }
    }
    return type;
  }

  /** Runs an action until it ends, or has to wait for a stream's next chunk. */
  protected yyResume(action: Generator<void, yyResult>): yyResult {
    const scan = this.yyCore;
    scan.suspended = undefined;
    const step = action.next();
    if (step.done) return step.value;
    scan.suspended = action;
    scan.isStarved = true;
    return null;
  }
}

function yyLogMatch({ at }: yyScan): void {
  const name = yyRuleNames[at.rule];
  if (name === undefined) return;
  const line = `--accepting rule ${name}: ${JSON.stringify(yyTextOf(at))}`;
  (globalThis as { console?: { error(line: string): void } }).console?.error(line);
}
