import { expect, test } from "vitest";
import { MEANINGLESS_OPTIONS } from "../../src/spec/flex/options.js";
import { marksOf } from "../support/problems.js";
import { diagnosticsOf, generate, scannerOf } from "../support/scanner.js";

const typesOf = async (spec: string, input: string, options = {}) =>
  (await scannerOf(spec, options)).tokenize(input).map(({ type }) => type);

test("code goes where each block says", async () => {
  const spec = `%{ order.push("prologue"); %}
  order.push(
"indented");
%top{
const order = [\`top
%}\`.slice(0, 3)];
}
%%
%{
  order.push("entry");
%}
a  %{ return order.join(); %}
%{
order.push("between");
%}
%%
order.push("epilogue"); // %% is text here
`;
  expect(await typesOf(spec, "a")).toEqual(["top,prologue,indented,between,epilogue,entry"]);
});

test("condition lists, scopes on one line, and rules with no action", async () => {
  const spec = `%s A
%X B, C
%%
"!"  BEGIN(C);
<B,
 C>{ c  return "C"; }
<*>{ // all
  x
  y  /* nothing */
} /* done */
<C> z  return "Z";
<A>{W}  ;`;
  expect(await typesOf(`W  w\n${spec}`, "x!ycxz")).toEqual(["C", "Z"]);
});

test("a spec gives the same scanner however it was saved", async () => {
  const spec =
    "%x S\nD  [0-9]\n%{\nconst text = `a\nb`;\n%}\n%%\n<S>{\n  {D}+  |\n  x  {\n    return text;\n  }\n}\n";
  const clean = await generate(spec, { format: true });
  const variants = [
    spec.replaceAll("\n", "\r\n"),
    spec.replaceAll("\n", "\r"),
    `\ufeff${spec.trimEnd()}`,
    spec.replace(/(?<!`a)\n/g, " \t\n"),
  ];
  for (const variant of variants) expect(await generate(variant, { format: true })).toBe(clean);
});

test("options for C are accepted, with and without `no`, and change nothing", async () => {
  const names = [...MEANINGLESS_OPTIONS].flatMap((name) => [name, `no${name}`]);
  const options = `%option ${names.join(" ")} prefix="a b" outfile=x.c nonowarn /* comment */`;
  expect(await generate(`${options}\n%array\n%e 10\n%%\na  ;`)).toBe(
    await generate("\n\n\n%%\na  ;"),
  );
});

test("the caller's flags come on top of the spec's options", async () => {
  expect(await typesOf("%%\na  return 1;", "A", { ignoreCase: true })).toEqual([1]);
  await expect(typesOf("%option default\n%%\na  ;", "b", { echoUnmatched: false })).rejects.toThrow(
    /no rule/,
  );
});

const FILES = {
  "lib/names.lex": 'NAME  {LETTER}+\n%include "deep/letters.lex"',
  "lib/deep/letters.lex": "LETTER  [a-z]\nSPARE  x\n",
  "lib/rules.lex": '{NAME}  return "NAME";',
  "lib/faulty.lex": "\n{NONE}  ;",
  "lib/circle.lex": '%include "../main.lex"',
};
const including = {
  filename: "main.lex",
  readFile: (path: string) => FILES[path.replaceAll("\\", "/")] ?? '%include "more/again.lex"',
};

test("%include reads files in place, each relative to the one that names it", async () => {
  const spec =
    '%include "lib/names.lex"\n%x S\n%%\n"!"  BEGIN(S);\n<S>{\n  %include "lib/rules.lex"\n}';
  expect(await typesOf(spec, "!ab", including)).toEqual(["NAME"]);
  expect(await diagnosticsOf(spec, including)).toEqual([]);
});

test.for([
  [
    "lib/faulty.lex",
    { code: "undefined-name", file: expect.stringMatching(/^lib.faulty.lex$/), line: 2 },
  ],
  [
    "lib/circle.lex",
    { code: "include", message: expect.stringMatching(/main.lex → lib.circle.lex → main.lex/) },
  ],
  ["endless.lex", { code: "limit" }],
])("a fault by way of %s is located", async ([path, expected]) => {
  expect(await diagnosticsOf(`%%\n%include "${path}"`, including)).toMatchObject([expected]);
});

test("the names of tokens and conditions can be exported", async () => {
  const spec = (names: string) =>
    `%{\nexport { ${names} };\n%}\n%token WORD\n%s S\n%%\na  return WORD;`;
  expect(await scannerOf(spec("WORD, S as STATE"))).toMatchObject({ WORD: "WORD", STATE: "S" });
  await expect(scannerOf(spec("OTHER"))).rejects.toThrow("export 'OTHER' is not defined");
});

test.for([
  ["# names", true],
  ["# Match the names, then skip blanks.", true],
  ['#  return "HASH";', false],
  ["#  ECHO", false],
  ["#  skipLine();", false],
  ["#  depth = 0", false],
  ["#.*  ;", false],
])("whether the rule %j was meant as a comment: %s", ([line, isComment]) => {
  expect(marksOf(`%%\n${line}\n`).includes("warning misread-line #")).toBe(isComment);
});
