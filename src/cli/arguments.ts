// The command line, read by yargs.

import { createRequire } from "node:module";
import yargs, { type Argv } from "yargs";
import { didYouMean } from "../source/wording.js";
import type { Command, FlagTable } from "./command.js";
import { COMMANDS } from "./commands.js";
import { wrongCall, type ExitStatus } from "./failure.js";

/**
 * yargs drops a lone `-` and all after `--` from the positionals, and takes `--text -1` for two flags.
 * So those dashes travel as a character that no argument can hold.
 */
const DASH = "\0";

function hideDashes(words: readonly string[]): string[] {
  const isValue = (index: number): boolean => words[index - 1] === "--text";
  const end = words.findIndex((word, index) => word === "--" && !isValue(index));
  return words.flatMap((word, index) => {
    if (index === end) return [];
    const isNoFlag = word === "-" || isValue(index) || (end >= 0 && index > end);
    return isNoFlag ? word.replace(/^-/, DASH) : word;
  });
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
  given: readonly string[],
): Promise<(() => Promise<ExitStatus>) | undefined> {
  const { version } = createRequire(import.meta.url)("tslex/package.json") as { version: string };
  const words = hideDashes(given);
  const parser = yargs(words).scriptName("tslex").middleware(restoreDashes, true);
  let called: Command | undefined;
  let run: (() => Promise<ExitStatus>) | undefined;
  const refuse = (message: string): never => {
    const complaint = unknownFlag(words, called?.flags ?? {}) ?? reword(message);
    throw wrongCall(`${complaint}\nSee \`tslex --help\`.`);
  };
  for (const { usage, summary, load } of COMMANDS) {
    parser.command(
      usage,
      summary,
      async (inner) => declare(inner, (called = (await load()).command)),
      (flags) => void (run = called?.run.bind(undefined, flags as never)),
    );
  }
  await parser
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
    .fail((message: string | null, error) => refuse(message ?? error.message))
    .parseAsync()
    .catch((error: Error) => {
      // What yargs finds while it parses bypasses `fail` where a builder is asynchronous.
      if (error.name === "YError") refuse(error.message);
      throw error;
    });
  // yargs lets any flag be negated, and would hand over `false` for a name.
  const negated = words.filter((word) => word.startsWith("--no-"));
  if (run && called && unknownFlag(negated, called.flags)) refuse("");
  return run;
}

function declare(parser: Argv, { flags, positionals = {}, examples = [] }: Command): void {
  for (const [name, options] of Object.entries(positionals)) parser.positional(name, options);
  const ungrouped = Object.keys(flags).filter((name) => flags[name].group === undefined);
  parser.group(ungrouped, "Options:").options(flags).example(examples);
}

/** yargs takes the word after an unknown flag for its value, and then complains of other things. */
function unknownFlag(words: readonly string[], flags: FlagTable): string | undefined {
  const known = Object.entries(flags).flatMap(([name, { alias = [], type }]) => [
    `--${name}`,
    ...[alias].flat().map((letter) => `-${letter}`),
    ...(type === "boolean" ? [`--no-${name}`] : []),
  ]);
  known.push("--help", "-h", "--version");
  const takingValues = Object.values(flags).flatMap(({ alias = [], requiresArg }) =>
    requiresArg ? alias : [],
  );
  const flagsIn = (word: string): string[] => {
    if (word.startsWith("--")) return [word.replace(/=.*/s, "")];
    const letters = [...(/^-([a-z]+)/i.exec(word)?.[1] ?? "")];
    const last = letters.findIndex((letter) => takingValues.includes(letter));
    return letters.slice(0, last < 0 ? undefined : last + 1).map((letter) => `-${letter}`);
  };
  const flag = words.flatMap(flagsIn).find((given) => !known.includes(given));
  if (flag === undefined) return undefined;
  return `there is no flag ${flag}${flag.startsWith("--") ? didYouMean(flag, known) : ""}`;
}

function reword(complaint: string): string {
  return complaint.startsWith("Not enough non-option arguments")
    ? "name a spec, as in `tslex grammar.lex -o lexer.ts`"
    : complaint;
}
