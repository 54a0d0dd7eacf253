// TypeScript is the user's, never a dependency of tslex.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";

export interface InstalledTypeScript {
  /** The package's folder. */
  readonly folder: string;
  readonly version: string;
  readonly major: number;
}

export const OLDEST_MAJOR = 5;

/** The package that `import "typescript"` would load in the first of `folders` where there is one. */
export function findTypeScript(folders: readonly string[]): InstalledTypeScript | undefined {
  for (const from of folders) {
    try {
      const manifest = createRequire(resolve(from, "_")).resolve("typescript/package.json");
      const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };
      return { folder: dirname(manifest), version, major: parseInt(version) };
    } catch {
      continue;
    }
  }
  return undefined;
}

export function whatToInstall(found: InstalledTypeScript | undefined): string {
  const present = found ? `this project has ${found.version}` : "this project has none";
  return `checking types needs TypeScript ${OLDEST_MAJOR} or later, and ${present}; run \`npm install -D typescript\``;
}
