// Callers of the library and the plugin may be JavaScript, where no type stops a wrong option.

import type { CompileOptions } from "../compile.js";
import { BACKENDS } from "../spec/spec.js";
import { SILENCEABLE_CODES } from "../source/codes.js";
import { ADAPTERS, DIALECTS } from "../spec/spec.js";

export function checkOptions(options: CompileOptions): void {
  const choices: [name: string, given: unknown, allowed: readonly unknown[]][] = [
    ["backend", [options.backend], BACKENDS],
    ["dialect", [options.dialect], DIALECTS],
    ["language", [options.language], ["ts", "js"]],
    ["adapters", options.adapters ?? [], ADAPTERS],
    ["allow", options.allow ?? [], SILENCEABLE_CODES],
  ];
  for (const [name, given, allowed] of choices) {
    if (!Array.isArray(given)) throw new TypeError(`${name} must be an array`);
    if (given.every((value) => value === undefined || allowed.includes(value))) continue;
    throw new TypeError(`${name} must be one of ${allowed.join(", ")}`);
  }
  if ("adapter" in options) throw new TypeError("the option is named adapters, and is an array");
  if (options.maxStates !== undefined && !(options.maxStates >= 1)) {
    throw new TypeError("maxStates must be at least 1");
  }
}
