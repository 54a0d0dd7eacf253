// The rules of each example, on its sample. Actions are cut down to a change of condition and the
// rule's number, and what flex has no syntax for is narrowed to ASCII or left out.

import { readFileSync } from "node:fs";
import { test } from "vitest";
import { Problems } from "../../src/source/problems.js";
import { sourceFile, textOf } from "../../src/source/source-file.js";
import { readSpec } from "../../src/spec/read-spec.js";
import { example, NAMES } from "../examples/examples.js";
import { expectSameTokens } from "./tools.js";

const read = (path: string) => readFileSync(path, "utf8");

const ONLY_TSLEX = /\(\?(?:until|not):|\{&\}|.<<EOF>>|\}\{-\}|\{-\}\{/;
const IN_ASCII = { d: "0-9", s: " \\t\\r\\n", w: "A-Za-z0-9_", p: "A-Za-z" };

function narrowed(pattern: string): string {
  let isInClass = false;
  return pattern
    .replace(/\(\?<\w+>/g, "(")
    .replace(/\\p\{.*?\}|\\u\{.*?\}|\\u\w{4}|\\.|\[:\w+:\]|\[\^?\]?|\]/g, (piece) => {
      if (/^\[(?!:)|^\]/.test(piece)) isInClass = piece !== "]";
      if (piece.startsWith("\\u")) return "\\x7f";
      const members = piece[0] === "\\" && IN_ASCII[piece[1]];
      return !members ? piece : isInClass ? members : `[${members}]`;
    });
}

function rulesOf(path: string): string {
  const options = { readFile: read, compatibility: {} };
  const spec = readSpec(sourceFile(path, read(path)), options, new Problems());
  const names = spec.conditions.map(({ name }) => name);
  const isOnlyTslex = (text: string) =>
    ONLY_TSLEX.test(text) ||
    Array.from(text.matchAll(/\{(\w+)\}/g), ([, name]) => spec.definitions.get(name)).some(
      (definition) => definition && isOnlyTslex(textOf(definition.text)),
    );
  const rules = spec.rules.flatMap(({ span, conditions, pattern, action }, index) => {
    if (pattern === "end-of-input" || isOnlyTslex(textOf(span))) return [];
    const code = textOf(action);
    const named = new RegExp(`\\((${names.join("|")})\\)`).exec(code)?.[1];
    const target = named ?? (/pop|close/.test(code) ? "INITIAL" : undefined);
    const steps = [target ? `BEGIN(${target});` : "", `return "R${index}";`];
    const list = conditions ? `<${conditions.map((condition) => names[condition])}>` : "";
    return `${list}${narrowed(textOf(span))}  { ${steps.join(" ")} }`;
  });
  return [
    spec.options.ignoreCase ? "%option caseless" : "",
    ...spec.conditions
      .slice(1)
      .map(({ name, isExclusive }) => `%${isExclusive ? "x" : "s"} ${name}`),
    ...[...spec.definitions.values()].map(({ name, text }) => `${name}  ${narrowed(textOf(text))}`),
    "%%",
    ...rules,
    '<*>.|\\n  return "OTHER";',
  ].join("\n");
}

test.for(NAMES)("flex scans the sample of %s alike", async (name) => {
  const { specPath, sample } = example(name);
  const inputs = [sample.replace(/[^\0-\x7f]/gu, "x")];
  await expectSameTokens("flex", [{ spec: rulesOf(specPath), inputs }]);
});
