// The flags that say how to read a spec, which every command that reads one takes.

import type { AnalyzeOptions } from "../analysis/analyze.js";
import { DEFAULT_MAX_STATES } from "../grammar/limits.js";
import { SILENCEABLE_CODES } from "../source/codes.js";
import { isKnownEncoding } from "../source/decode.js";
import { figure } from "../source/wording.js";
import { DIALECTS, type Backend } from "../spec/spec.js";
import { allGiven, lastGiven, oneOf, TEXT, type FlagsOf, type FlagTable } from "./command.js";
import { wrongCall } from "./failure.js";

const reading = "Reading the spec:";
const warnings = "Warnings:";

export const SPEC_POSITIONAL = {
  spec: { type: "string", describe: "A flex, JLex or JFlex spec whose code is TypeScript" },
} as const;

export const SPEC_FLAGS = {
  dialect: {
    group: reading,
    ...oneOf(DIALECTS),
    describe: "Whose syntax it has, if not as its layout and name suggest",
  },
  encoding: {
    group: reading,
    ...TEXT,
    describe: "Of files that are not UTF-8 and have no byte order mark",
  },
  "case-insensitive": { group: reading, alias: "i", type: "boolean", describe: "Ignore case" },
  default: { group: reading, type: "boolean", describe: "Echo unmatched input, as flex does" },
  nodefault: {
    group: reading,
    alias: "s",
    type: "boolean",
    describe: "Throw on it, whatever the spec says",
  },
  "lex-compat": {
    group: reading,
    alias: "l",
    type: "boolean",
    describe: "Read patterns as AT&T lex does",
  },
  "posix-compat": {
    group: reading,
    alias: "X",
    type: "boolean",
    describe: "Read ab{2} as (ab){2}",
  },
  "max-states": {
    group: reading,
    type: "number",
    requiresArg: true,
    coerce: lastGiven<number>,
    defaultDescription: figure(DEFAULT_MAX_STATES),
    describe: "The most DFA states to build; other limits grow with it",
  },
  verbose: {
    group: warnings,
    alias: "v",
    type: "boolean",
    describe: "Add sizes, uncovered input and back-ups",
  },
  nowarn: { group: warnings, alias: "w", type: "boolean", describe: "Silence all warnings" },
  allow: {
    group: warnings,
    type: "string",
    requiresArg: true,
    coerce: allGiven(SILENCEABLE_CODES, "warning code"),
    describe: "Silence the warnings with these codes",
  },
  werror: { group: warnings, type: "boolean", describe: "Fail if there is a warning" },
} as const satisfies FlagTable;

export type SpecFlags = FlagsOf<typeof SPEC_FLAGS> & {
  readonly spec: string;
  /** Only some commands take it. */
  readonly backend?: Backend | undefined;
};

export function analyzeOptionsOf(flags: SpecFlags): AnalyzeOptions {
  const maxStates = flags["max-states"];
  if (maxStates !== undefined && !(Number.isInteger(maxStates) && maxStates >= 1)) {
    throw wrongCall("--max-states takes a whole number from 1 up");
  }
  if (flags.encoding !== undefined && !isKnownEncoding(flags.encoding)) {
    throw wrongCall(
      `there is no encoding "${flags.encoding}"; try latin1, utf-16le, shift_jis or another WHATWG name`,
    );
  }
  return {
    filename: flags.spec,
    dialect: flags.dialect,
    backend: flags.backend,
    ignoreCase: flags["case-insensitive"],
    echoUnmatched: flags.nodefault ? false : flags.default,
    lexCompat: flags["lex-compat"],
    posixCompat: flags["posix-compat"],
    maxStates,
    verbose: flags.verbose,
    warn: !flags.nowarn,
    allow: flags.allow,
  };
}
