import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/command.js";
import { scannerOf } from "../support/scanner.js";

export const FOLDER = join(ROOT, "spec-examples");

export const NAMES = readdirSync(FOLDER, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** The folder NAME holds NAME.lex, one `sample.*` and its tokens.txt. */
export function example(name: string) {
  const folder = join(FOLDER, name);
  const specPath = join(folder, `${name}.lex`);
  const sampleName = readdirSync(folder).find((file) => file.startsWith("sample."));
  const samplePath = join(folder, sampleName);
  const spec = readFileSync(specPath, "utf8");
  return { folder, specPath, samplePath, spec, sample: readFileSync(samplePath, "utf8") };
}

export const exampleScanner = (name: string, backend = "table") =>
  scannerOf(example(name).spec, { filename: `${name}.lex`, backend });
