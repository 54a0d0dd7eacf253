import type { Stats } from "./analysis/analyze.js";
import { readTextFile } from "./host/files.js";
import { checkOptions } from "./host/check-options.js";
import { compileSpec, type CompileOptions } from "./compile.js";
import type { SourceMap } from "./emit/finish/source-map.js";
import { toDiagnostic, type Diagnostic } from "./source/diagnostic.js";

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
  if (typeof source !== "string") throw new TypeError("compile takes the spec's text, as a string");
  checkOptions(options);
  const { readFile = readTextFile, sourceMap = true } = options;
  const { code, map, problems, stats } = await compileSpec(source, {
    ...options,
    readFile,
    sourceMap,
  });
  return { code, map, diagnostics: problems.map(toDiagnostic), stats };
}
