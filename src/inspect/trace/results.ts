// Which match each token and each waiting error belongs to. `%indent` and `%trivia` see a token only
// after its action has ended, and by then other matches may have been made for a `peek`.

import type { Observation, Result, SeenToken } from "./observation.js";

export class Results {
  /** The tokens since the parser last asked for one. The filter has seen all before them. */
  private recent: { readonly token: SeenToken; readonly observation: Observation }[] = [];

  forget(): void {
    this.recent = [];
  }

  add(token: SeenToken, observation: Observation): void {
    observation.results.push(token);
    this.recent.push({ token, observation });
  }

  /** Puts what `%indent` has made ahead of the token at `start`, or else at the end of `last`. */
  insert(result: Result, start: number, last: Observation): void {
    const found = this.recent.find(
      ({ token }) => token.start === start && !token.isTrivia && !token.blank,
    );
    const { results } = found?.observation ?? last;
    let index = found ? results.lastIndexOf(found.token) : results.length;
    // A bad margin is reported before the blocks that it closes, though it is met after them here.
    const isMark = (other?: Result): boolean =>
      other?.kind === "token" && other.maker === "%indent";
    while (result.kind === "error" && isMark(results[index - 1])) index--;
    results.splice(index, 0, result);
  }

  /** The token that has just been given another type, or left out. */
  changed({ start, end }: Pick<SeenToken, "start" | "end">): SeenToken | undefined {
    return this.recent.findLast(
      ({ token }) => token.start === start && token.end === end && !token.isTrivia,
    )?.token;
  }
}
