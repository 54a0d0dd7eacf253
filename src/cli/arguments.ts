// The command line. Each command's code is loaded only when it is the one to run.

import { createRequire } from "node:module";
import yargs, { type Argv, type InferredOptionTypes, type Options } from "yargs";
import { BACKENDS, type Backend } from "../spec/spec.js";
import { ENGINES, GRAPH_FORMATS, STAGES } from "../inspect/choices.js";
import { didYouMean } from "../source/wording.js";
import { ADAPTERS } from "../spec/spec.js";
import { wrongCall, type ExitStatus } from "../host/failure.js";
import { allGiven, lastGiven, SPEC_FLAGS, type SpecFlags } from "./spec-flags.js";

type FlagTable = Record<string, Options>;

const text = { type: "string", requiresArg: true, coerce: lastGiven<string> } as const;
const backend = {
  choices: BACKENDS,
  coerce: lastGiven<Backend>,
  defaultDescription: "table",
  describe: "Write the automaton as tables or as control flow",
} as const;
const debug = {
  alias: "d",
  type: "boolean",
  describe: "Log each match to standard error",
} as const;
const state = { ...text, describe: "The start condition to begin in" } as const;
const actions = {
  type: "boolean",
  default: true,
  describe: "Run the spec's code; --no-actions lists matched rules",
} as const;

function oneOf<Choice extends string>(
  choices: readonly Choice[],
): { choices: readonly Choice[]; requiresArg: true; coerce: typeof lastGiven<Choice> } {
  return { choices, requiresArg: true, coerce: lastGiven<Choice> };
}

const GENERATE_FLAGS = {
  output: {
    ...text,
    alias: "o",
    describe: "The file to write: TypeScript, or JavaScript for .js and .mjs",
  },
  stdout: { alias: "t", type: "boolean", describe: "Write to standard output, as without -o" },
  backend,
  stream: { type: "boolean", describe: "Add StreamLexer and tokenizeStream" },
  adapter: {
    ...text,
    coerce: allGiven(ADAPTERS, "adapter"),
    describe: `Add a lexer for ${ADAPTERS.join(", ")}`,
  },
  "source-map": { type: "boolean", describe: "Write FILE.map, from the actions back to the spec" },
  format: { type: "boolean", default: true, describe: "Run Prettier; --no-format skips it" },
  check: { type: "boolean", describe: "Write nothing, and exit with 1 if FILE is out of date" },
  watch: { type: "boolean", describe: "Write FILE again whenever the spec changes" },
  debug,
} as const satisfies FlagTable;

const RUN_FLAGS = {
  json: { type: "boolean", describe: "Print each token as a line of JSON" },
  actions,
  state,
  backend,
  debug,
} as const satisfies FlagTable;

const LINT_FLAGS = {
  json: { type: "boolean", describe: "Print { diagnostics, stats } to standard output" },
  actions: { ...actions, describe: "Check the spec's code; --no-actions leaves it out" },
  stream: { type: "boolean", describe: "Check that the spec can be streamed" },
} as const satisfies FlagTable;

const GRAPH_FLAGS = {
  stage: {
    ...oneOf(STAGES),
    defaultDescription: "min",
    describe: "The NFA, the DFA or the minimal DFA",
  },
  format: {
    ...oneOf(GRAPH_FORMATS),
    defaultDescription: "as FILE's ending says, or dot",
    describe: "What to write",
  },
  state: { ...text, describe: "Only this start condition" },
  rule: { ...text, describe: "Only the rule with this number, from 1" },
  output: { ...text, alias: "o", describe: "The file to write, in place of standard output" },
} as const satisfies FlagTable;

const TRACE_FLAGS = {
  engine: {
    ...oneOf(ENGINES),
    defaultDescription: "dfa",
    describe: "Show the DFA's state or the NFA's set of states",
  },
  text: { ...text, describe: "Scan this text, in place of a file" },
  actions: { ...actions, describe: "Run the spec's code; --no-actions only matches its rules" },
  state,
} as const satisfies FlagTable;

const EXPLORE_FLAGS = {
  output: { ...text, alias: "o", describe: "The page to write, in place of standard output" },
  input: { ...text, describe: "A file whose text the page opens with" },
  actions: { ...actions, describe: "Put the spec's code in the page; --no-actions leaves it out" },
  state,
} as const satisfies FlagTable;

type Flags<Table extends FlagTable> = SpecFlags & InferredOptionTypes<Table>;
export type GenerateFlags = Flags<typeof GENERATE_FLAGS>;
export type RunFlags = Flags<typeof RUN_FLAGS> & { readonly inputs: readonly string[] };
export type LintFlags = Flags<typeof LINT_FLAGS>;
export type GraphFlags = Flags<typeof GRAPH_FLAGS>;
export type ExploreFlags = Flags<typeof EXPLORE_FLAGS>;
export type TraceFlags = Flags<typeof TRACE_FLAGS> & { readonly input: string | undefined };

