// Lists a UTF-8 file's tokens as `python3 -m tokenize` does.

import { readFileSync } from "node:fs";
import { Lexer } from "./lexer.js";

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\" };

/** Python's `repr`, for printable text, tabs and line ends. */
function repr(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(/[\n\r\t\\]/g, (char) => ESCAPES[char]!);
  return quote + body.replaceAll(quote, `\\${quote}`) + quote;
}

function list(range: string, type: string, text: string): void {
  console.log(`${range}:`.padEnd(20) + type.padEnd(15) + repr(text));
}

function main(source: string, filename: string): void {
  list("0,0-0,0", "ENCODING", "utf-8");
  const lexer = new Lexer(source, { filename, trivia: true });
  for (const { type, text, start, line, column } of lexer) {
    // Python counts columns from 0, and keeps the end of a newline on the line that it ends.
    const end = text.endsWith("\n")
      ? `${line},${column - 1 + text.length}`
      : `${lexer.endLine},${lexer.endColumn - 1}`;
    // Its INDENT is the margin itself, and its brackets are operators.
    if (type === "INDENT") list(`${line},0-${end}`, type, source.slice(start - column + 1, start));
    else list(`${line},${column - 1}-${end}`, type.length === 1 ? "OP" : type, text);
  }
}

const filename = process.argv[2] ?? "sample.py";
try {
  main(readFileSync(filename, "utf8"), filename);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
