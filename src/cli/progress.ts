// Compiling never yields to the event loop, so a thread of its own has to show that it goes on.

import { createRequire } from "node:module";
import { CLEAR_LINE, HAS_WRITTEN, IS_DONE, IS_WRITING, STATES } from "./progress-cells.js";

/** Runs `task`; on a terminal, shows its progress once it has taken a second. */
export async function withProgress<Result>(
  task: (onProgress: (states: number) => void) => Result | Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return task(() => undefined);
  const cells = new Int32Array(new SharedArrayBuffer(16));
  const { Worker } = await import("node:worker_threads");
  const path = createRequire(import.meta.url).resolve("#assets/bundle/progress-worker.js");
  new Worker(path, { workerData: cells }).unref();
  try {
    return await task((states) => Atomics.store(cells, STATES, states));
  } finally {
    Atomics.store(cells, IS_DONE, 1);
    Atomics.notify(cells, IS_DONE);
    Atomics.wait(cells, IS_WRITING, 1, 100);
    if (Atomics.load(cells, HAS_WRITTEN)) process.stderr.write(CLEAR_LINE);
  }
}
