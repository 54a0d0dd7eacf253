// Callers of the library and the plugin may be JavaScript, where no type stops a wrong option.

import type { CompileOptions } from "../emit/finish/options.js";
import { SILENCEABLE_CODES } from "../source/codes.js";
import { didYouMean, quoteSource } from "../source/wording.js";
import { ADAPTERS, BACKENDS, DIALECTS } from "../spec/spec.js";

/** Whether each option says what to make of a spec, not how to read and write files. */
const IS_ABOUT_SPEC: Record<keyof CompileOptions, boolean> = {
  dialect: true,
  stream: true,
  document: true,
  backend: true,
  adapters: true,
  ignoreCase: true,
  lexCompat: true,
  posixCompat: true,
  debug: true,
  echoUnmatched: true,
  verbose: true,
  warn: true,
  allow: true,
  maxStates: true,
  filename: false,
  language: false,
  module: false,
  format: false,
  sourceMap: false,
  readFile: false,
  onProgress: false,
};

export const COMPILE_OPTION_NAMES = Object.keys(IS_ABOUT_SPEC) as (keyof CompileOptions)[];
export const SPEC_OPTION_NAMES = COMPILE_OPTION_NAMES.filter((name) => IS_ABOUT_SPEC[name]);

/** The names of flags that are far from those of their options. */
const OPTION_OF_FLAG = new Map([
  ["caseinsensitive", "ignoreCase"],
  ["caseless", "ignoreCase"],
  ["default", "echoUnmatched"],
  ["nodefault", "echoUnmatched"],
]);

/** Throws a TypeError for a wrong value, and returns a warning for each name that is not `known`. */
export function checkOptions(options: CompileOptions, known: readonly string[]): string[] {
  if (typeof options !== "object" || options === null)
    throw new TypeError("the options must be an object");
  checkValues(options);
  return Object.entries(options)
    .filter(([name, value]) => value !== undefined && !known.includes(name))
    .map(([name]) => {
      const meant = OPTION_OF_FLAG.get(name.toLowerCase().replace("-", "")) ?? name;
      const hint = didYouMean(meant, known) || `; there are ${known.join(", ")}`;
      return `the option ${quoteSource(name)} is unknown, and has no effect${hint}`;
    });
}

function checkValues(options: CompileOptions): void {
  const choices: [name: string, given: unknown, allowed: readonly string[]][] = [
    ["backend", [options.backend], BACKENDS],
    ["dialect", [options.dialect], DIALECTS],
    ["language", [options.language], ["ts", "js"]],
    ["module", [options.module], ["esm", "commonjs"]],
    ["adapters", options.adapters ?? [], ADAPTERS],
    ["allow", options.allow ?? [], SILENCEABLE_CODES],
  ];
  for (const [name, given, allowed] of choices) {
    if (!Array.isArray(given)) throw new TypeError(`${name} must be an array`);
    for (const value of given as unknown[]) {
      if (value === undefined || allowed.includes(value as string)) continue;
      const hint = typeof value === "string" ? didYouMean(value, allowed) : "";
      throw new TypeError(`${name} must be one of ${allowed.join(", ")}${hint}`);
    }
  }
  if ("adapter" in options) throw new TypeError("the option is named adapters, and is an array");
  if (options.maxStates !== undefined && !(options.maxStates >= 1)) {
    throw new TypeError("maxStates must be at least 1");
  }
}
