// What the plugins for Rollup and Vite share.

import { existsSync } from "node:fs";
import { extname } from "node:path";
import type { Plugin, PluginContext, SourceDescription } from "rollup";
import { NAME, toError, type SpecLoader } from "./load-spec.js";

/** Vite's marks for its caches. Any other query, such as `?raw`, asks for something else. */
const IDLE_QUERY = /\?(?:(?:v=\w+|t=\d+|import)(?:&|$))+$/;

/** What a resolver makes of `./a.lex` if it tries TypeScript's endings before the name itself. */
const ADDED_ENDING = /(?:\.d)?\.[cm]?[jt]sx?$/;

/** `onFailure` hears of a spec that could not be loaded, and of the files that it asked for. */
export function rollupHooks(
  loader: SpecLoader,
  onFailure?: (spec: string, files: readonly string[]) => void,
): Plugin {
  return {
    name: NAME,
    buildStart() {
      for (const warning of loader.warnings) this.warn(warning);
    },
    resolveId: {
      order: "pre",
      // A TypeScript plugin resolves a spec to the SPEC.ts beside it, which may be stale.
      async handler(source, importer, options) {
        const ending = extname(source);
        if (ending === "" || ADDED_ENDING.test(ending)) return null;
        const found = await this.resolve(source, importer, { ...options, skipSelf: true });
        if (found === null || found.external) return found;
        const id = found.id.replace(ADDED_ENDING, "");
        const isSpec = id.endsWith(ending) && loader.isSpec(id) && existsSync(id);
        return isSpec ? { ...found, id } : found;
      },
    },
    async load(this: PluginContext, id): Promise<SourceDescription | null> {
      const path = id.replace(IDLE_QUERY, "");
      const isFile = !path.startsWith("\0") && (!path.includes("?") || existsSync(path));
      if (!isFile || !loader.isSpec(path) || asksForOtherType(this, id)) return null;
      const files: string[] = [];
      const loaded = await loader.load(path, (file) => {
        files.push(file);
        this.addWatchFile(file);
      });
      if ("error" in loaded) {
        onFailure?.(path, files);
        return this.error(toError(loaded.error));
      }
      for (const warning of loaded.warnings) this.warn(warning);
      return { code: loaded.code, map: loaded.map };
    },
  };
}

/** As `with { type: "text" }` does. Vite's dev server has no attributes, and throws if asked. */
function asksForOtherType(context: PluginContext, id: string): boolean {
  const info = context.getModuleInfo(id);
  return info !== null && "attributes" in info && info.attributes.type !== undefined;
}
