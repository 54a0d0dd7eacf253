import { analyze } from "../../analysis/analyze.js";
import { toDiagnostic } from "../../source/diagnostic.js";
import type { Command, FlagsOf, FlagTable } from "../command.js";
import { EXIT, wrongCall, type ExitStatus } from "../failure.js";
import { MODULE_FLAGS, moduleOptionsOf } from "../module-flags.js";
import { hasPassed, printReport, processSpec } from "../open-spec.js";
import { print } from "../output.js";
import { ACTIONS } from "../common-flags.js";
import { SPEC_FLAGS, SPEC_POSITIONAL, type SpecFlags } from "../spec-flags.js";

const FLAGS = {
  json: { type: "boolean", describe: "Print { diagnostics, stats } to standard output" },
  actions: { ...ACTIONS, describe: "Check the spec's code; --no-actions leaves it out" },
  types: { type: "boolean", describe: "Type-check that code with the project's TypeScript" },
  ...MODULE_FLAGS,
} as const satisfies FlagTable;

type LintFlags = FlagsOf<typeof FLAGS> & SpecFlags;

export const command: Command<LintFlags> = {
  flags: { ...FLAGS, ...SPEC_FLAGS },
  positionals: SPEC_POSITIONAL,

  run: lint,
};

async function lint(flags: LintFlags): Promise<ExitStatus> {
  if (flags.types && !flags.actions)
    throw wrongCall("--types checks the code that --no-actions leaves out; give one of them");
  const report = await processSpec(flags, async (source, given) => {
    const options = { ...given, ...moduleOptionsOf(flags), verbose: true };
    const own = analyze(source, options, { ignoreCode: !flags.actions });
    return flags.types ? (await import("../check-types.js")).checkTypes(source, options, own) : own;
  });
  if (flags.json) {
    const diagnostics = report.problems.map(toDiagnostic);
    await print(`${JSON.stringify({ diagnostics, stats: report.stats }, undefined, 2)}\n`);
  } else {
    printReport(report, flags);
  }
  return hasPassed(report, flags) ? EXIT.fine : EXIT.fault;
}
