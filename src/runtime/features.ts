// The run-time is written against these constants. None of them is left in a generated scanner:
// src/build/runtime works out each piece for every value that they can have. A declaration is
// copied only if it is used, and if its comment ends in `@if name`, only with that feature.

export interface Features {
  // The automaton
  /** It is a table, not control flow. */
  table: boolean;
  /** The table leads on from one token into the next, so many can be scanned at once. */
  window: boolean;
  /** WebAssembly fills the window, where it can. */
  simd: boolean;
  /** No code runs between two tokens, so a whole window can be handed out. */
  bulk: boolean;
  conditions: boolean;
  anchors: boolean;
  cuts: boolean;
  /** Some pattern takes the end of input. */
  endTails: boolean;
  /** A match may have to back up by any distance. */
  memo: boolean;
  /** A CR may be left unmatched. */
  strayReturn: boolean;
  endRules: boolean;
  keepBom: boolean;
  debug: boolean;

  // The spec's code
  /** Some actions only return a constant. */
  constants: boolean;
  /** Some of it has to run. */
  code: boolean;
  entry: boolean;
  /** `%eof{`. */
  endCode: boolean;
  /** Some action might not advance. */
  guard: boolean;
  value: boolean;
  /** `%token` says which types have a value. */
  declared: boolean;
  /** The spec counts `yylineno` by itself. */
  ownLines: boolean;
  extra: boolean;
  echo: boolean;
  setLineStart: boolean;
  more: boolean;
  reject: boolean;
  pushInput: boolean;
  groups: boolean;
  /** `%before` may move a match whose groups are still to be found. */
  earlyMoves: boolean;

  // The input
  /** Text that is not in the input can be put into it. */
  splice: boolean;
  /** `yylineno` has to allow for such text. */
  splicedLines: boolean;
  /** A token can start before the stretch of input that is being read. */
  held: boolean;
  stream: boolean;
  /** The spec's code looks or moves about, so a stream is scanned only once it is complete. */
  wholeStream: boolean;
  suspension: boolean;
  /** Some code may ask for the line after a CR, and so has to know whether an LF follows. */
  heldReturn: boolean;
  /** A parser feeds chunks of which each is an input of its own. */
  chunks: boolean;
  jflex: boolean;
  /** JFlex's `yyline` and `yycolumn` know more line ends than tokens do. */
  rareLineEnds: boolean;

  // Between the actions and the parser
  emit: boolean;
  trivia: boolean;
  indent: boolean;
  /** `trivia` or `indent`. */
  filter: boolean;
  /** `emit` or `filter`. */
  extraTokens: boolean;

  /** `TokenDocument` needs to know how far each match has looked. */
  document: boolean;
  /** For `trace` and `explore`; see watcher.ts. */
  watch: boolean;
}

export declare const has: Readonly<Features>;
