// A workload is a spec and an input file. One with a `language` can be run by every peer.

import { readFileSync, statSync } from "node:fs";
import { benchPath, readBenchFile, writeScratch } from "../harness/files.js";
import { manyRulesInput, manyRulesSpec } from "./many-rules.js";
import { proseInput } from "./prose.js";
import { pythonInput } from "./python.js";
import { templateInput } from "./template.js";

const GENERATED_BYTES = 8_000_000;
const SLICE_BYTES = 64 * 1024;

/** `boundary` is text before which the file can be cut without splitting a token. */
const REAL_INPUTS = {
  js: { file: "typescript/lib/typescript.js", tokens: 1_328_553, boundary: ";\n" },
  json: { file: "@mdn/browser-compat-data/data.json", tokens: 3_503_979, boundary: ',"' },
};

function whole(language) {
  const { file, tokens } = REAL_INPUTS[language];
  const inputPath = benchPath(`node_modules/${file}`);
  return { language, spec: readBenchFile(`specs/${language}.lex`), inputPath, tokens };
}

/** From the middle, since a file's start is seldom typical of it. */
function slice(language) {
  const { spec, inputPath } = whole(language);
  const { boundary } = REAL_INPUTS[language];
  const bytes = readFileSync(inputPath);
  const start = bytes.indexOf(boundary, bytes.length >> 1);
  const end = bytes.lastIndexOf(boundary, start + SLICE_BYTES);
  return { language, spec, input: bytes.subarray(start, end) };
}

const twinSpecs = (name) => ({
  spec: readBenchFile(`specs/${name}.lex`),
  flexSpec: readBenchFile(`specs/${name}.l`),
});

function example(name) {
  const specPath = `spec-examples/${name}/${name}.lex`;
  return { specPath, spec: readBenchFile(`../${specPath}`), taken: { forOf: "forOfSpans" } };
}

export const WORKLOADS = {
  js: { label: "typescript.js", group: "large", make: () => whole("js") },
  json: { label: "data.json", group: "large", make: () => whole("json") },
  "js-64k": { label: "64 KB of JS", group: "small", make: () => slice("js") },
  "json-64k": { label: "64 KB of JSON", group: "small", make: () => slice("json") },
  template: {
    label: "Conditions and values",
    group: "added",
    hasValues: true,
    taken: { lex: "lexValues" },
    make: () => ({ ...twinSpecs("template"), input: templateInput(GENERATED_BYTES) }),
  },
  prose: {
    label: "Non-ASCII text",
    group: "added",
    make: () => ({ ...twinSpecs("prose"), input: proseInput(GENERATED_BYTES) }),
  },
  rules: {
    label: "800 rules",
    group: "added",
    make: () => ({ spec: manyRulesSpec(800), input: manyRulesInput(800, GENERATED_BYTES) }),
  },
  css: {
    label: "bulma.css",
    group: "css",
    make: () => ({
      ...example("css"),
      inputPath: benchPath("node_modules/bulma/css/bulma.css"),
      lexer: { trivia: true },
    }),
  },
  graphql: {
    label: "schema.graphql",
    group: "graphql",
    make: () => ({
      ...example("graphql"),
      inputPath: benchPath("../node_modules/@octokit/graphql-schema/schema.graphql"),
    }),
  },
  python: {
    label: "Python's library",
    group: "python",
    make: () => ({ ...example("python"), input: pythonInput(), lexer: { trivia: true } }),
  },
};

/** Writes `input` to a file, unless there is one already, and measures it. */
export function newWorkload(id, { input, inputPath, ...rest }) {
  inputPath ??= writeScratch(`${id}.txt`, input);
  return { id, label: id, ...rest, inputPath, bytes: statSync(inputPath).size };
}

export function loadWorkload(id) {
  const { make, ...description } = WORKLOADS[id];
  return newWorkload(id, { ...description, ...make() });
}
