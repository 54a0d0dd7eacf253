import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Options } from "prettier";

/** The user's Prettier config cannot be read, or has a value that Prettier refuses. */
export class PrettierConfigError extends Error {}

const CONFIG_NAME = /^(?:\.prettierrc|prettier\.config\.|\.editorconfig$|package\.(?:json|yaml)$)/i;

/** The options that the user's own Prettier would use for `path`. */
export async function prettierOptionsFor(path: string): Promise<Options> {
  try {
    const options = plainOptions(path) ?? (await searchedOptions(path));
    if (Object.keys(options).length === 0) return options;
    const { runPrettier } = await import("../emit/finish/prettier.js");
    // Formatting nothing checks the values now, while they can still be blamed on the config.
    await runPrettier("", { ...options, parser: "babel" });
    return options;
  } catch (error) {
    const [reason] = (error as Error).message.split("\n\n");
    throw new PrettierConfigError(`cannot use the Prettier config for ${path}: ${reason}`);
  }
}

async function searchedOptions(path: string): Promise<Options> {
  const prettier = await import("prettier");
  return (await prettier.resolveConfig(path, { editorconfig: true, useCache: false })) ?? {};
}

/**
 * Loading Prettier's own search takes as long as generating a small scanner. So this answers where
 * there is no config, or just one that is plain JSON; in any doubt it gives undefined.
 */
function plainOptions(path: string): Options | undefined {
  try {
    const [only, ...others] = configsAbove(resolve(path));
    if (only === undefined) return {};
    if (others.length > 0 || !/[\\/]\.prettierrc(?:\.json)?$/.test(only)) return undefined;
    const config: unknown = JSON.parse(readFileSync(only, "utf8"));
    if (!(config instanceof Object) || Array.isArray(config) || "overrides" in config)
      return undefined;
    return Object.fromEntries(Object.entries(config).filter(([name]) => name !== "$schema"));
  } catch {
    return undefined;
  }
}

function configsAbove(path: string): string[] {
  const folder = dirname(path);
  if (folder === path) return [];
  const here = namesIn(folder)
    .filter((name) => CONFIG_NAME.test(name))
    .map((name) => join(folder, name))
    .filter((file) => !file.endsWith("package.json") || hasPrettierKey(file));
  return [...here, ...configsAbove(folder)];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
    throw error;
  }
}

function hasPrettierKey(manifest: string): boolean {
  return "prettier" in (JSON.parse(readFileSync(manifest, "utf8")) as object);
}
