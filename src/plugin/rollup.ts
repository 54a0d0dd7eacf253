import type { Plugin } from "rollup";
import { specLoader } from "./load-spec.js";
import type { PluginOptions } from "./options.js";
import { rollupHooks } from "./rollup-hooks.js";

export type { PluginOptions };

export default function tslex(options?: PluginOptions): Plugin {
  return rollupHooks(specLoader(options));
}
