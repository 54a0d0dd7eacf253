import { analyze } from "../../analysis/analyze.js";
import { toDiagnostic } from "../../source/diagnostic.js";
import type { Command, FlagsOf, FlagTable } from "../command.js";
import { EXIT, type ExitStatus } from "../failure.js";
import { hasPassed, printReport, processSpec } from "../open-spec.js";
import { print } from "../output.js";
import { ACTIONS } from "../shared-flags.js";
import { SPEC_FLAGS, SPEC_POSITIONAL, type SpecFlags } from "../spec-flags.js";

const FLAGS = {
  json: { type: "boolean", describe: "Print { diagnostics, stats } to standard output" },
  actions: { ...ACTIONS, describe: "Check the spec's code; --no-actions leaves it out" },
  stream: { type: "boolean", describe: "Check that the spec can be streamed" },
} as const satisfies FlagTable;

type LintFlags = FlagsOf<typeof FLAGS> & SpecFlags;

export const command: Command<LintFlags> = {
  flags: { ...FLAGS, ...SPEC_FLAGS },
  positionals: SPEC_POSITIONAL,

  run: lint,
};

async function lint(flags: LintFlags): Promise<ExitStatus> {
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
