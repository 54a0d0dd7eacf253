// The licences of the packages whose code is copied into ours.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export function noticesFor(files: readonly string[]): string {
  const folders = files.flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].map(noticeOf).sort();
  return ["The files in this folder hold code or data from these packages.\n", ...notices].join(
    "\n\n",
  );
}

function noticeOf(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), "utf8");
  const { name, version, license } = JSON.parse(read("package.json")) as Record<string, string>;
  const texts = readdirSync(folder)
    .filter((file) => /^(?:licen[cs]e|notice)/i.test(file))
    .map((file) => read(file).trim());
  return [`==== ${name} ${version} (${license})`, ...texts].join("\n\n") + "\n";
}
