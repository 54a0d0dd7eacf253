import type { Options } from "prettier";

/** The user's Prettier config cannot be read, or has a value that Prettier refuses. */
export class PrettierConfigError extends Error {}

/** The options that the user's own Prettier would use for `path`. */
export async function prettierOptionsFor(path: string): Promise<Options> {
  const prettier = await import("prettier");
  try {
    const options =
      (await prettier.resolveConfig(path, { editorconfig: true, useCache: false })) ?? {};
    // Formatting nothing checks the values now, while they can still be blamed on the config.
    if (Object.keys(options).length > 0)
      await prettier.format("", { ...options, parser: "babel", plugins: [] });
    return options;
  } catch (error) {
    const [reason] = (error as Error).message.split("\n\n");
    throw new PrettierConfigError(`cannot use the Prettier config for ${path}: ${reason}`);
  }
}
