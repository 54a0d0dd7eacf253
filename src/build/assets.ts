import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

/** The package's own folder. */
export const ROOT = new URL("../../", import.meta.url);

/** Writes a file that the rest of tslex loads as `#assets/NAME`. */
export function writeAsset(name: string, content: string | Uint8Array): void {
  const path = fileURLToPath(new URL(`dist/assets/${name}`, ROOT));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
