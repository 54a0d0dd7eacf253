import type { Stats } from "./analysis/stats.js";
import { readTextFile } from "./host/files.js";
import { checkOptions, COMPILE_OPTION_NAMES } from "./host/check-options.js";
import { compileSpec } from "./compile.js";
import type { CompileOptions } from "./emit/finish/options.js";
import type { SourceMap } from "./emit/finish/map-comment.js";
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
  const warnings = checkOptions(options, COMPILE_OPTION_NAMES);
  const { filename = "<spec>", readFile = readTextFile, sourceMap = true, warn = true } = options;
  const { code, map, problems, stats } = await compileSpec(source, {
    ...options,
    readFile,
    sourceMap,
  });
  const diagnostics = [
    ...(warn ? warnings : []).map((message) => optionWarning(message, filename)),
    ...problems.map(toDiagnostic),
  ];
  return { code, map, diagnostics, stats };
}

/** An option has no place in the spec, so the warning stands at its start. */
function optionWarning(message: string, file: string): Diagnostic {
  const place = { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
  return { severity: "warning", code: "unknown-option", message, ...place, related: [] };
}
