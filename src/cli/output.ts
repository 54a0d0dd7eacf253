import { once } from "node:events";
import { EXIT, Failure, wrongCall } from "./failure.js";
import { isSameFile, reasonOf } from "../host/files.js";
import { WriteError, writeFiles } from "../host/write-files.js";

/** How much text to gather for one `print`: a write for each line would be slow. */
export const FLUSH_LENGTH = 1 << 16;

/** A reader that has seen enough, such as `head`, is no fault. */
export function endQuietlyOnClosedPipe(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE")
      process.stderr.write(`tslex: cannot write the output: ${reasonOf(error)}\n`);
    process.exit(error.code === "EPIPE" ? EXIT.fine : EXIT.fault);
  });
  process.stderr.on("error", () => undefined);
}

/** Writes to standard output, and waits while that is full. */
export async function print(text: string): Promise<void> {
  if (text !== "" && !process.stdout.write(text)) await once(process.stdout, "drain");
}

/** Writes `files`, by path, unless one of them is among the `sources` that they were made from. */
export function saveFiles(files: ReadonlyMap<string, string>, sources: Iterable<string>): void {
  const paths = [...files.keys()];
  for (const source of sources) {
    const clash = paths.find((path) => isSameFile(path, source));
    if (clash !== undefined)
      throw wrongCall(`writing ${clash} would overwrite the spec ${source}; choose another file`);
  }
  try {
    writeFiles(files);
  } catch (error) {
    throw error instanceof WriteError ? new Failure(EXIT.fault, error.message) : error;
  }
}
