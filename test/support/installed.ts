import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT, workspace } from "./command.js";

/** A workspace of ES modules in which this checkout and its development packages are installed. */
export function project(files: Record<string, string | Uint8Array>) {
  const space = workspace({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(space.path("node_modules"));
  symlinkSync(ROOT, space.path("node_modules/tslex"));
  for (const name of readdirSync(join(ROOT, "node_modules")).filter(
    (name) => !name.startsWith("."),
  )) {
    symlinkSync(join(ROOT, "node_modules", name), space.path(`node_modules/${name}`));
  }
  return space;
}
