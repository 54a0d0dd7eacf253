// The bytes that a StreamLexer holds after many equal chunks and a short one.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { heldMemory } from "./memory.js";

const [modulePath, chunkPath, count] = process.argv.slice(2);
const { StreamLexer } = await import(pathToFileURL(modulePath).href);
const chunks = [...new Array(Number(count)).fill(readFileSync(chunkPath)), " ", " "];

function feed() {
  const lexer = new StreamLexer();
  for (const chunk of chunks) Array.from(lexer.write(chunk));
  return lexer;
}

// What is measured is what goes with the lexer, since compiled code takes memory too.
const lexers = [feed()];
const withLexer = heldMemory().total;
lexers.pop();
console.log(Math.max(0, withLexer - heldMemory().total));
