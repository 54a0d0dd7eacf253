import * as fs from "node:fs";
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
  ELOOP: "its symbolic links run in a circle",
  ENAMETOOLONG: "its name is too long",
  EBADF: "it is not open for that",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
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

export function statOf(path: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The text of a file that tslex wrote; undefined if no file is there. */
export function readOutput(path: string): string | undefined {
  if (fs.statSync(path, { throwIfNoEntry: false }) === undefined) return undefined;
  return fs.readFileSync(path, "utf8");
}
