// The time to import a scanner and take one token, and the size of the tables that it then holds.

import { pathToFileURL } from "node:url";
import { heldMemory } from "./memory.js";

const [modulePath, input] = process.argv.slice(2);
const before = heldMemory();
const start = performance.now();
const { Lexer } = await import(pathToFileURL(modulePath).href);
const token = new Lexer(input).nextToken();
const seconds = (performance.now() - start) / 1000;
const tableBytes = heldMemory().arrayBuffers - before.arrayBuffers;
if (token === undefined) throw new Error("the input has no token");
console.log(JSON.stringify({ seconds, tableBytes }));
