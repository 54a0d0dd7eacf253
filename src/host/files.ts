import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { Decoder, EncodingError } from "../source/decode.js";
import { lineStartsOf, positionAt } from "../source/source-file.js";

const MOST_SPEC_BYTES = 16 * 2 ** 20;

const REASONS: Readonly<Record<string, string | undefined>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  EEXIST: "part of its path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** Why a file operation failed, in words. */
export function reasonOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** A spec's bytes. It reads no more than a spec could be, since a device may never end. */
export function readSpecBytes(path: string): Buffer {
  const descriptor = fs.openSync(path, "r");
  try {
    const bytes = Buffer.allocUnsafe(MOST_SPEC_BYTES + 1);
    let length = 0;
    for (let read = -1; read !== 0; length += read) {
      if (length > MOST_SPEC_BYTES)
        throw new Error("it is larger than the 16 MB that a spec may be");
      read = fs.readSync(descriptor, bytes, length, bytes.length - length, null);
    }
    return bytes.subarray(0, length);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The text of an included spec; throws an Error that says in words why there is none. */
export function readTextFile(path: string, encoding?: string): string {
  try {
    return new Decoder(encoding).decode(readSpecBytes(path), true);
  } catch (error) {
    if (!(error instanceof EncodingError)) throw new Error(reasonOf(error), { cause: error });
    const { line } = positionAt(lineStartsOf(error.textBefore), error.textBefore.length);
    throw new Error(`on its line ${line}, ${error.message}`, { cause: error });
  }
}

/** Whether both paths lead to one file, by whatever links. */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map(statOf);
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

function statOf(path: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

export function holdsText(path: string, text: string): boolean {
  return statOf(path)?.isFile() === true && fs.readFileSync(path).equals(Buffer.from(text));
}

/**
 * Writes all of the files, or as nearly none as can be: each goes to a temporary file first, and
 * only then do they take their places. One that already has its text is not touched.
 */
export function writeFiles(files: ReadonlyMap<string, string>): void {
  const staged: { temporary: string; target: string }[] = [];
  try {
    for (const [path, text] of files) {
      if (holdsText(path, text)) continue;
      const existing = statOf(path);
      // A device or a pipe must be written to, not replaced; for a folder this throws.
      if (existing && !existing.isFile()) {
        fs.writeFileSync(path, text);
        continue;
      }
      const target = existing ? fs.realpathSync(path) : path;
      fs.mkdirSync(dirname(target), { recursive: true });
      const temporary = join(
        dirname(target),
        `.${basename(target).slice(0, 100)}.${process.pid}.tmp`,
      );
      staged.push({ temporary, target });
      fs.writeFileSync(temporary, text, { mode: existing && Number(existing.mode) & 0o777 });
    }
    for (const { temporary, target } of staged) fs.renameSync(temporary, target);
  } finally {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
  }
}
