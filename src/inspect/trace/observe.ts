// Watches a generated scanner through its seam, so that what is shown is what its actions really did.

import type { Token, TokenType } from "../../runtime/generated.js";
import type { yyConditionList, yyCursor } from "../../runtime/input/cursor.js";
import { yyEndCodeRule, type LexerOptions } from "../../runtime/options.js";
import type { yyScan } from "../../runtime/scan.js";
import type { yyWatcher } from "../../runtime/watcher.js";
import { STACK_SHOWN, type Effect, type Observation, type Outcome } from "./observation.js";

export interface ObserveOptions {
  readonly input: string;
  readonly state: string | undefined;
  readonly filename: string;
  /** Rules from this index on are those for `<<EOF>>`. */
  readonly patternRuleCount: number;
  /** Puts a value of the spec's own into words. */
  readonly show: (value: unknown) => string;
  /** The same for what the scanner threw. */
  readonly showError: (error: unknown) => string;
}

/** A generated lexer, as far as it is looked into. */
interface Watched {
  readonly yyCore: yyScan;
  readonly text: string;
  readonly value: unknown;
  lex(): unknown;
}

type LexerClass = new (
  input: string,
  options: Pick<LexerOptions, "yyWatcher"> & {
    state: string | undefined;
    filename: string;
    echo: (text: string) => void;
  },
) => object;

/** Each observation in the order of its match. It goes on after an error as far as that can help. */
export function* observe(Lexer: LexerClass, options: ObserveOptions): Generator<Observation> {
  let observer: Observer;
  try {
    observer = new Observer(Lexer, options);
  } catch (error) {
    yield failureToStart(options.showError(error));
    return;
  }
  for (let goesOn = true; goesOn; yield* observer.observations.splice(0)) goesOn = observer.lex();
}

/** The spec's code may throw as early as in the lexer's constructor. */
function failureToStart(message: string): Observation {
  const attempt = { text: "", from: 0, condition: 0, atLineStart: false };
  const place = { attempt, start: 0, line: 1, column: 1, included: undefined };
  return { ...blankAt(place), outcome: { kind: "error", message } };
}

type Place = Pick<Observation, "attempt" | "start" | "line" | "column" | "included">;

function blankAt({ attempt, start, line, column, included }: Place): Observation {
  const nothing = { rule: undefined, rejections: 0, kept: 0, effects: [] };
  const place = { attempt, start, end: start, line, column, included };
  return { kind: "code", ...place, ...nothing, outcome: { kind: "skip" } };
}

/** An observation whose action is still running, with how things stood before that. */
interface Open {
  readonly observation: Observation;
  readonly condition: number;
  readonly stack: yyConditionList | undefined;
  /** The units that `yymore` has kept from before the match. */
  readonly prefix: number;
}

class Observer implements yyWatcher {
  readonly observations: Observation[] = [];
  private readonly lexer: Watched;
  private readonly source: yyCursor["source"];
  private readonly options: ObserveOptions;
  /** Of the innermost scan for a token: an action may start another. */
  private open: Open | undefined;
  private atLineStart = false;
  private shownError: unknown;

  constructor(Lexer: LexerClass, options: ObserveOptions) {
    const { input, state, filename } = options;
    const echo = (text: string): void => this.notes({ kind: "echo", text });
    this.options = options;
    this.lexer = new Lexer(input, { state, filename, echo, yyWatcher: this }) as Watched;
    this.source = this.lexer.yyCore.at.source;
  }

  /** Scans one token, and says whether to go on. */
  lex(): boolean {
    try {
      return this.lexer.lex() !== null;
    } catch (error) {
      if (error === this.shownError) {
        // One that took no input would only come again.
        const kind = this.observations.at(-1)?.kind;
        return kind === "match" || kind === "unmatched";
      }
      // It has waited for the tokens before it.
      this.open = this.begin();
      this.close({ kind: "error", message: this.options.showError(error) });
      return true;
    }
  }

  aroundToken<Given>(call: () => Given): Given {
    const outer = this.open;
    this.open = this.begin();
    try {
      const given = call();
      this.close({ kind: given === null ? "stop" : "skip" });
      return given;
    } catch (error) {
      this.shownError = error;
      this.close({ kind: "error", message: this.options.showError(error) });
      throw error;
    } finally {
      this.open = outer;
    }
  }

