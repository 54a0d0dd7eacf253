// The bytes that a warm pass of `lex()` allocates for each token, collected or not.

import { GCProfiler } from "node:v8";
import { lex } from "../contestants/tslex.js";
import { heldMemory } from "./memory.js";

const [modulePath, inputPath] = process.argv.slice(2);
const pass = await lex({ modulePath, inputPath });
for (let warmUp = 0; warmUp < 3; warmUp++) pass();

const profiler = new GCProfiler();
const before = heldMemory();
profiler.start();
const { tokens } = pass();
const { heapUsed, arrayBuffers } = process.memoryUsage();
let allocated = heapUsed + arrayBuffers - before.total;
for (const { beforeGC, afterGC } of profiler.stop().statistics) {
  allocated += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
}
console.log(allocated / tokens);
