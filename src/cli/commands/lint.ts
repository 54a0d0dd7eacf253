import { analyze } from "../../analysis/analyze.js";
import { toDiagnostic } from "../../source/diagnostic.js";
import type { LintFlags } from "../arguments.js";
import { EXIT, type ExitStatus } from "../../host/failure.js";
import { hasPassed, printReport, processSpec } from "../open-spec.js";
import { print } from "../output.js";

export async function lint(flags: LintFlags): Promise<ExitStatus> {
  const report = await processSpec(flags, (source, options) =>
    analyze(
      source,
      { ...options, verbose: true, stream: flags.stream },
      { ignoreCode: !flags.actions },
    ),
  );
  if (flags.json) {
    const diagnostics = report.problems.map(toDiagnostic);
    await print(`${JSON.stringify({ diagnostics, stats: report.stats }, undefined, 2)}\n`);
  } else {
    printReport(report, flags);
  }
  return hasPassed(report, flags) ? EXIT.fine : EXIT.fault;
}
