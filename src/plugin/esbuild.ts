import { dirname } from "node:path";
import type { Plugin } from "esbuild";
import { relocated, withInlineMap } from "../emit/finish/map-comment.js";
import { SPEC_FILES } from "./include.js";
import { NAME, specLoader } from "./load-spec.js";
import type { PluginOptions } from "./options.js";

export type { PluginOptions };

export default function tslex(options?: PluginOptions): Plugin {
  const loader = specLoader(options);
  // esbuild reads a filter with Go's syntax, which the user's pattern may not fit.
  const filter = options?.include ? /./ : SPEC_FILES;
  return {
    name: NAME,
    setup(build) {
      build.onStart(() => ({ warnings: loader.warnings.map((text) => ({ text })) }));
      build.onLoad({ filter, namespace: "file" }, async ({ path, suffix, with: attributes }) => {
        // `?raw` and `with { type: "text" }` ask for something else.
        if (suffix || attributes?.type !== undefined || !loader.isSpec(path)) return undefined;
        const watchFiles: string[] = [];
        const loaded = await loader.load(path, (file) => watchFiles.push(file));
        if ("error" in loaded) return { errors: [{ text: loaded.error.message }], watchFiles };
        return {
          contents: withInlineMap(loaded.code, relocated(loaded.map, dirname(path))),
          loader: "js",
          resolveDir: dirname(path),
          warnings: loaded.warnings.map(({ message }) => ({ text: message })),
          watchFiles,
        };
      });
    },
  };
}
