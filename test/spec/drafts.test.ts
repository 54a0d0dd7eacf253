// What is kept of a spec for an editor, however broken it is.

import { expect, test } from "vitest";
import { draftSpec } from "../../src/analysis/draft.js";
import { textOf } from "../../src/source/source-file.js";
import { lexerCode } from "../../src/spec/code/read-code.js";

const partsOf = (rules) => rules.map(({ span, action }) => [textOf(span).trim(), textOf(action)]);

test.for([
  ["%%\n[a  return A;\nz  ;", ["[a", "return A;"]],
  ["%%\n(a  {\n  f();\n}\nz  ;", ["(a", "{\n  f();\n}"]],
  ["%%\na  { f(\n\n  1;\nz  ;", ["a", "{ f(\n\n  1;"]],
  ["%x S\n%%\n<S>{\n  a  return `x;\n  z  ;\n}", ["a", "return `x;"]],
  ["%x S\n%%\n<S>{\n  a{\n  z  ;\n}", ["a{", ""]],
  ["%%\n%%\n(a { f(); }\nz { }", ["(a", "{ f(); }"]],
  ["%%\n%%\na { f(\n  1\nz { }", ["a", "{ f(\n  1"]],
])("%j has one broken rule, and the next is read", ([text, broken]) => {
  const { spec, problems } = draftSpec(text, {});
  expect(partsOf(spec.brokenRules)).toEqual([broken]);
  expect([spec.rules.map(({ span }) => textOf(span)), problems.length]).toEqual([["z"], 1]);
});

test("a block that is never closed keeps its code", () => {
  const { spec, problems } = draftSpec("%members{\n  n = 0;\n%%\na  ;", {});
  const blocks = spec.unclosedBlocks.map(({ kind, span }) => [kind, textOf(span).trim()]);
  expect([blocks, spec.rules.length, problems.length]).toEqual([[["members", "n = 0;"]], 1, 1]);
});

test("declarations are read before there is a %%", () => {
  const { spec, problems } = draftSpec("%token A\nD  [0-9]\n  not code\n(", {});
  expect([spec.tokens.length, [...spec.definitions.keys()], problems.length]).toEqual([
    1,
    ["D"],
    1,
  ]);
});

test("files, includes, markers and uses of conditions are listed", () => {
  const readFile = (path: string) => {
    if (path !== "there.lex") throw new Error("no such file");
    return "<A,B>b  ;\n";
  };
  const text =
    '%option initial=A\n%x A\n%%\n%include "there.lex"\n%include "gone.lex"\n<A>{\n}\n%%\n';
  const { spec } = draftSpec(text, { filename: "main.lex", readFile });
  expect(spec.files.map(({ name }) => name)).toEqual(["main.lex", "there.lex"]);
  expect(spec.includes.map(({ path }) => path)).toEqual(["there.lex", "gone.lex"]);
  expect(spec.sectionMarkers.map(({ start }) => start)).toEqual([
    text.indexOf("%%"),
    text.lastIndexOf("%%"),
  ]);
  expect(spec.conditionUses.map(({ span }) => textOf(span)).sort()).toEqual(["A", "A", "A", "B"]);
});

test("code lists the tokens and conditions that it names", () => {
  const action = `{
    BEGIN(S); BEGIN T; this.pushState("U"); if (YY_START === "V") yyemit("a");
    switch (this.peek()?.type) { case "b": return { S, A }.A ? B : this.valueAs("c"); }
    f("none", none); BEGIN(0); }`;
  const { code } = draftSpec(`%token A\n%x S\n%%\na  ${action}`, {});
  const uses = lexerCode(code).flatMap(({ nameUses }) => nameUses);
  expect(uses.map(({ kind, span }) => `${kind} ${textOf(span)}`).sort()).toEqual([
    ...["S", "S", "T", "U", "V"].map((name) => `condition ${name}`),
    ...["A", "B", "a", "b", "c"].map((name) => `token ${name}`),
  ]);
});
