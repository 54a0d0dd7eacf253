// The bytes that a pass of `lex()` allocates for each token, collected or not. The least of several
// passes is taken, since compiling allocates too, but only in some of them.

import { GCProfiler } from "node:v8";
import { lex } from "../contestants/tslex.js";

const [modulePath, inputPath] = process.argv.slice(2);
const pass = await lex({ modulePath, inputPath });

const heapUsed = () => process.memoryUsage().heapUsed;

function allocatedPerToken() {
  const profiler = new GCProfiler();
  profiler.start();
  const before = heapUsed();
  const { tokens } = pass();
  let allocated = heapUsed() - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    allocated += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return allocated / tokens;
}

console.log(Math.min(...Array.from({ length: 6 }, allocatedPerToken)));
