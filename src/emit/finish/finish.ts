// The last steps for the module's text: types off, format, and the map back to the spec.

import type { Options as PrettierOptions } from "prettier";
import type { SourceMap } from "./map-comment.js";
import type { Emitted } from "./origins.js";
import { runPrettier } from "./prettier.js";

export interface FinishOptions {
  readonly language: "ts" | "js";
  /** "esm" unless given. */
  readonly module?: "esm" | "commonjs" | undefined;
  /** False leaves the text as the templates wrote it. */
  readonly format: PrettierOptions | false;
  readonly sourceMap: boolean;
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
  const code = options.format ? await formatCode(unformatted, options) : unformatted;
  if (!options.sourceMap) return { code, map: undefined };
  const { buildSourceMap } = await import("./source-map.js");
  return { code, map: buildSourceMap({ ...emitted, code: typescript }, stripped, code) };
}

async function formatCode(
  code: string,
  { language, module, format }: FinishOptions,
): Promise<string> {
  const options = { ...format };
  const formatting = runPrettier(code, {
    ...options,
    parser: language === "js" ? "babel" : "babel-ts",
    // The name's ending says whether to try reading JSX, and whether `<T>` must become `<T,>`.
    filepath: options.filepath ?? `lexer.${module === "commonjs" ? "c" : ""}${language}`,
    // Or it would reformat the CSS, HTML and GraphQL in the spec's templates.
    embeddedLanguageFormatting: "off",
    requirePragma: false,
  });
  return formatting.catch((error: unknown) => {
    // Prettier runs out of stack on code that engines still take, such as a thousand `else if`s.
    if (error instanceof RangeError) return code;
    throw error;
  });
}
