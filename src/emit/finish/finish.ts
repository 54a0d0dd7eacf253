// The last steps for the module's text: types off, format, and the map back to the spec.

import type { Options as PrettierOptions } from "prettier";
import { lastAtMost, lineStartsOf } from "../../source/source-file.js";
import type { Emitted } from "../code/embedding.js";
import type { Remember } from "./format.js";
import type { SourceMap } from "./map-comment.js";

export interface FinishOptions {
  readonly language: "ts" | "js";
  /** "esm" unless given. */
  readonly module?: "esm" | "commonjs" | undefined;
  /** False leaves the text as the templates wrote it. */
  readonly format: PrettierOptions | false;
  readonly sourceMap: boolean;
  /** Keeps the formatted run-time for other modules. */
  readonly remember?: Remember | undefined;
}

/** Throws a Fault where the spec's code cannot be part of such a module. */
export async function finishModule(
  emitted: Emitted,
  options: FinishOptions,
): Promise<{ code: string; map: SourceMap | undefined }> {
  const { language } = options;
  const isCommonJs = options.module === "commonjs";
  const typescript = isCommonJs
    ? (await import("./commonjs.js")).prepareCommonJs(emitted, language)
    : emitted.code;
  const stripped =
    language === "js"
      ? (await import("./strip-types.js")).stripTypes(typescript, isCommonJs)
      : undefined;
  const unformatted = stripped ?? typescript;
  const code = options.format ? await formatted(unformatted, emitted, options) : unformatted;
  if (!options.sourceMap) return { code, map: undefined };
  const { buildSourceMap } = await import("./source-map.js");
  return { code, map: buildSourceMap({ ...emitted, code: typescript }, stripped, code) };
}

async function formatted(
  code: string,
  emitted: Emitted,
  { language, module, format, remember }: FinishOptions,
): Promise<string> {
  const { formatModule } = await import("./format.js");
  // The steps before this one leave everything on its line.
  const lineStarts = lineStartsOf(emitted.code);
  const shared = emitted.inShape.map(({ start, end }) => ({
    from: lastAtMost(lineStarts, start),
    to: lastAtMost(lineStarts, end - 1) + 1,
  }));
  const options = {
    filepath: `lexer.${module === "commonjs" ? "c" : ""}${language}`,
    ...format,
    parser: language === "js" ? "babel" : "babel-ts",
  };
  return formatModule(code, shared, options, remember);
}
