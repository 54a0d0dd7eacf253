// Compiles a machine into one with a single action an instruction, and runs both.

import { readFileSync } from "node:fs";
import { flatten } from "./flatten.js";
import { Lexer } from "./lexer.js";
import { run, type Machine } from "./machine.js";
import { parse, print } from "./syntax.js";

function report(form: string, machine: Machine): void {
  const { tape, steps } = run(machine);
  console.log(`# ${form}: "${tape}" after ${steps} steps`);
}

function main(lexer: Lexer): void {
  const machine = parse(lexer);
  const compiled = print(flatten(machine));
  console.log(`${compiled}\n`);
  report("as written", machine);
  report("flattened", parse(new Lexer(compiled)));
}

const filename = process.argv[2] ?? "sample.tm";
try {
  main(new Lexer(readFileSync(filename, "utf8"), { filename }));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
