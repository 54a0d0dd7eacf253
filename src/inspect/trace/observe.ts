// Watches a generated scanner from outside, so that what is shown is what its actions really did.
// The scanner must be direct-coded: that kind scans nothing ahead, so each match is one `yyMatch`.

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

interface ConditionList {
  readonly condition: number;
  readonly next: ConditionList | undefined;
}

/** The insides of a generated lexer. Those that are optional come with a feature. */
interface Scanner {
  readonly text: string;
  readonly value: unknown;
  readonly yySource: { readonly filename: string | undefined };
  readonly yyInput: string;
  readonly yyPos: number;
  readonly yyStart: number;
  readonly yyCondition: number;
  readonly yyStack: ConditionList | undefined;
  readonly yyIsDone: boolean;
  readonly yyIsRejected?: boolean;
  readonly yyWantsMore?: boolean;
  readonly yyTaken?: { readonly length: number };
  locate(offset: number): { line: number; column: number };
  yyAtLineStart?(): boolean;
}

type Method = (...values: unknown[]) => unknown;
type LexerClass = new (
  input: string,
  options: { state: string | undefined; filename: string; echo: (text: string) => void },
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
  readonly stack: ConditionList | undefined;
  /** The units that `yymore` has kept from before the match. */
  readonly prefix: number;
}

class Observer {
  readonly observations: Observation[] = [];
  private readonly scanner: Scanner & { lex(): unknown };
  private readonly source: Scanner["yySource"];
  private readonly options: ObserveOptions;
  /** Of the innermost call of `lex`: an action may make another. */
  private open: Open | undefined;

  constructor(Lexer: LexerClass, options: ObserveOptions) {
    const { input, state, filename } = options;
    const echo = (text: string): void => this.note({ kind: "echo", text });
    this.options = options;
    this.scanner = new Lexer(input, { state, filename, echo }) as Observer["scanner"];
    this.source = this.scanner.yySource;
    this.watchMatching();
    this.watchActions();
  }

  /** Scans one token, and says whether to go on. */
  lex(): boolean {
    try {
      return this.scanner.lex() !== null;
    } catch {
      // The error is in an observation. One that took no input would only come again.
      const kind = this.observations.at(-1)?.kind;
      return kind === "match" || kind === "unmatched";
    }
  }

  private wrap(name: string, around: (call: () => unknown, argument: unknown) => unknown): void {
    const methods = this.scanner as unknown as Record<string, Method | undefined>;
    const method = methods[name];
    if (method === undefined) return;
    methods[name] = (...values) => around(() => method.apply(methods, values), values[0]);
  }

  private watchMatching(): void {
    this.wrap("lex", (call) => {
      const outer = this.open;
      this.open = this.begin();
      try {
        const type = call();
        this.close(type === null ? { kind: "stop" } : this.tokenOutcome(type));
        return type;
      } catch (error) {
        this.close({ kind: "error", message: this.options.showError(error) });
        throw error;
      } finally {
        this.open = outer;
      }
    });
    this.wrap("yyMatch", (call) => this.match(call as () => number));
    this.wrap("yySwitchInput", (call) => {
      call();
      this.open = this.begin();
    });
    this.wrap("yyLookAheadFrom", (call) => {
      const text = call() as string;
      const observation = this.open?.observation;
      if (observation) observation.attempt = { ...observation.attempt, text, from: 0 };
      return text;
    });
    this.wrap("yyFailToMatch", (call) => {
      this.list("unmatched");
      return call();
    });
  }

  private match(call: () => number): number {
    const { scanner, open: before } = this;
    if (scanner.yyIsDone) return call();
    const { yyIsRejected: isRejected } = scanner;
    this.close({ kind: isRejected ? "reject" : "skip" });
    this.open = this.begin(isRejected ? before : undefined);
    const number = call();
    const { observation, prefix } = this.open;
    const isPattern = number > 0 && number <= this.options.patternRuleCount;
    this.list(isPattern ? "match" : "end");
    if (number > 0) observation.rule = number - 1;
    observation.kept = this.consumed() - prefix;
    return number;
  }

  private watchActions(): void {
    const { scanner } = this;
    this.wrap("yyless", (call) => {
      call();
      this.note({ kind: "less", text: scanner.text });
    });
    this.wrap("yymore", (call) => {
      call();
      this.note({ kind: "more" });
    });
    this.wrap("yyunput", (call, text) => {
      call();
      if (typeof text === "string") this.note({ kind: "unput", text });
    });
    this.wrap("yyinput", (call) => {
      const text = call();
      if (typeof text === "string") this.note({ kind: "input", text });
      return text;
    });
    this.wrap("pushInput", (call, text) => {
      call();
      this.note({ kind: "include", text: text as string });
    });
  }

  /** After `REJECT`, the next match starts where the `rejected` one did. */
  private begin(rejected?: Open): Open {
    const { scanner } = this;
    const { yyPos: start, yyCondition: condition, yyStack: stack, yySource: source } = scanner;
    const atLineStart = scanner.yyAtLineStart?.() ?? false;
    const observation = blankAt(
      rejected?.observation ?? {
        attempt: { text: scanner.yyInput, from: start, condition, atLineStart },
        start,
        included: source === this.source ? undefined : (source.filename ?? "<included>"),
        ...scanner.locate(start),
      },
    );
    if (rejected) observation.rejections = rejected.observation.rejections + 1;
    const prefix = rejected?.prefix ?? (scanner.yyWantsMore ? this.consumed() : 0);
    return { observation, condition, stack, prefix };
  }

  private list(kind: Observation["kind"]): void {
    if (this.open === undefined) return;
    this.open.observation.kind = kind;
    this.observations.push(this.open.observation);
  }

  private close(outcome: Outcome): void {
    if (this.open === undefined) return;
    const { observation, condition, stack } = this.open;
    const { yyCondition, yyStack, yyPos } = this.scanner;
    if (yyCondition !== condition || yyStack !== stack) {
      const top = yyStack === stack ? undefined : topOf(yyStack);
      this.note({ kind: "condition", to: yyCondition, stack: top });
    }
    observation.outcome = outcome;
    observation.end = outcome.kind === "reject" ? observation.start : yyPos;
    const hasActed = outcome.kind !== "skip" || observation.effects.length > 0;
    if (observation.kind === "code" && hasActed) this.list("code");
  }

  /** A run of calls that each move one character is noted as one. */
  private note(effect: Effect): void {
    const effects = this.open?.observation.effects;
    const last = effects?.at(-1);
    if (last?.kind === "input" && effect.kind === "input") last.text += effect.text;
    else if (last?.kind === "unput" && effect.kind === "unput") last.text = effect.text + last.text;
    else effects?.push(effect);
  }

  private consumed(): number {
    const { yyPos, yyStart, yyTaken } = this.scanner;
    return yyPos - yyStart + (yyTaken?.length ?? 0);
  }

  private tokenOutcome(type: unknown): Outcome {
    const { show } = this.options;
    const { text, value } = this.scanner;
    return {
      kind: "token",
      type: typeof type === "string" ? type : show(type),
      text,
      value: value === text ? undefined : show(value),
    };
  }
}

/** One more than is shown, to tell that there are more. */
function topOf(stack: ConditionList | undefined): number[] {
  const top: number[] = [];
  for (; stack && top.length <= STACK_SHOWN; stack = stack.next) top.push(stack.condition);
  return top;
}
