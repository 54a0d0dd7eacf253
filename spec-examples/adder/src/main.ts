// The scanner does the adding. This prints the sum with its highest bit first, and in decimal.

import { readFileSync } from "node:fs";
import { Lexer } from "./lexer.js";

function main(lexer: Lexer): void {
  const bits =
    Array.from(lexer, (token) => token.type)
      .reverse()
      .join("") || "0";
  console.log(`${bits} = ${BigInt(`0b${bits}`)}`);
}

const filename = process.argv[2] ?? "sample.txt";
try {
  main(new Lexer(readFileSync(filename, "utf8"), { filename }));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
