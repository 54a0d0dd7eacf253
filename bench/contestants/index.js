// Every contestant: `command` builds what it needs for a workload and says how to start it, and
// `reads` names the parts of the tokens that go into its digest.

import { buildModule, buildProgram } from "../harness/build.js";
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

const tslex = (exportName, options) => ({
  family: "tslex",
  async command({ spec, inputPath }) {
    const { path } = await buildModule(spec, options);
    return worker("tslex", exportName, { modulePath: path, inputPath });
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
const STREAM = { stream: true };

const CONTESTANTS = {
  lex: { label: "tslex `lex()`", ...tslex("lex") },
  direct: { label: "tslex `lex()`, direct", ...tslex("lex", DIRECT) },
  "scan-all": { label: "tslex `scanAll()`", ...tslex("scanAll") },
  "for-of": { label: "tslex `for…of`", reads: "fields", ...tslex("forOf") },
  tokenize: { label: "tslex `tokenize()`", ...tslex("tokenize") },
  stream: { label: "tslex `StreamLexer`", reads: "fields", ...tslex("streamChunks", STREAM) },
  endless: { label: "`StreamLexer`, one long stream", ...tslex("streamEndlessly", STREAM) },
  "for-await": { label: "`tokenizeStream`", reads: "fields", ...tslex("forAwait", STREAM) },
  re2c: { label: "re2c", ...native(["re2c"], re2cSource) },
  "flex-cf": { label: "flex `-Cf`", ...native(["flex", "-Cf"], flexSource) },
  flex: { label: "flex", ...native(["flex"], flexSource) },
  chevrotain: { label: "Chevrotain", ...library("chevrotain", "tokenize") },
  moo: { label: "moo", reads: "fields", ...library("moo", "next") },
  "jison-lex": { label: "jison-lex", ...library("jison-lex", "lex") },
  regexp: { label: "Backtracking RegExp", ...matcher("backtrack") },
  nfa: { label: "NFA simulation", ...matcher("simulate") },
};

/** What differs where the actions build values. */
const WITH_VALUES = {
  lex: { reads: "values", ...tslex("lexValues") },
  direct: { reads: "values", ...tslex("lexValues", DIRECT) },
  "flex-cf": { reads: "values" },
  flex: { reads: "values" },
};

export function contestant(id, { hasValues = false } = {}) {
  return { id, ...CONTESTANTS[id], ...(hasValues && WITH_VALUES[id]) };
}
