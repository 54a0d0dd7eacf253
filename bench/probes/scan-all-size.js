// The bytes that the result of `scanAll` holds for each token.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { heldMemory } from "./memory.js";

const [modulePath, inputPath] = process.argv.slice(2);
const { scanAll } = await import(pathToFileURL(modulePath).href);
const input = readFileSync(inputPath, "utf8");
const before = heldMemory();
const table = scanAll(input);
console.log((heldMemory().total - before.total) / table.length);
