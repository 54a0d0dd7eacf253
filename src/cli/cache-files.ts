// Results that are kept from one run to the next, in the user's cache folder. Whatever goes wrong
// here, the result is simply made again.

import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, sep } from "node:path";
import { crc32 } from "node:zlib";

const ENDING = ".cache";
const CHECKSUM_BYTES = 4;
const MOST_FILES = 40;

export interface CacheFile {
  readonly read: () => Buffer | undefined;
  /** `make` is not called where nothing can be kept. */
  readonly write: (make: () => Buffer) => void;
}

/** The file for `key`. What it holds counts only if it is whole, and was made from this `source`. */
export function cacheFile(key: string, source: Buffer | string): CacheFile {
  const folder = cacheFolder();
  if (folder === undefined) return { read: () => undefined, write: () => undefined };
  const path = join(folder, crc32(key).toString(16) + ENDING);
  const sourceSum = crc32(source);
  return {
    read() {
      try {
        if (!isPrivate(folder)) return undefined;
        const file = fs.readFileSync(path);
        const data = file.subarray(CHECKSUM_BYTES);
        return file.readUInt32LE() === crc32(data, sourceSum) ? data : undefined;
      } catch {
        return undefined;
      }
    },
    write(make) {
      try {
        if (!mayMake(folder)) return;
        for (const needed of [dirname(folder), folder])
          if (!fs.existsSync(needed)) fs.mkdirSync(needed, 0o700);
        if (!isPrivate(folder)) return;
        const data = make();
        const checksum = Buffer.alloc(CHECKSUM_BYTES);
        checksum.writeUInt32LE(crc32(data, sourceSum));
        // Another run may see half of this, and will find that the checksum is wrong.
        fs.writeFileSync(path, Buffer.concat([checksum, data]));
        removeOldest(folder);
      } catch {
        // The next run is slower for it, and no more.
      }
    },
  };
}

/** What `make` gives for `input`, from the cache if it is there. */
export async function cachedText(input: string, make: () => Promise<string>): Promise<string> {
  const file = cacheFile(input, "");
  // The input is kept too, so that two with the same sum cannot be taken for each other.
  const prefix = `${input}\0`;
  const kept = file.read()?.toString();
  if (kept?.startsWith(prefix)) return kept.slice(prefix.length);
  const made = await make();
  file.write(() => Buffer.from(prefix + made));
  return made;
}

function cacheFolder(): string | undefined {
  const { NODE_DISABLE_COMPILE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  // Deno and Bun offer `vm.Script` too, but the cache is known to be sound only in Node.
  if (NODE_DISABLE_COMPILE_CACHE || process.versions.deno || process.versions.bun) return undefined;
  try {
    const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
    const parent = XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), usual);
    return isAbsolute(parent) ? join(parent, "tslex") : undefined;
  } catch {
    return undefined;
  }
}

/** Not within the project, as where that is the home folder; nor in another's home, under sudo. */
function mayMake(folder: string): boolean {
  const project = process.cwd();
  if (folder.startsWith(project + sep)) return false;
  const parents = [dirname(folder), dirname(dirname(folder))];
  const parent = parents.find((path) => fs.existsSync(path));
  return parent !== undefined && isOwn(fs.statSync(parent));
}

function isOwn({ uid }: fs.Stats): boolean {
  return process.getuid === undefined || uid === process.getuid();
}

/** The files are code, so nobody else may have written them. Windows has no such modes. */
function isPrivate(folder: string): boolean {
  const stats = fs.statSync(folder);
  return isOwn(stats) && (process.platform === "win32" || (stats.mode & 0o022) === 0);
}

function removeOldest(folder: string): void {
  const files = fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(ENDING))
    .map((name) => join(folder, name))
    .map((path) => ({ path, written: fs.statSync(path).mtimeMs }))
    .sort((a, b) => b.written - a.written);
  for (const { path } of files.slice(MOST_FILES)) fs.rmSync(path, { force: true });
}
