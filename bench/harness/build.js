// Specs in, scanners out.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, renameSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { benchPath, readBenchFile, scratchPath, writeScratch } from "./files.js";
import { BenchError, run } from "./tools.js";

const hashOf = (...parts) =>
  createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 12);

/** Only those of this run, since tslex may have changed since the last. */
const modules = new Map();

/** The library of a checkout, as its package exports it. */
function libraryOf(checkout) {
  const { exports } = JSON.parse(readFileSync(resolve(checkout, "package.json"), "utf8"));
  return import(pathToFileURL(resolve(checkout, exports["."].default)).href);
}

/** The `path` of the spec's scanner as JavaScript, with its `code` and `stats`. */
export async function buildModule(
  spec,
  { backend = "table", stream = false, format = false, checkout = benchPath("..") } = {},
) {
  const options = { backend, stream, format, language: "js", sourceMap: false };
  const name = `${backend}-${hashOf(spec, options, checkout)}.js`;
  if (!modules.has(name)) {
    const { compile } = await libraryOf(checkout);
    const { code, diagnostics, stats } = await compile(spec, options);
    if (code === undefined) {
      const faults = diagnostics.map(({ line, message }) => `line ${line}: ${message}`);
      throw new BenchError(`tslex refused a spec:\n${faults.join("\n")}`);
    }
    modules.set(name, { path: writeScratch(name, code), code, stats });
  }
  return modules.get(name);
}

/** Runs a generator of C on `source` and links the result with the driver. Kept between runs. */
export function buildProgram(generator, source) {
  const folder = "contestants/native";
  const versions = [generator[0], "gcc"].map((tool) => run([tool, "--version"]).stdout);
  const shared = ["driver.c", "scan.h"].map((file) => readBenchFile(`${folder}/${file}`));
  const name = `${generator[0]}-${hashOf(generator, source, versions, shared)}`;
  const program = scratchPath(name);
  if (!existsSync(program)) {
    run([...generator, "-o", `${program}.c`, writeScratch(`${name}.in`, source)]);
    const sources = [`${program}.c`, benchPath(`${folder}/driver.c`)];
    run(["gcc", "-O2", "-I", benchPath(folder), ...sources, "-o", `${program}.new`]);
    renameSync(`${program}.new`, program);
  }
  return program;
}
