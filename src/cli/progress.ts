// Compiling never yields to the event loop, so a thread of its own has to show that it goes on.

import { writeSync } from "node:fs";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { figure } from "../source/wording.js";

/** The cells that the two threads share. */
const [IS_DONE, IS_WRITING, HAS_WRITTEN, STATES] = [0, 1, 2, 3];
const CLEAR_LINE = "\r\x1b[K";

/** Runs `task`; on a terminal, shows its progress once it has taken a second. */
export async function withProgress<Result>(
  task: (onProgress: (states: number) => void) => Result | Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return task(() => undefined);
  const cells = new Int32Array(new SharedArrayBuffer(16));
  new Worker(new URL(import.meta.url), { workerData: { progressCells: cells } }).unref();
  try {
    return await task((states) => Atomics.store(cells, STATES, states));
  } finally {
    Atomics.store(cells, IS_DONE, 1);
    Atomics.notify(cells, IS_DONE);
    Atomics.wait(cells, IS_WRITING, 1, 100);
    if (Atomics.load(cells, HAS_WRITTEN)) process.stderr.write(CLEAR_LINE);
  }
}

function showProgress(cells: Int32Array): void {
  const start = Date.now();
  for (let delay = 1000; Atomics.wait(cells, IS_DONE, 0, delay) === "timed-out"; delay = 200) {
    Atomics.store(cells, IS_WRITING, 1);
    if (Atomics.load(cells, IS_DONE) === 0) {
      const states = Atomics.load(cells, STATES);
      const seconds = ((Date.now() - start) / 1000).toFixed(1);
      Atomics.store(cells, HAS_WRITTEN, 1);
      writeSync(
        2,
        `${CLEAR_LINE}tslex: compiling, ${seconds} s${states > 0 ? `, ${figure(states)} DFA states` : ""}`,
      );
    }
    Atomics.store(cells, IS_WRITING, 0);
    Atomics.notify(cells, IS_WRITING);
  }
}

const shared = isMainThread
  ? undefined
  : (workerData as { progressCells?: Int32Array } | null)?.progressCells;
if (shared) showProgress(shared);
