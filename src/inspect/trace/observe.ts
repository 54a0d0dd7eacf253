// Watches a generated scanner through its seam, so that what is shown is what its actions really did.

import type { Token, TokenType } from "../../runtime/generated.js";
import type { yyConditionList, yyCursor } from "../../runtime/input/cursor.js";
import type { LexError } from "../../runtime/lex-error.js";
import { yyEndCodeRule, type LexerOptions } from "../../runtime/options.js";
import type { yyScan } from "../../runtime/scan.js";
import type { yyWatcher } from "../../runtime/watcher.js";
import {
  STACK_SHOWN,
  type Effect,
  type Observation,
  type Outcome,
  type SeenError,
  type SeenToken,
} from "./observation.js";
import { Results } from "./results.js";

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
  token(): Token;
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
  const { observations } = observer;
  while (observer.lex()) {
    // A `peek` may have seen the end before `%indent` has, which then adds tokens to it.
    const newest = observations.at(-1);
    const waits = newest?.kind === "end" && newest.rule === undefined;
    yield* observations.splice(0, observations.length - Number(waits));
  }
  yield* observations;
}

/** The spec's code may throw as early as in the lexer's constructor. */
function failureToStart(message: string): Observation {
  const attempt = { text: "", from: 0, condition: 0, atLineStart: false };
  const place = { attempt, start: 0, line: 1, column: 1, included: undefined };
  const error = { kind: "error", message } as const;
  return { ...blankAt(place), outcome: error, results: [error] };
}

type Place = Pick<Observation, "attempt" | "start" | "line" | "column" | "included">;

function blankAt({ attempt, start, line, column, included }: Place): Observation {
  const nothing = { rule: undefined, rejections: 0, kept: 0, effects: [], results: [] };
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
  private readonly results = new Results();
  /** The newest observation, and the errors that have been shown ahead of their turn. */
  private last: Observation | undefined;
  private readonly waitingErrors = new Set<unknown>();

  constructor(Lexer: LexerClass, options: ObserveOptions) {
    const { input, state, filename } = options;
    const echo = (text: string): void => this.notes({ kind: "echo", text });
    this.options = options;
    this.lexer = new Lexer(input, { state, filename, echo, yyWatcher: this }) as Watched;
    this.source = this.lexer.yyCore.at.source;
  }

  /** Scans one token, and says whether to go on. */
  lex(): boolean {
    const scan = this.lexer.yyCore;
    const { queue } = scan;
    this.results.forget();
    try {
      return this.lexer.lex() !== null;
    } catch (error) {
      if (error === this.shownError) {
        // One that took no input would only come again.
        const kind = this.last?.kind;
        return kind === "match" || kind === "unmatched";
      }
      this.noteBadMargin(error as LexError);
      this.waitingErrors.delete(error);
      return true;
    } finally {
      if (scan.queue !== queue) for (const error of errorsInQueue(scan)) this.noteBadMargin(error);
    }
  }

  aroundToken<Given>(call: () => Given): Given {
    const outer = this.open;
    const scan = this.lexer.yyCore;
    if (scan.isDone) return call();
    const failedBefore = scan.failure;
    this.open = this.begin();
    try {
      const given = call();
      const { failure } = scan;
      // An action that fails after `yyemit` has its error wait behind those tokens.
      if (failure && failure !== failedBefore && errorsInQueue(scan).includes(failure)) {
        this.waitingErrors.add(failure);
        this.close(this.seenError(failure));
      }
      this.close({ kind: given === null ? "stop" : "skip" });
      return given;
    } catch (error) {
      this.shownError = error;
      this.close(this.seenError(error));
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
    const { from } = observation.attempt;
    observation.offsets = scan.at.view.offsets?.slice(from, from + observation.kept + 1);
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
    this.close(type === null ? { kind: "stop" } : this.seenToken({ ...this.lexer.token(), type }));
  }

  adds(token: Token, isEmitted: boolean): void {
    const seen: SeenToken = { ...this.seenToken(token), maker: isEmitted ? "yyemit" : "%indent" };
    if (isEmitted && this.open) this.results.add(seen, this.open.observation);
    else if (this.last) this.results.insert(seen, token.start, this.last);
  }

  blanks(token: Token, type: TokenType | undefined): void {
    const seen = this.results.changed(token);
    if (seen) seen.blank = { type: type?.toString() };
  }

  leavesOut(token: Token): void {
    const seen = this.results.changed(token);
    if (seen) seen.isTrivia = true;
  }

  private noteBadMargin(error: LexError): void {
    if (this.waitingErrors.has(error) || this.last === undefined) return;
    this.waitingErrors.add(error);
    this.results.insert({ ...this.seenError(error), isInMargin: true }, error.start, this.last);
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
    this.last = this.open.observation;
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
    if (outcome.kind === "token") this.results.add(outcome, observation);
    else if (outcome.kind === "error") observation.results.push(outcome);
    observation.end = outcome.kind === "reject" ? observation.start : offsetOf(at);
    const hasActed =
      outcome.kind !== "skip" || observation.effects.length + observation.results.length > 0;
    if (observation.kind === "code" && hasActed) this.list("code");
    this.open = undefined;
  }

  private seenToken({ type, text, value, start, end, line, column }: Token): SeenToken {
    const { show } = this.options;
    return {
      kind: "token",
      type: typeof type === "string" ? type : show(type),
      value: value === text ? undefined : show(value),
      ...{ text, start, end, line, column },
    };
  }

  private seenError(error: unknown): SeenError {
    return { kind: "error", message: this.options.showError(error) };
  }
}

function errorsInQueue({ queue }: yyScan): LexError[] {
  return queue?.entries.slice(queue.first).flatMap(({ queuedError }) => queuedError ?? []) ?? [];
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
