// A scanner as a user's production build leaves it: bundled, with only `Lexer` used, and minified.

import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { promisify } from "node:util";
import { BenchError } from "./tools.js";

const BUNDLERS = {
  async esbuild(entry) {
    const { build } = await import("esbuild");
    const options = { bundle: true, minify: true, format: "esm", write: false };
    return (await build({ entryPoints: [entry], ...options })).outputFiles[0].text;
  },

  async rollup(entry) {
    const [{ rollup }, { minify }] = await Promise.all([import("rollup"), import("terser")]);
    const { output } = await (await rollup({ input: entry })).generate({ format: "es" });
    return (await minify(output[0].code, { module: true })).code;
  },

  async vite(entry) {
    const { build } = await import("vite");
    const rollupOptions = { input: entry, preserveEntrySignatures: "strict" };
    const options = { configFile: false, logLevel: "error" };
    return (await build({ ...options, build: { write: false, rollupOptions } })).output[0].code;
  },

  async webpack(entry) {
    const { default: webpack } = await import("webpack");
    const path = `${entry}.out.js`;
    const stats = await promisify(webpack)({
      mode: "production",
      entry,
      experiments: { outputModule: true },
      output: { path: dirname(path), filename: basename(path), library: { type: "module" } },
    });
    if (stats.hasErrors()) throw new BenchError(`webpack failed:\n${stats}`);
    return readFileSync(path, "utf8");
  },
};

const bundled = new Set();

/** Returns the path of the bundle. */
export async function bundle(bundler, modulePath) {
  const path = `${modulePath}.${bundler}.js`;
  if (!bundled.has(path)) {
    const entry = `${modulePath}.entry.js`;
    writeFileSync(entry, `export { Lexer } from "./${basename(modulePath)}";\n`);
    writeFileSync(path, await BUNDLERS[bundler](entry));
    bundled.add(path);
  }
  return path;
}
