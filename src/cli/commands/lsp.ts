import type { Command, FlagsOf, FlagTable } from "../command.js";
import { EXIT, type ExitStatus } from "../failure.js";
import { MODULE_FLAGS, moduleOptionsOf } from "../module-flags.js";
import { analyzeOptionsOf, SPEC_FLAGS, type SpecFlags } from "../spec-flags.js";

const FLAGS = {
  stdio: { type: "boolean", describe: "Talk over standard input and output, as it always does" },
  // VS Code's client adds this, and the server's library ends the process when that one ends.
  clientProcessId: { type: "string", hidden: true },
  ...MODULE_FLAGS,
} as const satisfies FlagTable;

type LspFlags = FlagsOf<typeof FLAGS> & Omit<SpecFlags, "spec">;

export const command: Command<LspFlags> = {
  flags: { ...FLAGS, ...SPEC_FLAGS, werror: { ...SPEC_FLAGS.werror, hidden: true } },
  run: lsp,
};

async function lsp(flags: LspFlags): Promise<ExitStatus> {
  const options = { ...analyzeOptionsOf({ ...flags, spec: "" }), ...moduleOptionsOf(flags) };
  const { serve } = await import("../../lsp/server.js");
  serve({ options, encoding: flags.encoding });
  return EXIT.fine;
}
