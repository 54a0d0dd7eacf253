// Lets a bundler import a spec as if it were its scanner. The files beside this one say so in each
// bundler's terms. Specs are loaded, not transformed: a bundler would decode any file as UTF-8.

import { compileSpec } from "../compile.js";
import type { SourceMap } from "../emit/finish/map-comment.js";
import type { CompileOptions } from "../emit/finish/options.js";
import { checkOptions, SPEC_OPTION_NAMES } from "../host/check-options.js";
import { readTextFile } from "../host/files.js";
import { PrettierConfigError, prettierOptionsFor } from "../host/prettier-config.js";
import { WriteError, writeFiles } from "../host/write-files.js";
import { isKnownEncoding } from "../source/decode.js";
import type { Problem } from "../source/problems.js";
import { renderProblems } from "../source/render.js";
import { positionOf } from "../source/source-file.js";
import { specTest } from "./include.js";
import type { PluginOptions } from "./options.js";

export const NAME = "tslex";

/** In Rollup's form, where columns count from 0. */
export interface Message {
  readonly message: string;
  readonly loc?: { file: string; line: number; column: number };
}

export type Loaded =
  | { readonly code: string; readonly map: SourceMap; readonly warnings: readonly Message[] }
  | { readonly error: Message };

export interface SpecLoader {
  /** About the options, for the start of each build. */
  readonly warnings: readonly string[];
  readonly isSpec: (path: string) => boolean;
  /** `watch` hears of each file before it is read, even of one that is missing. */
  readonly load: (path: string, watch: (file: string) => void) => Promise<Loaded>;
}

export function specLoader(options: PluginOptions = {}): SpecLoader {
  const warnings = checkOptions(options, ["include", "encoding", "types", ...SPEC_OPTION_NAMES]);
  const { include, encoding, warn = true } = options;
  if (encoding !== undefined && !isKnownEncoding(encoding))
    throw new TypeError(`there is no encoding "${encoding}"`);
  return {
    warnings: warn ? warnings : [],
    isSpec: specTest(include),
    load: (path, watch) => load(path, options, watch),
  };
}

async function load(
  path: string,
  given: PluginOptions,
  watch: (file: string) => void,
): Promise<Loaded> {
  const readFile = (file: string): string => {
    watch(file);
    return readTextFile(file, given.encoding);
  };
  let source: string;
  try {
    source = readFile(path);
  } catch (error) {
    return { error: { message: `cannot read ${path}: ${(error as Error).message}` } };
  }
  const options = { ...given, filename: path, module: "esm", readFile } as const;
  const { code, map, problems } = await compileSpec(source, {
    ...options,
    language: "js",
    format: false,
    sourceMap: true,
  });
  if (code === undefined || map === undefined)
    return { error: toMessage(problems.filter(({ severity }) => severity === "error")) };
  try {
    if (given.types) await writeTypes(`${path}.ts`, source, options);
  } catch (error) {
    if (!(error instanceof PrettierConfigError || error instanceof WriteError)) throw error;
    return { error: { message: error.message } };
  }
  return { code, map, warnings: problems.map((problem) => toMessage([problem])) };
}

async function writeTypes(path: string, source: string, options: CompileOptions): Promise<void> {
  const format = await prettierOptionsFor(path);
  const { code } = await compileSpec(source, {
    ...options,
    language: "ts",
    format,
    sourceMap: false,
  });
  if (code !== undefined) writeFiles(new Map([[path, code]]));
}

function toMessage(problems: readonly Problem[]): Message {
  const { span } = problems[0];
  const { line, column } = positionOf(span);
  return {
    message: renderProblems(problems).trimEnd(),
    loc: { file: span.file.name, line, column: column - 1 },
  };
}

/** Bundlers print an error's stack, and the plugin's own says nothing about a spec. */
export function toError(message: Message): Error {
  return Object.assign(new Error(), message, { id: message.loc?.file, stack: "" });
}
