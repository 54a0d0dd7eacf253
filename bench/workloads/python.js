import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../harness/tools.js";

/** The top-level modules of the installed Python's standard library, end to end. */
export function pythonInput() {
  const folder = run([
    "python3",
    "-c",
    "import sysconfig; print(sysconfig.get_path('stdlib'))",
  ]).stdout.trim();
  const names = readdirSync(folder).filter((name) => name.endsWith(".py"));
  return names
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .join("\n");
}
