// Lets a bundler import a spec as if it were its scanner. The files beside this one hand the plugin
// to each bundler.

import { createUnplugin, type UnpluginInstance } from "unplugin";
import { checkOptions } from "../host/check-options.js";
import { readTextFile, writeFiles } from "../host/files.js";
import { prettierOptionsFor } from "../host/prettier-config.js";
import { compileSpec } from "../compile.js";
import type { Problem } from "../source/problems.js";
import { renderProblems } from "../source/render.js";
import { positionOf } from "../source/source-file.js";
import type { PluginOptions } from "./options.js";

const SPEC_FILES = /\.(?:lex|ll?|j?flex)$/;

export const plugin: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin<
  PluginOptions | undefined,
  false
>(({ include = SPEC_FILES, encoding, types = false, ...compileOptions }: PluginOptions = {}) => ({
  name: "tslex",
  enforce: "pre",
  // A spec's ending tells esbuild nothing.
  esbuild: { loader: "js" },
  // Loaded, not transformed: a bundler would decode the file as UTF-8 whatever it is.
  load: {
    filter: { id: include },
    async handler(path) {
      checkOptions(compileOptions);
      const readFile = (file: string): string => {
        this.addWatchFile(file);
        return readTextFile(file, encoding);
      };
      let source: string;
      try {
        source = readFile(path);
      } catch (error) {
        throw withoutStack(new Error(`cannot read ${path}: ${(error as Error).message}`));
      }
      const options = { ...compileOptions, filename: path, readFile };
      const { code, map, problems } = await compileSpec(source, {
        ...options,
        language: "js",
        format: false,
        sourceMap: true,
      });
      if (code === undefined) {
        const errors = problems.filter(({ severity }) => severity === "error");
        const error = withoutStack(Object.assign(new Error(), toMessage(errors)));
        this.error(error);
        // Where reporting an error does not end the load, nothing is to be made of the spec.
        return { code: `throw new Error(${JSON.stringify(error.message)});` };
      }
      for (const problem of problems) this.warn(toMessage([problem]));
      if (types) {
        const typed = await compileSpec(source, {
          ...options,
          format: await prettierOptionsFor(`${path}.ts`),
        });
        if (typed.code !== undefined) writeFiles(new Map([[`${path}.ts`, typed.code]]));
      }
      return { code, map };
    },
  },
}));

function toMessage(problems: readonly Problem[]): {
  message: string;
  id: string;
  loc: { file: string; line: number; column: number };
} {
  const { span } = problems[0];
  const { line, column } = positionOf(span);
  const file = span.file.name;
  return {
    message: renderProblems(problems).trimEnd(),
    id: file,
    loc: { file, line, column: column - 1 },
  };
}

/** Bundlers print an error's stack, and the plugin's own says nothing about a spec. */
function withoutStack(error: Error): Error {
  error.stack = "";
  return error;
}
