/** A recursive computation that writes `yield step(child)` where it would call itself. */
export type Recursion<Result> = Generator<Recursion<Result>, Result, Result>;

/** Runs one on the heap, so that the depth of a pattern cannot overflow the call stack. */
export function recurse<Result>(root: Recursion<Result>): Result {
  const callers: Recursion<Result>[] = [];
  let current = root;
  let step = current.next();
  for (;;) {
    if (step.done) {
      const caller = callers.pop();
      if (caller === undefined) return step.value;
      current = caller;
      step = current.next(step.value);
    } else {
      callers.push(current);
      current = step.value;
      step = current.next();
    }
  }
}
