// Most of a module is the run-time, which is the same for many specs. So Prettier is given only the
// rest, with a placeholder, and the run-time is laid out by itself, if it has to be at all.

import { createRequire } from "node:module";
import type { Options } from "prettier";
import { runPrettier, version } from "./prettier.js";

/** Gives what `make` does, which depends on nothing but `input`, perhaps from an earlier run. */
export type Remember = (input: string, make: () => Promise<string>) => Promise<string>;

/** Whole declarations that are none of the spec's, by their first line and the one after them. */
export interface SharedLines {
  readonly from: number;
  readonly to: number;
}

/** The values under which the run-time was laid out when tslex was built. */
const AS_BUILT: Readonly<Record<string, unknown>> = {
  parser: "babel-ts",
  filepath: "lexer.ts",
  embeddedLanguageFormatting: "off",
  requirePragma: false,
  insertPragma: false,
  printWidth: 80,
  tabWidth: 2,
  useTabs: false,
  endOfLine: "lf",
  semi: true,
  singleQuote: false,
  trailingComma: "all",
  bracketSpacing: true,
  arrowParens: "always",
};

export async function formatModule(
  code: string,
  shared: readonly SharedLines[],
  given: Options,
  remember: Remember = (_, make) => make(),
): Promise<string> {
  const options: Options = {
    ...given,
    // The name's ending says whether to try reading JSX, and whether `<T>` must become `<T,>`.
    filepath: `lexer${/\.[cm]?[jt]sx?$/.exec(given.filepath ?? "")?.[0] ?? ".ts"}`,
    plugins: undefined,
    // Or it would reformat the CSS, HTML and GraphQL in the spec's templates.
    embeddedLanguageFormatting: "off",
    requirePragma: false,
  };
  let marker = "yyShared";
  while (code.includes(marker)) marker += "_";
  const lines = code.split("\n");
  const parts: string[] = [];
  const isRanged = options.rangeStart !== undefined || options.rangeEnd !== undefined;
  for (const { from, to } of isRanged ? [] : shared.toReversed()) {
    const text = lines.splice(from, to - from, `${marker}${parts.length};`).join("\n");
    parts.push(await layOut(text, { ...options, insertPragma: false }, remember));
  }
  try {
    const formatted = await runPrettier(lines.join("\n"), options);
    return formatted.replace(new RegExp(`${marker}(\\d+);?`, "g"), (_, index) => parts[+index]);
  } catch (error) {
    // Prettier runs out of stack on code that engines still take, such as a thousand `else if`s.
    if (error instanceof RangeError) return code;
    throw error;
  }
}

async function layOut(text: string, options: Options, remember: Remember): Promise<string> {
  const isAsBuilt =
    Object.entries(options).every(
      ([name, value]) => value === undefined || value === AS_BUILT[name],
    ) && version === createRequire(import.meta.url)("#assets/prettier-version.json");
  if (isAsBuilt) return text;
  const input = JSON.stringify([version, options, text]);
  return (await remember(input, () => runPrettier(text, options))).trimEnd();
}
