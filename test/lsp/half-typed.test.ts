// Real specs with a line cut short at a random place, as they are while that line is typed.

import { parse } from "@babel/parser";
import { expect, test } from "vitest";
import { readSource } from "../../src/analysis/draft.js";
import { TypedModule } from "../../src/host/typescript/typed-module.js";
import { offerAt } from "../../src/lsp/completion.js";
import { Documents } from "../../src/lsp/documents.js";
import { occurrencesIn } from "../../src/lsp/names.js";
import { outlineOf } from "../../src/lsp/outline.js";
import { textOf } from "../../src/source/source-file.js";
import { FLEX, JFLEX, JLEX } from "../editor/specs.js";
import { example, NAMES } from "../examples/examples.js";
import { range, seeded } from "../support/random.js";

const SPECS = [
  ...NAMES.map((name) => [`${name}.lex`, example(name).spec]),
  ["corners.l", FLEX],
  ["corners.lex", JLEX],
  ["corners.flex", JFLEX],
];
const CUTS = 25;

test.each(SPECS)("%s is served wherever a line is cut short", (filename, whole) => {
  const documents = new Documents({ options: {}, encoding: undefined });
  const random = seeded(whole.length);
  const namesInWhole = occurrencesIn(readSource(whole, { filename })).length;
  const shares = range(CUTS).map(() => {
    const cut = random.below(whole.length);
    const text = whole.slice(0, cut) + whole.slice(whole.indexOf("\n", cut));
    const line = text.slice(text.lastIndexOf("\n", cut - 1) + 1, cut);
    const spec = readSource(text, { filename });
    const at = { file: spec.file, start: cut, end: cut };

    expect(line.endsWith(offerAt({ spec, at }).typed), line).toBe(true);
    for (const { name } of outlineOf(spec, spec.file, documents)) expect(name, line).toMatch(/\S/);
    const names = occurrencesIn(spec);
    for (const { name, span } of names) expect(textOf(span), line).toBe(name);
    const module = new TypedModule(spec);
    const options = { sourceType: "module", plugins: ["typescript"], errorRecovery: true };
    expect.soft(() => parse(module.text, options), line).not.toThrow();
    return names.length / namesInWhole;
  });
  // A cut that opens a comment, or spoils a `%%`, rightly hides what follows.
  expect(shares.filter((share) => share >= 0.6).length).toBeGreaterThan(0.8 * CUTS);
});
