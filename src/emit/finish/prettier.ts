import type { Options, Plugin } from "prettier";

/** Prettier with only its parts for JavaScript, in place of any plugins that `options` name. */
export async function runPrettier(code: string, options: Options): Promise<string> {
  const [prettier, babel, estree] = await Promise.all([
    import("prettier/standalone"),
    import("prettier/plugins/babel"),
    import("prettier/plugins/estree"),
  ]);
  return prettier.format(code, { ...options, plugins: [babel, estree as Plugin] });
}
