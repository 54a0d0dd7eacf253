// What bin/tslex.js runs: it loads the command's bundle by way of the code cache.

import { createRequire } from "node:module";
import { dirname } from "node:path";
import { CodeCache } from "./code-cache.js";
import type * as Bundle from "./main.js";

/** The large scripts that the bundle loads, and that hold no `import()`. */
const ALSO_CACHED = /^(?:prettier\/standalone|prettier\/plugins\/|\.\/sucrase)/;

export async function start(words: readonly string[]): Promise<number> {
  optimiseLater();
  // Only the functions that ran are cached, so each command has a cache of its own.
  const cache = new CodeCache(/^[a-z-]+$/.test(words[0] ?? "") ? words[0] : "");
  const plainRequire = createRequire(import.meta.url);
  const loaded = new Map<string, unknown>();
  const load = (path: string): unknown => {
    if (!loaded.has(path)) {
      const module = { exports: {} };
      cache.compile(path)(module.exports, require, module, path, dirname(path));
      loaded.set(path, module.exports);
    }
    return loaded.get(path);
  };
  const require = (name: string): unknown =>
    ALSO_CACHED.test(name) ? load(plainRequire.resolve(name)) : plainRequire(name);

  const bundle = load(plainRequire.resolve("#assets/bundle/command.cjs")) as typeof Bundle;
  const status = await bundle.main(words);
  if (status === 0) cache.save();
  return status;
}

/**
 * Node 20 has no tier below its costly optimiser, which a run of under a second mostly calls in vain:
 * that is a fifth of the work for 1,000 rules. Later versions have one, and lack this flag.
 */
function optimiseLater(): void {
  const { v8, bun, deno } = process.versions;
  if (bun || deno || !v8.startsWith("11.3.")) return;
  process.getBuiltinModule("node:v8").setFlagsFromString("--interrupt-budget=400000");
}
