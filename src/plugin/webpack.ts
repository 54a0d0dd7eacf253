import { createRequire } from "node:module";
import type { Compiler, RuleSetRule, WebpackPluginInstance } from "webpack";
import { NAME, specLoader } from "./load-spec.js";
import type { PluginOptions } from "./options.js";

export type { PluginOptions };

export default function tslex(options: PluginOptions = {}): WebpackPluginInstance {
  const loader = specLoader(options);
  const require = createRequire(import.meta.url);
  const { version } = require("tslex/package.json") as { version: string };
  // A module's identity holds this, so a cache on disk is not used under other options.
  const ident = `${NAME}-${version}-${Buffer.from(JSON.stringify(options)).toString("base64url")}`;
  return {
    apply(compiler) {
      compiler.options.module.rules.unshift({
        include: loader.isSpec,
        ...plainImports(compiler),
        enforce: "pre",
        type: "javascript/auto",
        use: [
          { loader: require.resolve("#assets/bundle/webpack-loader.js"), options: loader, ident },
        ],
      });
      compiler.hooks.thisCompilation.tap(NAME, ({ warnings }) => {
        const { WebpackError } = compiler.webpack;
        warnings.push(...loader.warnings.map((text) => new WebpackError(`${NAME}: ${text}`)));
      });
    },
  };
}

/** `?raw`, `new URL(…)` and `with { type: "text" }` ask for something other than the scanner. */
function plainImports({ webpack }: Compiler): RuleSetRule {
  const [major, minor] = webpack.version.split(".").map(Number);
  const knowsAttributes = major > 5 || minor >= 92;
  return {
    resourceQuery: (query) => !query,
    dependency: (kind) => kind !== "url",
    ...(knowsAttributes && { with: { type: (type) => !type } }),
  };
}
