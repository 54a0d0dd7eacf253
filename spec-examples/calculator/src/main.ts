// Works out each expression twice: a reduction at a time, and compiled for a stack machine.

import { readFileSync } from "node:fs";
import { compile, execute } from "./compiler.js";
import { Lexer } from "./lexer.js";
import { parse } from "./parser.js";
import { steps } from "./stepper.js";
import { show } from "./tree.js";

function main(lexer: Lexer): void {
  for (const tree of parse(lexer)) {
    console.log(show(tree));
    for (const step of steps(tree)) console.log(`  -> ${show(step)}`);
    const code = compile(tree);
    console.log(`  code: ${code.join(" ")}`);
    console.log(`  result: ${execute(code)}`);
  }
}

const filename = process.argv[2] ?? "sample.txt";
try {
  main(new Lexer(readFileSync(filename, "utf8"), { filename }));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
