import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const benchPath = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

export const readBenchFile = (name) => readFileSync(benchPath(name), "utf8");

/** Build products and generated inputs go here, where git ignores them. */
export function scratchPath(name) {
  mkdirSync(benchPath(".scratch"), { recursive: true });
  return benchPath(`.scratch/${name}`);
}

/** Where the command may write with no Prettier configuration above it. */
export const outputPath = (name) => join(tmpdir(), `tslex-bench-${name}`);

export function writeScratch(name, content) {
  const path = scratchPath(name);
  writeFileSync(path, content);
  return path;
}
