// What a file in commands/ exports, and the pieces that its flags are made of.

import type { InferredOptionTypes, Options, PositionalOptions } from "yargs";
import { didYouMean } from "../source/wording.js";
import { wrongCall, type ExitStatus } from "./failure.js";

export type FlagTable = Record<string, Options>;

/** What a command is given for the flags in `Table`. */
export type FlagsOf<Table extends FlagTable> = InferredOptionTypes<Table>;

type Positional = PositionalOptions & Pick<Options, "defaultDescription">;

export interface Command<Flags = never> {
  readonly flags: FlagTable;
  /** The arguments that the command's usage line names. */
  readonly positionals?: Readonly<Record<string, Positional>>;
  readonly examples?: readonly [call: string, effect: string][];
  readonly run: (flags: Flags) => Promise<ExitStatus>;
}

/** yargs makes a list of a flag that is given twice; the last one is meant. */
export function lastGiven<Value>(value: Value | Value[]): Value {
  return Array.isArray(value) ? value[value.length - 1] : value;
}

/** For a flag that may be repeated, or take a list with commas. */
export function allGiven<Name extends string>(
  known: readonly Name[],
  what: string,
): (value: string | string[]) => Name[] {
  return (value) =>
    [value]
      .flat()
      .flatMap((list) => list.split(","))
      .map((written) => {
        const name = known.find((candidate) => candidate === written);
        if (name !== undefined) return name;
        const hint = didYouMean(written, known) || `; choose from ${known.join(", ")}`;
        throw wrongCall(`there is no ${what} "${written}"${hint}`);
      });
}

export const TEXT = { type: "string", requiresArg: true, coerce: lastGiven<string> } as const;

export function oneOf<Choice extends string>(
  choices: readonly Choice[],
): { choices: readonly Choice[]; requiresArg: true; coerce: typeof lastGiven<Choice> } {
  return { choices, requiresArg: true, coerce: lastGiven<Choice> };
}
