// The process of a JavaScript contestant; race.js describes what it reads and prints.
// Arguments: a module of contestants/, the export that prepares a pass, and that export's options.

import { Buffer } from "node:buffer";
import { readSync } from "node:fs";

/** Blocks, because an idle event loop would collect garbage during the others' turns. */
function awaitTurn() {
  const buffer = Buffer.alloc(32);
  const length = readSync(0, buffer);
  return length === 0 ? undefined : Number(buffer.toString("utf8", 0, length));
}

/** Lets the engine's background threads finish, for the same reason. */
function settle() {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  for (let busyMicroseconds = Infinity; busyMicroseconds > 1000;) {
    const before = process.cpuUsage();
    Atomics.wait(cell, 0, 0, 5);
    const { user, system } = process.cpuUsage(before);
    busyMicroseconds = user + system;
  }
}

const [moduleName, exportName, options] = process.argv.slice(2);
const loadStart = performance.now();
const prepare = (await import(`../contestants/${moduleName}.js`))[exportName];
const pass = await prepare(JSON.parse(options));
const loadSeconds = (performance.now() - loadStart) / 1000;
console.log("ready");

for (let milliseconds; (milliseconds = awaitTurn()) !== undefined;) {
  const start = performance.now();
  let passes = 0;
  let tally;
  let elapsed;
  do {
    // Growing batches keep the clock's own cost out of very short passes.
    for (let batch = 1 + (passes >> 3); batch > 0; batch--, passes++) {
      tally = pass();
      if (tally instanceof Promise) tally = await tally;
    }
    elapsed = performance.now() - start;
  } while (elapsed < milliseconds);
  settle();
  console.log(JSON.stringify({ passes, seconds: elapsed / 1000, loadSeconds, ...tally }));
}
