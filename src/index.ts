import type { Stats } from "./analyze.js";
import { readTextFile } from "./cli/files.js";
import { compileSpec, type CompileOptions } from "./compile.js";
import { BACKENDS } from "./emit/backend.js";
import type { SourceMap } from "./emit/source-map.js";
import { toDiagnostic, type Diagnostic } from "./source/diagnostic.js";
import { ADAPTERS, DIALECTS } from "./spec/spec.js";

export type { CompileOptions, Diagnostic, SourceMap, Stats };

export interface CompileResult {
  /** The scanner's module; undefined if the spec has an error. */
  code: string | undefined;
  /** From the module's actions back to the spec; undefined with `sourceMap: false` too. */
  map: SourceMap | undefined;
  diagnostics: Diagnostic[];
  stats: Stats;
}

/** Compiles a spec's text. A faulty spec does not throw; only a wrong call does. */
export async function compile(
  source: string,
  options: CompileOptions = {},
): Promise<CompileResult> {
  checkCall(source, options);
  const { readFile = readTextFile, sourceMap = true } = options;
  const { code, map, problems, stats } = await compileSpec(source, {
    ...options,
    readFile,
    sourceMap,
  });
  return { code, map, diagnostics: problems.map(toDiagnostic), stats };
}

function checkCall(source: unknown, options: CompileOptions): void {
  if (typeof source !== "string") throw new TypeError("compile takes the spec's text, as a string");
  const choices: [name: string, given: readonly unknown[], allowed: readonly unknown[]][] = [
    ["backend", [options.backend], BACKENDS],
    ["dialect", [options.dialect], DIALECTS],
    ["language", [options.language], ["ts", "js"]],
    ["adapters", options.adapters ?? [], ADAPTERS],
  ];
  for (const [name, given, allowed] of choices) {
    if (given.every((value) => value === undefined || allowed.includes(value))) continue;
    throw new TypeError(`${name} must be one of ${allowed.join(", ")}`);
  }
  if (options.maxStates !== undefined && !(options.maxStates >= 1)) {
    throw new TypeError("maxStates must be at least 1");
  }
}
