// For the commands that check a spec without writing its module: what that module is to have, as
// the spec's own code may use it.

import type { AnalyzeOptions } from "../analysis/options.js";
import { ADAPTERS } from "../spec/spec.js";
import { allGiven, TEXT, type FlagsOf, type FlagTable } from "./command.js";

export const MODULE_FLAGS = {
  stream: { type: "boolean", describe: "Check that the spec can be streamed" },
  document: { type: "boolean", describe: "Check that it can have a TokenDocument" },
  adapter: {
    ...TEXT,
    coerce: allGiven(ADAPTERS, "adapter"),
    describe: "Check that it can have these adapters",
  },
} as const satisfies FlagTable;

export function moduleOptionsOf(flags: FlagsOf<typeof MODULE_FLAGS>): AnalyzeOptions {
  return { stream: flags.stream, document: flags.document, adapters: flags.adapter };
}
