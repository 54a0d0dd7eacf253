// Flags that more than one command takes.

import { BACKENDS } from "../spec/spec.js";
import { oneOf, TEXT } from "./command.js";

export const BACKEND = {
  ...oneOf(BACKENDS),
  defaultDescription: "as the spec says, or table",
  describe: "How the scanner runs its automaton",
} as const;

export const DEBUG = {
  alias: "d",
  type: "boolean",
  describe: "Log each match to standard error",
} as const;

export const STATE = {
  ...TEXT,
  defaultDescription: "as the spec says",
  describe: "The start condition to begin in",
} as const;

export const INPUT_TEXT = { ...TEXT, describe: "Scan this text, in place of a file" } as const;

/** Each command describes it in its own words. */
export const ACTIONS = { type: "boolean", default: true } as const;
