// Every contestant: `command` builds what it needs for a workload and says how to start it, and
// `reads` names the parts of the tokens that go into its digest.

import { buildModule, buildProgram } from "../harness/build.js";
import { bundle } from "../harness/bundlers.js";
import { benchPath } from "../harness/files.js";
import { flexSource } from "./native/flex.js";
import { re2cSource } from "./native/re2c.js";

const worker = (moduleName, exportName, options) => [
  process.execPath,
  benchPath("harness/worker.js"),
  moduleName,
  exportName,
  JSON.stringify(options),
];

/**
 * A workload may say how its tokens are `taken`, and give options to its `lexer`. A contestant may
 * be given a `spec` of its own, or another `checkout` of tslex to generate it.
 */
const tslex = (exportName, { bundler, hidesBuffer, ...options } = {}) => ({
  family: "tslex",
  async command({ spec, inputPath, lexer, taken }) {
    const { path } = await buildModule(this.spec ?? spec, { ...options, checkout: this.checkout });
    const modulePath = bundler ? await bundle(bundler, path) : path;
    const settings = { modulePath, inputPath, lexer, hidesBuffer };
    return worker("tslex", taken?.[exportName] ?? exportName, settings);
  },
});

const library = (moduleName, exportName) => ({
  family: "JavaScript",
  command: ({ language, inputPath }) => worker(moduleName, exportName, { language, inputPath }),
});

const matcher = (exportName) => ({
  family: "JavaScript",
  command: ({ spec, regex, inputPath }) =>
    worker("matchers", exportName, { spec, regex, inputPath }),
});

const native = (generator, sourceOf) => ({
  family: "C",
  command: (workload) => [buildProgram(generator, sourceOf(workload)), workload.inputPath],
});

const DIRECT = { backend: "direct" };
const SIMD = { backend: "simd" };
const STREAM = { stream: true };

const CONTESTANTS = {
  lex: { label: "tslex `lex()`", ...tslex("lex") },
  simd: { label: "tslex `lex()`, simd", ...tslex("lex", SIMD) },
  "simd-utf8": { label: "simd, as in a browser", ...tslex("lex", { ...SIMD, hidesBuffer: true }) },
  direct: { label: "tslex `lex()`, direct", ...tslex("lex", DIRECT) },
  "scan-all": { label: "tslex `scanAll()`", ...tslex("scanAll") },
  "scan-all-simd": { label: "tslex `scanAll()`, simd", ...tslex("scanAll", SIMD) },
  "for-of": { label: "tslex `for…of`", reads: "fields", ...tslex("forOf") },
  "for-of-simd": { label: "tslex `for…of`, simd", reads: "fields", ...tslex("forOf", SIMD) },
  tokenize: { label: "tslex `tokenize()`", ...tslex("tokenize") },
  "tokenize-simd": { label: "tslex `tokenize()`, simd", ...tslex("tokenize", SIMD) },
  stream: { label: "tslex `StreamLexer`", reads: "fields", ...tslex("streamChunks", STREAM) },
  endless: { label: "`StreamLexer`, one long stream", ...tslex("streamEndlessly", STREAM) },
  "for-await": { label: "`tokenizeStream`", reads: "fields", ...tslex("forAwait", STREAM) },
  esbuild: { label: "`lex()`, esbuild", ...tslex("lex", { bundler: "esbuild" }) },
  rollup: { label: "`lex()`, Rollup and Terser", ...tslex("lex", { bundler: "rollup" }) },
  vite: { label: "`lex()`, Vite", ...tslex("lex", { bundler: "vite" }) },
  webpack: { label: "`lex()`, webpack", ...tslex("lex", { bundler: "webpack" }) },
  "simd-esbuild": {
    label: "`lex()`, simd, esbuild",
    ...tslex("lex", { ...SIMD, bundler: "esbuild" }),
  },
  "for-of-esbuild": {
    label: "`for…of`, esbuild",
    reads: "fields",
    ...tslex("forOf", { bundler: "esbuild" }),
  },
  re2c: { label: "re2c", ...native(["re2c"], re2cSource) },
  "flex-cf": { label: "flex `-Cf`", ...native(["flex", "-Cf"], flexSource) },
  flex: { label: "flex", ...native(["flex"], flexSource) },
  chevrotain: { label: "Chevrotain", ...library("chevrotain", "tokenize") },
  moo: { label: "moo", reads: "fields", ...library("moo", "next") },
  "jison-lex": { label: "jison-lex", ...library("jison-lex", "lex") },
  csstools: { label: "@csstools/css-tokenizer", reads: "fields", ...library("csstools", "next") },
  graphql: { label: "graphql-js", reads: "fields", ...library("graphql", "advance") },
  regexp: { label: "Backtracking RegExp", ...matcher("backtrack") },
  nfa: { label: "NFA simulation", ...matcher("simulate") },
};

/** Those whose digest is of values where the workload's actions build them. */
const READS_VALUES = ["lex", "simd", "direct", "flex-cf", "flex"];

export function contestant(id, { hasValues = false } = {}) {
  const reads = hasValues && READS_VALUES.includes(id) ? "values" : CONTESTANTS[id].reads;
  return { id, ...CONTESTANTS[id], reads };
}
