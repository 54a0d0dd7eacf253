// Splits a script into its statements, and prints each on one line with its keywords in upper case.

import { readFileSync } from "node:fs";
import { Lexer, type Token } from "./lexer.js";

function* statements(lexer: Lexer): Generator<Token[]> {
  let statement: Token[] = [];
  for (const token of lexer) {
    if (token.type !== ";") statement.push(token);
    else if (statement.length > 0) {
      yield statement;
      statement = [];
    }
  }
  if (statement.length > 0) yield statement;
}

function show({ type, text, value }: Token): string {
  if (type === "STRING") return JSON.stringify(value);
  return type === "KEYWORD" ? value : text;
}

function main(lexer: Lexer): void {
  for (const statement of statements(lexer)) {
    console.log(`line ${statement[0]!.line}: ${statement.map(show).join(" ")}`);
  }
}

const filename = process.argv[2] ?? "sample.sql";
try {
  main(new Lexer(readFileSync(filename, "utf8"), { filename }));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
