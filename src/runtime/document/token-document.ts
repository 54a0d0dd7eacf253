import type { Token } from "../generated.js";
import { yyCheckInput } from "../input/cursor.js";
import type { LexError } from "../lex-error.js";
import type { LexerOptions } from "../options.js";
import { yyErrorOf, yyTokenIn } from "./block.js";
import type { yyRevision } from "./revision.js";
import { yyOpenText, yyTextUnder } from "./text.js";
import { yyScanWhole, yyUpdate } from "./update.js";

/** A text that is edited, with the tokens and errors that a new scan of it would give. */
export class TokenDocument {
  private readonly yyOptions: LexerOptions;
  private yyCurrent: yyRevision;
  private yyErrors: readonly LexError[] | undefined;

  /** Trivia are kept, and errors listed. `onError` hears of each when it first appears. */
  constructor(text: string, options?: LexerOptions) {
    this.yyOptions = { ...options };
    this.yyCurrent = yyScanWhole(yyOpenText(yyCheckInput(text), options), options);
    if (options?.onError) for (const error of this.errors) options.onError(error);
  }

  /**
   * Puts `text` in place of `this.text.slice(start, end)`. From the token `index` on, `added` tokens
   * then stand where `removed` did. If an action throws, so does this, and nothing has changed.
   */
  edit(
    start: number,
    end: number,
    text: string,
  ): { index: number; removed: number; added: number } {
    const { yyCurrent: old, yyOptions: options } = this;
    const { units } = old.text.pieces;
    if (!(
      Number.isInteger(start) &&
      Number.isInteger(end) &&
      0 <= start &&
      start <= end &&
      end <= units
    )) {
      throw new RangeError(`cannot edit from ${start} to ${end} in a text of length ${units}`);
    }
    if (typeof text !== "string") throw new TypeError("an edit's text must be a string");
    const update = new yyUpdate(old, options, old.text.start + start, old.text.start + end, text);
    const { fresh } = update;
    const run = update.changedRun();
    this.yyCurrent = fresh;
    this.yyErrors = undefined;
    const { onError, filename } = options;
    if (onError) update.forNewFaults((fault) => onError(yyErrorOf(fault, fresh.text, filename)));
    return run;
  }

  get text(): string {
    const { text } = this.yyCurrent;
    return text.joined ?? yyTextUnder(text.pieces);
  }

  /** How many tokens it has. */
  get length(): number {
    return this.yyCurrent.tree.count;
  }

  get errors(): readonly LexError[] {
    const { yyCurrent: current, yyOptions: options } = this;
    return (this.yyErrors ??= Array.from(current.faultsOfBlocks(), (fault) =>
      yyErrorOf(fault, current.text, options.filename),
    ));
  }

  at(index: number): Token {
    if (!(Number.isInteger(index) && index >= 0 && index < this.length)) {
      throw new RangeError(`there is no token ${index}`);
    }
    return this.yyCurrent.tokenAt(index);
  }

  /** The index of the first token that ends after `offset`, or `length`. */
  indexAt(offset: number): number {
    return this.yyCurrent.indexAfter(offset);
  }

  /** The tokens that overlap a stretch. Where a token or the stretch is empty, meeting is enough. */
  tokens(start: number = -Infinity, end: number = Infinity): Iterable<Token> {
    const current = this.yyCurrent;
    return { [Symbol.iterator]: () => current.touching(start, end, yyTokenIn) };
  }
}
