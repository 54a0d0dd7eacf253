import { analyze, type Report } from "../analysis/analyze.js";
import type { Analysis } from "../lint/analysis.js";
import { EXIT, wrongCall, type ExitStatus } from "./failure.js";
import { printReport, processSpec } from "./open-spec.js";
import { print, saveFiles } from "./output.js";
import type { SpecFlags } from "./spec-flags.js";

/**
 * Makes one text from a spec whose code need not be TypeScript, and writes it to the file that `-o`
 * names, or else to standard output.
 */
export async function deriveFromSpec(
  flags: SpecFlags & { readonly output: string | undefined },
  make: (analysis: Analysis) => Promise<string>,
): Promise<ExitStatus> {
  const { output } = flags;
  if (output === "") throw wrongCall("-o needs a file's name");
  const sources = [flags.spec];
  const report: Report = await processSpec(
    flags,
    (source, options) => analyze(source, options, { ignoreCode: true }),
    (path) => sources.push(path),
  );
  if (!printReport(report, flags) || report.analysis === undefined) return EXIT.fault;
  const text = await make(report.analysis);
  if (output === undefined || output === "-") await print(text);
  else saveFiles(new Map([[output, text]]), sources);
  return EXIT.fine;
}
