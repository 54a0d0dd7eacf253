// The whole pipeline: spec text in, module text out.

import { analyze, type Report } from "./analysis/analyze.js";
import type { CompileOptions } from "./emit/finish/options.js";
import { finishModule } from "./emit/finish/finish.js";
import type { Remember } from "./emit/finish/format.js";
import { emitModule } from "./emit/module/module.js";
import type { SourceMap } from "./emit/finish/map-comment.js";
import { Fault, Problems } from "./source/problems.js";
import { withoutFolders } from "./source/source-file.js";
import type { Backend } from "./spec/spec.js";

export interface Compilation extends Report {
  /** Undefined if the spec has an error. */
  readonly code: string | undefined;
  readonly map: SourceMap | undefined;
}

export async function compileSpec(
  source: string,
  options: CompileOptions,
  remember?: Remember,
): Promise<Compilation> {
  const { language = "ts", module, format = true, sourceMap = false } = options;
  const report = analyze(source, options);
  const failed = { ...report, code: undefined, map: undefined };
  if (report.analysis === undefined) return failed;
  const { options: own, rulesMarker } = report.analysis.spec;
  const command = commandFor(options, own.writtenBackend);
  const emitted = emitModule(report.analysis, { backend: own.backend ?? "table", command });
  try {
    const finishing = {
      language,
      module,
      sourceMap,
      remember,
      format: format === true ? {} : format,
    };
    return { ...report, ...(await finishModule(emitted, finishing)) };
  } catch (error) {
    const problems = new Problems();
    const tooDeep = "some of this spec's code nests too deeply to be turned into JavaScript";
    if (error instanceof Fault) problems.error(error.code, error.span, error.advice);
    else if (error instanceof RangeError) problems.error("limit", rulesMarker, tooDeep);
    else throw error;
    return { ...failed, analysis: undefined, problems: [...report.problems, ...problems.list] };
  }
}

/** Only what shapes the scanner, and no folders, so that the module is the same on every machine. */
function commandFor(options: CompileOptions, specsBackend: Backend = "table"): string {
  const name = withoutFolders(options.filename ?? "<spec>");
  const words = [
    `tslex ${name.includes(" ") ? `"${name}"` : name} -o <this file>`,
    options.dialect && `--dialect ${options.dialect}`,
    options.backend && options.backend !== specsBackend && `--backend ${options.backend}`,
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
