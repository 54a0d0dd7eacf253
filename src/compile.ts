// The whole pipeline: spec text in, module text out.

import type { Options as PrettierOptions } from "prettier";
import { analyze, type AnalyzeOptions, type Report } from "./analysis/analyze.js";
import { finishModule } from "./emit/finish/finish.js";
import { emitModule } from "./emit/module/module.js";
import type { SourceMap } from "./emit/finish/source-map.js";
import { Problems } from "./source/problems.js";
import { withoutFolders } from "./source/source-file.js";

export interface CompileOptions extends AnalyzeOptions {
  /** Prettier's options for the module, or false to skip Prettier. */
  format?: boolean | PrettierOptions | undefined;
  /** Whether to make `map`. */
  sourceMap?: boolean | undefined;
}

export interface Compilation extends Report {
  /** Undefined if the spec has an error. */
  readonly code: string | undefined;
  readonly map: SourceMap | undefined;
}

export async function compileSpec(source: string, options: CompileOptions): Promise<Compilation> {
  const { language = "ts", format = true, sourceMap = false } = options;
  const report = analyze(source, options);
  const failed = { ...report, code: undefined, map: undefined };
  if (report.analysis === undefined) return failed;
  const backend = report.analysis.spec.options.backend ?? "table";
  const emitted = emitModule(report.analysis, { backend, command: commandFor(options) });
  try {
    const finishing = { language, sourceMap, format: format === true ? {} : format };
    return { ...report, ...(await finishModule(emitted, finishing)) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const problems = new Problems();
    const message = "some of this spec's code nests too deeply to be turned into JavaScript";
    problems.error("limit", report.analysis.spec.rulesMarker, message);
    return { ...failed, analysis: undefined, problems: [...report.problems, ...problems.list] };
  }
}

/** Only what shapes the scanner, and no folders, so that the module is the same on every machine. */
function commandFor(options: CompileOptions): string {
  const name = withoutFolders(options.filename ?? "<spec>");
  const words = [
    `tslex ${name.includes(" ") ? `"${name}"` : name} -o <this file>`,
    options.dialect && `--dialect ${options.dialect}`,
    options.backend && options.backend !== "table" && `--backend ${options.backend}`,
    options.stream && "--stream",
    options.document && "--document",
    ...(options.adapters ?? []).map((adapter) => `--adapter ${adapter}`),
    options.ignoreCase && "-i",
    options.lexCompat && "-l",
    options.posixCompat && "-X",
    options.debug && "-d",
    options.echoUnmatched !== undefined && (options.echoUnmatched ? "--default" : "-s"),
    options.maxStates !== undefined && `--max-states ${options.maxStates}`,
    options.format === false && "--no-format",
  ];
  return words.filter(Boolean).join(" ");
}
