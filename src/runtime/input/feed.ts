/** What has been written to a stream and is not yet in its input. */
export class yyFeed {
  readonly chunks: string[] = [];
  hasStarted = false;
  hasAllChunks = false;
  /** Whether the input may still grow. */
  isOpen = true;
  /** A match that ran out of input: its state, its length, and the chunks that it has been over. */
  waitingIn = 0;
  attempted = 0;
  chunksRun = 0;
  /** The state of a match that was too long, and whose rest is being passed over. */
  skippingIn = 0;
  readonly maxLength: number;
  /** The input's last part, in which `yyemit` may still name spans. */
  passed = "";

  constructor(maxLength: number) {
    this.maxLength = maxLength;
  }
}
