// The last steps for the module's text: types off, format, and the map back to the spec.

import type { Options as PrettierOptions, Plugin } from "prettier";
import type { Origin } from "../code/embedding.js";
import type { SourceMap } from "./source-map.js";

export interface FinishOptions {
  readonly language: "ts" | "js";
  /** False leaves the text as the templates wrote it. */
  readonly format: PrettierOptions | false;
  readonly sourceMap: boolean;
}

export async function finishModule(
  emitted: { code: string; origins: readonly Origin[] },
  options: FinishOptions,
): Promise<{ code: string; map: SourceMap | undefined }> {
  const stripped =
    options.language === "js"
      ? (await import("./strip-types.js")).stripTypes(emitted.code)
      : undefined;
  const unformatted = stripped ?? emitted.code;
  const code = options.format ? await format(unformatted, options.format) : unformatted;
  if (!options.sourceMap) return { code, map: undefined };
  const { buildSourceMap } = await import("./source-map.js");
  return { code, map: buildSourceMap(emitted, stripped, code) };
}

async function format(code: string, options: PrettierOptions): Promise<string> {
  const [prettier, babel, estree] = await Promise.all([
    import("prettier/standalone"),
    import("prettier/plugins/babel"),
    import("prettier/plugins/estree"),
  ]);
  const formatting = prettier.format(code, {
    ...options,
    parser: "babel-ts",
    // A name that ends in .ts spares Prettier a first try at reading the file as JSX.
    filepath: "lexer.ts",
    plugins: [babel, estree as Plugin],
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

export function withInlineMap(code: string, map: SourceMap): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}\n`;
}
