// Collects the declaration files that the package's exports lead to. Users need no others.

import { readFileSync, rmSync } from "node:fs";
import { posix } from "node:path";
import { ROOT, writeAsset } from "../assets.js";

const EXPORTED = ["index", "plugin/vite", "plugin/rollup", "plugin/esbuild", "plugin/webpack"];

export function run(): void {
  rmSync(new URL("dist/assets/types", ROOT), { recursive: true, force: true });
  const needed = new Set(EXPORTED);
  for (const name of needed) {
    const text = readFileSync(new URL(`dist/${name}.d.ts`, ROOT), "utf8");
    writeAsset(`types/${name}.d.ts`, text);
    for (const [, path] of text.matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g))
      needed.add(posix.join(name, "..", path));
  }
}
