import { resolve } from "node:path";
import type { Plugin, ViteDevServer } from "vite";
import { specLoader } from "./load-spec.js";
import type { PluginOptions } from "./options.js";
import { rollupHooks } from "./rollup-hooks.js";

export type { PluginOptions };

export default function tslex(options?: PluginOptions): Plugin {
  // The dev server learns what a module depends on only from a load that succeeds.
  const failed = new Map<string, readonly string[]>();
  let server: ViteDevServer | undefined;
  const hooks = rollupHooks(specLoader(options), (spec, files) => {
    const paths = files.map((file) => resolve(file));
    failed.set(spec, paths);
    server?.watcher.add(paths);
  });
  return {
    ...(hooks as Plugin),
    enforce: "pre",
    configureServer(started) {
      server = started;
      started.watcher.on("all", (_, changed) => {
        for (const [spec, files] of failed) {
          if (!files.includes(resolve(changed))) continue;
          failed.delete(spec);
          if (resolve(spec) !== resolve(changed)) started.watcher.emit("change", spec);
          // Nor does it update a module that has never loaded.
          started.ws.send({ type: "full-reload" });
        }
      });
    },
  };
}
