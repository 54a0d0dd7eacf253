import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const benchPath = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

export const readBenchFile = (name) => readFileSync(benchPath(name), "utf8");

/** Build products and generated inputs go here, where git ignores them. */
export function scratchPath(name) {
  mkdirSync(benchPath(".scratch"), { recursive: true });
  return benchPath(`.scratch/${name}`);
}

export function writeScratch(name, content) {
  const path = scratchPath(name);
  writeFileSync(path, content);
  return path;
}
