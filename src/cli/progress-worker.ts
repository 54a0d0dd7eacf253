import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { figure } from "../source/wording.js";
import { CLEAR_LINE, HAS_WRITTEN, IS_DONE, IS_WRITING, STATES } from "./progress-cells.js";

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

showProgress(workerData as Int32Array);
