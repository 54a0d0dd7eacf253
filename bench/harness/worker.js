// The process of a JavaScript contestant; race.js describes what it reads and prints.
// Arguments: a module of contestants/, the export that prepares a pass, and that export's options.

import { createInterface } from "node:readline";

const [moduleName, exportName, options] = process.argv.slice(2);
const prepare = (await import(`../contestants/${moduleName}.js`))[exportName];
const pass = await prepare(JSON.parse(options));
console.log("ready");

for await (const line of createInterface({ input: process.stdin })) {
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
  } while (elapsed < Number(line));
  console.log(JSON.stringify({ passes, seconds: elapsed / 1000, ...tally }));
}
