// The commands. Each one's flags and code are loaded only when it is the one that is called.

import type { Command } from "./command.js";

export interface CommandEntry {
  /** In yargs' notation, where `$0` is the command that has no name. */
  readonly usage: string;
  readonly summary: string;
  readonly load: () => Promise<{ command: Command }>;
}

export const COMMANDS: readonly CommandEntry[] = [
  {
    usage: "$0 <spec>",
    summary: "Generate a scanner from a spec",
    load: () => import("./commands/generate.js"),
  },
  {
    usage: "run <spec> [inputs..]",
    summary: "Scan files or standard input, and list the tokens",
    load: () => import("./commands/run.js"),
  },
  {
    usage: "lint <spec>",
    summary: "Report what is wrong, uncovered or slow in a spec",
    load: () => import("./commands/lint.js"),
  },
  {
    usage: "graph <spec>",
    summary: "Draw a spec's automaton, or list its transitions",
    load: () => import("./commands/graph.js"),
  },
  {
    usage: "trace <spec> [input]",
    summary: "Show every step of each match, and why its rule won",
    load: () => import("./commands/trace.js"),
  },
  {
    usage: "explore <spec>",
    summary: "Write a page in which to try a spec, offline",
    load: () => import("./commands/explore.js"),
  },
  {
    usage: "lsp",
    summary: "Start a language server for specs",
    load: () => import("./commands/lsp.js"),
  },
];

export const COMMAND_NAMES = COMMANDS.flatMap(({ usage }) => /^[a-z]+/.exec(usage) ?? []);
