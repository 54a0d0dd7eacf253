import type { Options, Plugin } from "prettier";
import * as babel from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import * as prettier from "prettier/standalone";

/** It is exported, but left out of the declarations. */
export const { version } = prettier as unknown as { version: string };

/** Prettier with only its parts for JavaScript, in place of any plugins that `options` name. */
export function runPrettier(code: string, options: Options): Promise<string> {
  return prettier.format(code, { ...options, plugins: [babel, estree as Plugin] });
}
