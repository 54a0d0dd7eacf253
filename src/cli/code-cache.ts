// Keeps V8's compiled code from one run to the next, in the user's cache folder. Whatever goes wrong
// with it, the script is compiled as if there were no cache.

import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, sep } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";

type CommonJsBody = (...parameters: unknown[]) => void;

const CHECKSUM_BYTES = 4;
const MOST_FILES = 40;

export class CodeCache {
  private readonly folder = cacheFolder();
  private readonly purpose: string;
  private readonly unsaved: { script: Script; name: string; sourceSum: number }[] = [];

  /** Runs with different purposes do not share their files. */
  constructor(purpose: string) {
    this.purpose = purpose;
  }

  /** The CommonJS file at `path`, as the function that Node would make of it. */
  compile(path: string): CommonJsBody {
    const source = fs.readFileSync(path);
    const sourceSum = crc32(source);
    const key = [path, this.purpose, process.version, process.arch, ...process.execArgv].join();
    const name = `${crc32(key).toString(16)}.v8`;
    const cachedData = this.read(name, sourceSum);
    const script = new Script(
      `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`,
      { filename: path, cachedData },
    );
    if (!cachedData || script.cachedDataRejected) this.unsaved.push({ script, name, sourceSum });
    return script.runInThisContext() as CommonJsBody;
  }

  /** V8 checks neither the data nor more of the source than its length, so one sum covers both. */
  private read(name: string, sourceSum: number): Buffer | undefined {
    try {
      if (this.folder === undefined || !isPrivate(this.folder)) return undefined;
      const file = fs.readFileSync(join(this.folder, name));
      const data = file.subarray(CHECKSUM_BYTES);
      return file.readUInt32LE() === crc32(data, sourceSum) ? data : undefined;
    } catch {
      return undefined;
    }
  }

  /** Writes what was not in the cache, with every function that has run so far. */
  save(): void {
    const { folder, unsaved } = this;
    if (folder === undefined || unsaved.length === 0) return;
    try {
      if (!mayMake(folder)) return;
      for (const path of [dirname(folder), folder])
        if (!fs.existsSync(path)) fs.mkdirSync(path, 0o700);
      if (!isPrivate(folder)) return;
      for (const { script, name, sourceSum } of unsaved) {
        const data = script.createCachedData();
        const checksum = Buffer.alloc(CHECKSUM_BYTES);
        checksum.writeUInt32LE(crc32(data, sourceSum));
        // Another run may see half of this, and will find that the checksum is wrong.
        fs.writeFileSync(join(folder, name), Buffer.concat([checksum, data]));
      }
      removeOldest(folder);
    } catch {
      // The next run is slower for it, and no more.
    }
  }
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
    .filter((name) => name.endsWith(".v8"))
    .map((name) => join(folder, name))
    .map((path) => ({ path, written: fs.statSync(path).mtimeMs }))
    .sort((a, b) => b.written - a.written);
  for (const { path } of files.slice(MOST_FILES)) fs.rmSync(path, { force: true });
}
