// The names that JLex and JFlex give to actions.

import { has } from "../features.js";
import type { State, Token } from "../generated.js";
import { yyCursorsOf } from "../scan.js";
import { yySearch } from "../tables.js";
import { yyCapturing } from "./captures.js";

/** All of the lexer but the spec's own code. */
export abstract class yyScanner extends yyCapturing implements Iterable<Token> {
  /** The matched text. */
  yytext(): string {
    return this.text;
  }

  /** The length of the matched text, in UTF-16 units. */
  yylength(): number {
    return this.yyCore.at.end - this.yyCore.at.start;
  }

  /** Goes to a start condition. */
  yybegin(state: State): void {
    this.begin(state);
  }

  /** The start condition. */
  yystate(): State {
    return this.state;
  }

  yycharat(index: number): string {
    return this.text.charAt(index);
  }

  /** Gives back the last `length` units of the match. */
  yypushback(length: number): void {
    this.yyless(this.yylength() - length);
  }

  yyatEOF(): boolean {
    return this.yyCore.at.reachedEnd;
  }

  /** The line of the token's start, from 0. */
  get yyline(): number {
    const { at } = this.yyCore;
    const line = this.line - 1 + at.lineShift;
    return has.rareLineEnds
      ? line + at.source.rareForgotten + yySearch(at.source.rareStarts, this.start)
      : line;
  }

  set yyline(line: number) {
    const shift = line - this.yyline;
    for (const at of yyCursorsOf(this.yyCore)) at.lineShift += shift;
  }

  /** The column of the token's start, from 0. */
  get yycolumn(): number {
    const { start } = this;
    const { at } = this.yyCore;
    const lineStart = has.rareLineEnds
      ? Math.max(
          start - this.column + 1,
          at.source.rareStarts[yySearch(at.source.rareStarts, start)]!,
        )
      : start - this.column + 1;
    const set = at.columnSet;
    return set && set.offset >= lineStart ? set.column + start - set.offset : start - lineStart;
  }

  set yycolumn(column: number) {
    const set = { offset: this.start, column };
    for (const at of yyCursorsOf(this.yyCore)) at.columnSet = set;
  }

  /** The offset of the token's start. */
  get yychar(): number {
    return this.start + this.yyCore.at.offsetShift;
  }

  set yychar(offset: number) {
    const shift = offset - this.start;
    for (const at of yyCursorsOf(this.yyCore)) at.offsetShift = shift;
  }
}
