// Writing output as a shell's `>` would, but so that a failure leaves what was there.

import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { reasonOf, statOf } from "./files.js";

export class WriteError extends Error {}

const MOST_LINKS = 40;
const STANDARD_STREAMS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];
const DESCRIPTOR_PATH = new RegExp(`^(?:/dev|/proc/(?:self|${process.pid}))/fd/(\\d+)$`);

/** Whether the path leads to a device, a pipe or one of this process's descriptors. */
export function isStream(path: string): boolean {
  const stats = statOf(path);
  if (stats === undefined || stats.isDirectory()) return false;
  return !stats.isFile() || typeof destinationOf(path) === "number";
}

/**
 * Writes all of the files, or as nearly none as can be: each is made ready first, and only then do
 * they take their places. One that already has its text is not touched.
 */
export function writeFiles(files: ReadonlyMap<string, string>): void {
  const temporaries: string[] = [];
  const attempt = <Result>(path: string, step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      throw new WriteError(`cannot write ${path}: ${reasonOf(error)}`, { cause: error });
    }
  };
  try {
    const ready = [...files].map(([path, text]) => ({
      path,
      finish: attempt(path, () => prepare(path, Buffer.from(text), temporaries)),
    }));
    for (const { path, finish } of ready) attempt(path, finish);
  } finally {
    for (const path of temporaries) fs.rmSync(path, { force: true });
  }
}

/** Does all that can be done without changing the file, and returns the rest. */
function prepare(path: string, bytes: Buffer, temporaries: string[]): () => void {
  const target = destinationOf(path);
  if (typeof target === "number") return () => writeToDescriptor(target, bytes);
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error("it is a folder");
  if (existing && !existing.isFile()) return () => fs.writeFileSync(target, bytes);

  const old = existing && readIfAllowed(target);
  if (old?.equals(bytes)) return () => undefined;
  // The mode is asked as well, since the system lets root write anything.
  if (existing && (existing.mode & 0o222) === 0) throw new Error("it is read-only");
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  else makeFolders(dirname(target));

  const inPlace = (): void => overwrite(target, bytes, old);
  // Its other names would keep the old text.
  if (existing && existing.nlink > 1) return inPlace;
  const unique = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
  /** A file that may be written cannot always be replaced: its folder or its owner may forbid it. */
  const orInPlace = (error: unknown): (() => void) => {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (existing && /^E(?:ACCES|PERM|BUSY|ROFS|INVAL|NOTSUP)$/.test(code)) return inPlace;
    throw error;
  };
  try {
    const descriptor = fs.openSync(temporary, "wx", existing && 0o600);
    temporaries.push(temporary);
    fill(descriptor, bytes, existing);
  } catch (error) {
    return orInPlace(error);
  }
  return () => {
    try {
      fs.renameSync(temporary, target);
    } catch (error) {
      orInPlace(error)();
    }
  };
}

/** Where the links from `path` end, even if nothing is there yet: at a path, or at a descriptor. */
function destinationOf(path: string): string | number {
  let current = path;
  for (let links = 0; links < MOST_LINKS; links++) {
    const stream = STANDARD_STREAMS.indexOf(resolve(current));
    const descriptor = stream >= 0 ? stream : DESCRIPTOR_PATH.exec(resolve(current))?.[1];
    if (descriptor !== undefined) return Number(descriptor);
    if (!fs.lstatSync(current, { throwIfNoEntry: false })?.isSymbolicLink()) return current;
    current = resolve(fs.realpathSync.native(dirname(current)), fs.readlinkSync(current));
  }
  throw new Error("its symbolic links run in a circle");
}

/** Node's `recursive` never returns where no folder can be made, as in /proc. */
function makeFolders(path: string): void {
  if (fs.existsSync(path) || dirname(path) === path) return;
  makeFolders(dirname(path));
  try {
    fs.mkdirSync(path);
  } catch (error) {
    // Another run may have made it meanwhile.
    if (!statOf(path)?.isDirectory()) throw error;
  }
}

function readIfAllowed(path: string): Buffer | undefined {
  try {
    return fs.readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Writes a new file and closes it, with the owner and the mode of the one that it is to replace. */
function fill(descriptor: number, bytes: Buffer, model: fs.Stats | undefined): void {
  try {
    fs.writeFileSync(descriptor, bytes);
    if (model === undefined) return;
    const { uid, gid } = fs.fstatSync(descriptor);
    if (uid !== model.uid || gid !== model.gid) fs.fchownSync(descriptor, model.uid, model.gid);
    fs.fchmodSync(descriptor, model.mode & 0o7777);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The file is cut only after the write, so on a full disk there is still room for its old text. */
function overwrite(path: string, bytes: Buffer, old: Buffer | undefined): void {
  const put = (content: Buffer): void => {
    const descriptor = fs.openSync(path, fs.constants.O_WRONLY);
    try {
      fs.writeFileSync(descriptor, content);
      fs.ftruncateSync(descriptor, content.length);
    } finally {
      fs.closeSync(descriptor);
    }
  };
  try {
    put(bytes);
  } catch (error) {
    if (old) put(old);
    throw error;
  }
}

/** Opening its path again would lose the descriptor's place in its file, and so undo a `>>`. */
function writeToDescriptor(descriptor: number, bytes: Buffer): void {
  const pause = new Int32Array(new SharedArrayBuffer(4));
  for (let written = 0; written < bytes.length;) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE") return;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(pause, 0, 0, 5);
    }
  }
}
