// One spec's TypeScript, kept between one version of the spec and the next.

import { resolve } from "node:path";
import type { Problem } from "../../source/problems.js";
import type { InstalledTypeScript } from "./installed.js";
import type { TypeService } from "./service.js";
import { configFor } from "./tsconfig.js";
import { typeProblems } from "./type-problems.js";
import type { TypedModule } from "./typed-module.js";

/** That a CommonJS file cannot have `import` and `export` under `verbatimModuleSyntax`. */
const NEEDS_MTS: ReadonlySet<number> = new Set([1286, 1287, 1295]);

export class Checker {
  private readonly typeScript: InstalledTypeScript;
  private readonly specPath: string;
  private readonly isAbandoned: () => boolean;
  private ending = ".ts";
  private service: TypeService | undefined;

  constructor(typeScript: InstalledTypeScript, specPath: string, isAbandoned = () => false) {
    this.typeScript = typeScript;
    this.specPath = resolve(specPath);
    this.isAbandoned = isAbandoned;
  }

  /** The module stands beside its spec, so that its imports start from the spec's folder. */
  async serviceFor(module: TypedModule): Promise<TypeService> {
    const path = this.specPath + this.ending;
    this.service ??= await startService(this.typeScript, path, this.isAbandoned);
    await this.service.update(module.text);
    return this.service;
  }

  async check(module: TypedModule, known: readonly Problem[]): Promise<Problem[]> {
    // Without a `%%`, what was taken for code may be anything.
    if (module.spec.sectionMarkers.length === 0) return [];
    const faults = await (await this.serviceFor(module)).faults();
    if (this.ending === ".mts" || !faults.some(({ code }) => NEEDS_MTS.has(code)))
      return typeProblems(faults, module, known);
    // Such a project can only have the module as an .mts file.
    this.close();
    this.ending = ".mts";
    return this.check(module, known);
  }

  async noteChanges(uris: readonly string[]): Promise<void> {
    await this.service?.noteChanges(uris);
  }

  close(): void {
    this.service?.close();
    this.service = undefined;
  }
}

/** Once `isAbandoned` says so, a question may throw in place of its answer. */
async function startService(
  typeScript: InstalledTypeScript,
  modulePath: string,
  isAbandoned: () => boolean,
): Promise<TypeService> {
  const config = configFor(modulePath, typeScript.major);
  if (typeScript.major < 7) {
    const { LibraryService } = await import("./library-service.js");
    return new LibraryService(typeScript, config, modulePath, isAbandoned);
  }
  const { NativeService } = await import("./native-service.js");
  return NativeService.start(typeScript, config, modulePath);
}
