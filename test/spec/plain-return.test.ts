import { parse } from "@babel/parser";
import { expect, test } from "vitest";
import { draftSpec } from "../../src/analysis/draft.js";
import { textOf } from "../../src/source/source-file.js";
import { parsePlainReturn } from "../../src/spec/code/plain-return.js";
import { range } from "../support/random.js";

const withoutExtras = (tree: unknown) =>
  JSON.parse(
    JSON.stringify(tree, (key, value) => (key === "loc" || key === "extra" ? undefined : value)),
  );

test("what is read without the parser has the parser's tree", () => {
  const characters = range(0x82).map((code) => String.fromCharCode(code));
  const values = characters.flatMap((char) => [`"${char}"`, `'${char}n'`, `${char}A`, `A${char}`]);
  const texts = values.flatMap((value) => [
    `return ${value};`,
    `{return\t${value};  }`,
    `{ return ${value};`,
  ]);
  const plain = texts.filter(parsePlainReturn);
  expect(plain.length).toBeGreaterThan(500);
  for (const text of plain) {
    const { body } = parse(text, {
      allowReturnOutsideFunction: true,
      sourceType: "module",
    }).program;
    expect([parsePlainReturn(text)], text).toEqual(withoutExtras(body));
  }
});

test.for([
  "return A;",
  '{ return "}"; }',
  "return A; f(\n);",
  "{ return A; } /*\n*/",
  "{ return A;\n}",
])("the action %j ends where it does", (action) => {
  const { rules } = draftSpec(`%%\na  ${action}\nb  ;`, {}).spec;
  expect(rules.map((rule) => textOf(rule.action))).toEqual([action, ";"]);
});