function withFlags<Table extends FlagTable>(parser: Argv, table: Table): Argv<Flags<Table>> {
  return parser
    .positional("spec", {
      type: "string",
      describe: "A flex, JLex or JFlex spec whose code is TypeScript",
    })
    .group(Object.keys(table), "Options:")
    .options(table)
    .options(SPEC_FLAGS) as unknown as Argv<Flags<Table>>;
}

/**
 * yargs drops a lone `-` among the positionals, and takes `--text -1` for two flags. So those dashes
 * travel as a character that no argument can hold.
 */
const DASH = "\0";

function hideDash(word: string, index: number, words: readonly string[]): string {
  return word === "-" || words[index - 1] === "--text" ? word.replace(/^-/, DASH) : word;
}

function restoreDashes(flags: Record<string, unknown>): void {
  const restore = (value: unknown): unknown =>
    typeof value === "string" ? value.replace(DASH, "-") : value;
  for (const [name, value] of Object.entries(flags)) {
    flags[name] = Array.isArray(value) ? value.map(restore) : restore(value);
  }
}

/** Returns the command to run; undefined where printing the help or the version was all. */
export async function parseArguments(
  words: readonly string[],
): Promise<(() => Promise<ExitStatus>) | undefined> {
  const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };
  let command: (() => Promise<ExitStatus>) | undefined;
  await yargs(words.map(hideDash))
    .scriptName("tslex")
    .middleware(restoreDashes, true)
    .command(
      "$0 <spec>",
      "Generate a scanner from a spec",
      (parser) =>
        withFlags(parser, GENERATE_FLAGS)
          .example("$0 grammar.lex -o lexer.ts", "Write the scanner")
          .example("$0 run grammar.lex input.txt", "See its tokens"),
      (flags) =>
        void (command = async () => (await import("./commands/generate.js")).generate(flags)),
    )
    .command(
      "run <spec> [inputs..]",
      "Scan files or standard input, and list the tokens",
      (parser) =>
        withFlags(parser, RUN_FLAGS).positional("inputs", {
          type: "string",
          array: true,
          default: [] as string[],
          defaultDescription: "standard input",
          describe: "Files to scan",
        }),
      (flags) => void (command = async () => (await import("./commands/run.js")).run(flags)),
    )
    .command(
      "lint <spec>",
      "Report what is wrong, uncovered or slow in a spec",
      (parser) => withFlags(parser, LINT_FLAGS),
      (flags) => void (command = async () => (await import("./commands/lint.js")).lint(flags)),
    )
    .command(
      "graph <spec>",
      "Draw a spec's automaton, or list its transitions",
      (parser) =>
        withFlags(parser, GRAPH_FLAGS)
          .example("$0 graph grammar.lex -o automaton.svg", "Draw the minimal DFA")
          .example("$0 graph grammar.lex --rule 3 --format table", "List one rule's"),
      (flags) => void (command = async () => (await import("./commands/graph.js")).graph(flags)),
    )
    .command(
      "trace <spec> [input]",
      "Show every step of each match, and why its rule won",
      (parser) =>
        withFlags(parser, TRACE_FLAGS)
          .positional("input", {
            type: "string",
            defaultDescription: "standard input",
            describe: "The file to scan",
          })
          .example('$0 trace grammar.lex --text "1..20"', "See why these are three tokens"),
      (flags) => void (command = async () => (await import("./commands/trace.js")).trace(flags)),
    )
    .command(
      "explore <spec>",
      "Write a page in which to try a spec, offline",
      (parser) =>
        withFlags(parser, EXPLORE_FLAGS).example(
          "$0 explore grammar.lex --input sample.txt -o page.html",
          "Then open page.html",
        ),
      (flags) =>
        void (command = async () => (await import("./commands/explore.js")).explore(flags)),
    )
    .epilogue("Exit status: 0 fine, 1 a fault in the spec or the input, 2 a wrong call.")
    .parserConfiguration({
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-positional-numbers": false,
    })
    .locale("en")
    .strict()
    .version(version)
    .alias("help", "h")
    .wrap(Math.min(100, process.stdout.columns || 100))
    .exitProcess(false)
    .fail((message: string | null, error) => {
      throw wrongCall(`${reword(message ?? error.message, words)}\nSee \`tslex --help\`.`);
    })
    .parseAsync();
  return command;
}

function reword(complaint: string, words: readonly string[]): string {
  if (complaint.startsWith("Not enough non-option arguments"))
    return "name a spec, as in `tslex grammar.lex -o lexer.ts`";
  const unknown = `--${/^Unknown argument: (.*)/.exec(complaint)?.[1]}`;
  const tables = [GENERATE_FLAGS, RUN_FLAGS, GRAPH_FLAGS, TRACE_FLAGS, EXPLORE_FLAGS, SPEC_FLAGS];
  const known = tables.flatMap((table) => Object.keys(table).map((name) => `--${name}`));
  const isMisspelt = words.includes(unknown) && !known.includes(unknown);
  return complaint + (isMisspelt ? didYouMean(unknown, known) : "");
}
