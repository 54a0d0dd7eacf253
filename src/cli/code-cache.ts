// Keeps V8's compiled code from one run to the next.

import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { cacheFile, type CacheFile } from "./cache-files.js";

type CommonJsBody = (...parameters: unknown[]) => void;

export class CodeCache {
  private readonly purpose: string;
  private readonly unsaved: { script: Script; file: CacheFile }[] = [];

  /** Runs with different purposes do not share their files. */
  constructor(purpose: string) {
    this.purpose = purpose;
  }

  /** The CommonJS file at `path`, as the function that Node would make of it. */
  compile(path: string): CommonJsBody {
    const source = readFileSync(path);
    const key = [path, this.purpose, process.version, process.arch, ...process.execArgv].join();
    // V8 itself checks neither the data nor more of the source than its length.
    const file = cacheFile(key, source);
    const cachedData = file.read();
    const script = new Script(
      `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`,
      { filename: path, cachedData },
    );
    if (!cachedData || script.cachedDataRejected) this.unsaved.push({ script, file });
    return script.runInThisContext() as CommonJsBody;
  }

  /** Writes what was not in the cache, with every function that has run so far. */
  save(): void {
    for (const { script, file } of this.unsaved) file.write(() => script.createCachedData());
  }
}
