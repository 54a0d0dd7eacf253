import type { Options } from "prettier";
import { EXIT, Failure } from "./failure.js";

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
    throw new Failure(
      EXIT.fault,
      `cannot use the Prettier config for ${path}: ${reason}\nMend it, or pass --no-format.`,
    );
  }
}
