import { has } from "../features.js";
import { yyConditions, type State, type yyExtra } from "../generated.js";
import { yyOpen } from "../input/cursor.js";
import type { LexerOptions, Snapshot } from "../options.js";
import { yyConditionsOf, yyCursorsOf, yyRefuseIfPeeking, yyScan } from "../scan.js";
import { yyTaking } from "./token.js";

export abstract class yySteering extends yyTaking {
  /** The `extra` option. */
  yyextra = undefined as yyExtra;

  /** The start condition. */
  get state(): State {
    const scan = this.yyCore;
    return yyConditions[has.code && scan.queue ? yyConditionsOf(scan).condition : scan.condition]!;
  }

  /** The start conditions under the current one, outermost first. */
  get stateStack(): State[] {
    const states: State[] = [];
    let stack = has.code ? yyConditionsOf(this.yyCore).next : this.yyCore.stack;
    for (; stack; stack = stack.next) states.push(yyConditions[stack.condition]!);
    return states.reverse();
  }

  /** Goes to a start condition. */
  begin(state: State): void {
    yyRefuseIfPeeking(this.yyCore);
    const condition = yyConditions.indexOf(state);
    if (condition < 0) throw new RangeError(`there is no start condition ${state}`);
    this.yyCore.condition = condition;
  }

  /** Goes to a start condition, and puts the current one on the stack. */
  pushState(state: State): void {
    const scan = this.yyCore;
    const { condition } = scan;
    this.begin(state);
    scan.stack = { condition, next: scan.stack };
  }

  /** Goes back to the start condition on top of the stack. */
  popState(): void {
    const scan = this.yyCore;
    yyRefuseIfPeeking(scan);
    if (!scan.stack) this.fail("the stack of start conditions is empty");
    scan.condition = scan.stack.condition;
    scan.stack = scan.stack.next;
  }

  /**
   * Scans `text` next, as an include file, and then goes on from here.
   * @if pushInput
   */
  pushInput(text: string, filename?: string): void {
    const scan = this.yyCore;
    yyRefuseIfPeeking(scan);
    if ((scan.outer?.depth ?? 0) >= 1000) this.fail("inputs are included more than 1,000 deep");
    // The current token still belongs to this input, so the switch waits for the next match.
    scan.included = { at: yyOpen(text, { filename }), depth: 0, next: scan.included };
    if (has.window) for (const at of yyCursorsOf(scan)) at.windowEnd = 0;
    if (has.watch) scan.watcher.notes({ kind: "include", text });
  }

  /** Starts over on `input`. The options that are not about the input stay unless they are given. */
  reset(input: string, options?: LexerOptions): this {
    this.yyCore.follow(new yyScan(yyOpen(input, options)));
    if (options) this.yyConfigure(options);
    return this;
  }

  protected yyConfigure(options: LexerOptions): void {
    const scan = this.yyCore;
    if (options.state !== undefined) this.begin(options.state);
    scan.onError = options.onError ?? scan.onError;
    if (has.trivia) scan.keepsTrivia = options.trivia ?? scan.keepsTrivia;
    if (has.echo) scan.echoTo = options.echo ?? scan.echoTo;
    if (has.extra && options.extra !== undefined) this.yyextra = options.extra;
    if (has.watch) scan.watcher = options.yyWatcher ?? scan.watcher;
  }

  /** Everything about where the scan stands, its input too, to go back to with `restore`. */
  save(): Snapshot {
    return { yyCore: new yyScan(this.yyCore.at).follow(this.yyCore) };
  }

  restore(snapshot: Snapshot): void {
    this.yyCore.follow(snapshot.yyCore as yyScan);
  }
}