  aroundMatch(call: () => number): number {
    const { open: before } = this;
    const scan = this.lexer.yyCore;
    if (scan.isDone) return call();
    const { isRejected } = scan.at;
    this.close({ kind: isRejected ? "reject" : "skip" });
    this.open = this.begin(isRejected ? before : undefined);
    const number = call();
    if (number === yyEndCodeRule) return number;
    const { observation, prefix } = this.open;
    const isPattern = number > 0 && number <= this.options.patternRuleCount;
    this.list(isPattern ? "match" : "end");
    if (number > 0) observation.rule = number - 1;
    observation.kept = scan.at.pos - scan.at.start - prefix;
    return number;
  }

  attempts(atLineStart: boolean): void {
    this.atLineStart = atLineStart;
    this.open = this.begin();
  }

  findsNoMatch(): void {
    this.list("unmatched");
  }

  /** A run of calls that each move one character is noted as one. */
  notes(effect: Effect): void {
    const effects = this.open?.observation.effects;
    const last = effects?.at(-1);
    if (last?.kind === "input" && effect.kind === "input") last.text += effect.text;
    else if (last?.kind === "unput" && effect.kind === "unput") last.text = effect.text + last.text;
    else effects?.push(effect);
  }

  returns(type: TokenType | null): void {
    const { text, value } = this.lexer;
    this.close(type === null ? { kind: "stop" } : this.tokenOutcome({ type, text, value }));
  }

  adds(token: Token, isEmitted: boolean): void {
    const { type, text, value } = this.tokenOutcome(token);
    const effect = { kind: isEmitted ? "emit" : "mark", type, text, value } as const;
    (isEmitted ? this.open?.observation : this.observations.at(-1))?.effects.push(effect);
  }

  changes(token: Token, to: TokenType | undefined): void {
    const { type } = this.tokenOutcome(token);
    this.observations.at(-1)?.effects.push({ kind: "filter", type, to: to?.toString() });
  }

  /** After `REJECT`, the next match starts where the `rejected` one did. */
  private begin(rejected?: Open): Open {
    const { at, condition, stack } = this.lexer.yyCore;
    const { source, view, pos } = at;
    const start = offsetOf(at);
    const column = source.seek(start);
    const observation = blankAt(
      rejected?.observation ?? {
        attempt: { text: view.text, from: pos, condition, atLineStart: this.atLineStart },
        ...{ start, line: source.line, column },
        included: source === this.source ? undefined : (source.filename ?? "<included>"),
      },
    );
    if (rejected) observation.rejections = rejected.observation.rejections + 1;
    const prefix = rejected?.prefix ?? (at.wantsMore ? pos - at.start : 0);
    return { observation, condition, stack, prefix };
  }

  private list(kind: Observation["kind"]): void {
    if (this.open === undefined) return;
    this.open.observation.kind = kind;
    this.observations.push(this.open.observation);
  }

  private close(outcome: Outcome): void {
    if (this.open === undefined) return;
    const { observation, ...before } = this.open;
    const { at, condition, stack } = this.lexer.yyCore;
    if (condition !== before.condition || stack !== before.stack) {
      const top = stack === before.stack ? undefined : topOf(stack);
      this.notes({ kind: "condition", to: condition, stack: top });
    }
    observation.outcome = outcome;
    observation.end = outcome.kind === "reject" ? observation.start : offsetOf(at);
    const hasActed = outcome.kind !== "skip" || observation.effects.length > 0;
    if (observation.kind === "code" && hasActed) this.list("code");
    this.open = undefined;
  }

  private tokenOutcome(token: Pick<Token, "type" | "text" | "value">): Outcome & { kind: "token" } {
    const { show } = this.options;
    const { type, text, value } = token;
    return {
      kind: "token",
      type: typeof type === "string" ? type : show(type),
      text,
      value: value === text ? undefined : show(value),
    };
  }
}

/** Where the scan goes on. */
function offsetOf({ view, pos }: yyCursor): number {
  return view.offsets?.[pos] ?? view.base + pos;
}

/** One more than is shown, to tell that there are more. */
function topOf(stack: yyConditionList | undefined): number[] {
  const top: number[] = [];
  for (; stack && top.length <= STACK_SHOWN; stack = stack.next) top.push(stack.condition);
  return top;
}
