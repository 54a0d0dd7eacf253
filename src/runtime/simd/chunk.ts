/** The part of a text that was last given to the routine. */
export class yyLaneChunk {
  /** Which of the routine's loads that was: a later one has taken its place. */
  load = 0;
  base = 0;
  end = 0;
  /** Where the last window started and ended. */
  from = 0;
  reached = 0;
}
