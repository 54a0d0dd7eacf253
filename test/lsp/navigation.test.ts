import { describe, expect, test } from "vitest";
import { editing, startEditor } from "./editor.js";

const FLEX = `%token NUMBER<number> STRING "+"
%trivia STRING
%x STRING NOTE
%option initial=NOTE
DIGIT  [0-9]
PAIR   {DIGIT}{DIGIT}
%%
"😀{DIGIT}"{DIGIT}+  { yylval = 1; /* NUMBER */ return NUMBER; }
{PAIR}  { const NOTE = "NOTE"; return yytext === NOTE ? "NUMBER" : '+'; }
\\"      { BEGIN(STRING); console.log({ NUMBER }); }
<STRING,NOTE>{
  \\"    { BEGIN NOTE; this.begin("NOTE"); return STRING; }
}
`;

const JLEX = `%%
%state NOTE
DIGIT=[0-9]
PAIR={DIGIT}{DIGIT}
%%
<YYINITIAL> {DIGIT}+ { yybegin(NOTE); return "NUMBER"; }
<NOTE> {PAIR} { return "NUMBER"; }
`;

const JFLEX = `%%
%xstate NOTE
DIGIT = [0-9]
PAIR  = [{DIGIT}a] { DIGIT }
%%
{DIGIT}+ { yybegin(NOTE); return "NUMBER"; }
<NOTE> {
  {PAIR} { return "NUMBER"; }
}
`;

const renamed = async (editor, name: string, place: string, newName: string) =>
  editor.applied(await editor.ask("rename", name, place, { newName }));

test("definition goes to the declaration of the right kind", async () => {
  const editor = await editing(FLEX.replaceAll("\n", "\r\n"));
  const from = (place: string) => editor.definitions("a.lex", place);
  expect(await from('"{DI‸GIT}+')).toEqual(["a.lex:5 DIGIT"]);
  expect(await from("‸{PAIR}")).toEqual(["a.lex:6 PAIR"]);
  expect(await from("<STRING,NOTE‸>")).toEqual(["a.lex:3 NOTE"]);
  expect(await from("BEGIN(‸STRING)")).toEqual(["a.lex:3 STRING"]);
  expect(await from("return ‸STRING")).toEqual(["a.lex:1 STRING"]);
  expect(await from("'‸+'")).toEqual(["a.lex:1 +"]);
  expect(await from("=== ‸NOTE")).toEqual(["a.lex:9 NOTE"]);
  expect(await from("😀{DI‸GIT}")).toEqual([]);
});

test("definition leads from a group's text to the group, in each rule of the action", async () => {
  const editor = await editing("N (?<n>[0-9])\n%%\n(?<n>a)  ;\n{N}  |\n(?<n>b)  f(yygroups.n);\n");
  expect(await editor.definitions("a.lex", "groups.‸n")).toEqual(["a.lex:1 n", "a.lex:5 n"]);
});

test("references leave out what only looks like the name", async () => {
  const editor = await editing(FLEX);
  const lines = async (place: string, withDeclaration?: boolean) =>
    (await editor.references("a.lex", place, withDeclaration))
      .map((found: string) => parseInt(found.slice("a.lex:".length)))
      .sort((a, b) => a - b);
  expect(await lines("‸DIGIT  [")).toEqual([5, 6, 6, 8]);
  expect(await lines("‸DIGIT  [", false)).toEqual([6, 6, 8]);
  expect(await lines("=‸NOTE")).toEqual([3, 4, 11, 12, 12]);
  expect(await lines("%token ‸NUMBER")).toEqual([1, 8, 9, 10]);
  expect(await lines("%x ‸STRING")).toEqual([3, 10, 11]);
  expect(await lines("%trivia ‸STRING")).toEqual([1, 2, 12]);
  expect(await editor.ask("documentHighlight", "a.lex", "‸PAIR ")).toHaveLength(2);
});

describe("rename", () => {
  test("keeps quotes, and the keys of objects", async () => {
    const editor = await editing(FLEX);
    expect((await renamed(editor, "a.lex", "return ‸NUMBER", "N"))["a.lex"]).toBe(
      FLEX.replace("NUMBER<", "N<")
        .replace("return NUMBER", "return N")
        .replace('"NUMBER"', '"N"')
        .replace("{ NUMBER }", "{ NUMBER: N }"),
    );
    expect((await renamed(editor, "a.lex", '"‸+"', "'"))["a.lex"]).toBe(
      FLEX.replace('"+"', `"'"`).replace("'+'", "'\\''"),
    );
  });

  test.each([
    ["b.lex", JLEX],
    ["b.flex", JFLEX],
  ])("finds every kind of name in %s", async (name, text) => {
    const editor = await editing(text, name);
    for (const [place, old] of [
      ["{‸DIGIT}+", "DIGIT"],
      ["yybegin(‸NOTE)", "NOTE"],
      ['(NOTE); return "‸NUMBER"', "NUMBER"],
    ]) {
      expect(await renamed(editor, name, place, "Neu")).toEqual({
        [name]: text.replaceAll(old, "Neu"),
      });
    }
  });

  test.each([
    ["‸DIGIT  [", "PAIR", "already"],
    ["‸DIGIT  [", "two words", "no valid name"],
    ["%token ‸NUMBER", "class", "no valid name"],
    ["%token ‸NUMBER", "yytext", "in use"],
    ["%token ‸NUMBER", "", "no valid name"],
    ["=‸NOTE", "INITIAL", "already"],
  ])("refuses to call %s %j", async (place, newName, reason) => {
    const editor = await editing(FLEX.replace("= 1", "= +yytext"));
    await expect(editor.ask("rename", "a.lex", place, { newName })).rejects.toThrow(reason);
  });

  test("is offered only for what can be renamed", async () => {
    const editor = await editing(JLEX);
    const prepare = (place: string) => editor.ask("prepareRename", "a.lex", place);
    expect(await prepare("{PA‸IR}")).toMatchObject({ placeholder: "PAIR" });
    expect(await prepare("[0‸-9]")).toBeNull();
    await expect(prepare("<‸YYINITIAL>")).rejects.toThrow("built in");
  });

  test("reaches into rules and code that are half typed", async () => {
    const text = `%token WORD
%x NOTE
D  [0-9]
E  ({D}
%%
({D}|  { BEGIN(NOTE); return WORD; }
[a-z   return WORD;
<NOTE>{D}  { if (yytext. ) BEGIN(NOTE); return WORD; }
b  { foo(WORD,
<NOTE>c{D}  return WORD;
`;
    const editor = await editing(text);
    for (const [place, old] of [
      ["%token ‸WORD", /WORD/g],
      ["%x ‸NOTE", /NOTE/g],
      ["‸D  [", /\bD\b/g],
    ]) {
      expect((await renamed(editor, "a.lex", place, "X"))["a.lex"]).toBe(text.replace(old, "X"));
    }
  });
});

test("names are followed across includes, and into every spec that shares one", async () => {
  const files = {
    "one.lex": '%include "lib/names.lex"\n%%\n{D}+  BEGIN(NOTE);\n<NOTE>x  ;\n',
    "deep/er/two.lex": '%include "../../lib/names.lex"\r\n%%\r\n{D}  ;\r\n',
    "other.lex": "D [a-z]\n%%\n{D}  ;\n",
    "lib/names.lex": "D [0-9]\n%x NOTE\n",
  };
  const editor = await startEditor(files);
  await editor.open("one.lex");
  expect(await editor.definitions("one.lex", "(‸NOTE)")).toEqual(["lib/names.lex:2 NOTE"]);
  expect(await editor.definitions("one.lex", "lib‸/")).toEqual(["lib/names.lex:1 "]);

  await editor.open("lib/names.lex", `// unsaved\n${files["lib/names.lex"]}`);
  expect(await editor.references("lib/names.lex", "‸D [")).toEqual([
    "deep/er/two.lex:3 D",
    "lib/names.lex:2 D",
    "one.lex:3 D",
  ]);
  expect(await renamed(editor, "one.lex", "{‸D}", "E")).toEqual({
    "one.lex": files["one.lex"].replace("{D}", "{E}"),
    "deep/er/two.lex": files["deep/er/two.lex"].replace("{D}", "{E}"),
    "lib/names.lex": "// unsaved\nE [0-9]\n%x NOTE\n",
  });
});

test.each([
  [
    "a.lex",
    `${FLEX}(broken  { return\n`,
    'STRING NOTE DIGIT PAIR "😀{DIGIT}"{DIGIT}+ {PAIR} \\" <STRING,NOTE>\\" (broken',
  ],
  ["b.lex", JLEX, "NOTE DIGIT PAIR <YYINITIAL>{DIGIT}+ <NOTE>{PAIR}"],
  ["b.flex", JFLEX, "NOTE DIGIT PAIR {DIGIT}+ <NOTE>{PAIR}"],
])("the outline of %s has its conditions, definitions and rules", async (name, text, names) => {
  const editor = await editing(text, name);
  const symbols = await editor.ask("documentSymbol", name, `‸${text}`);
  expect(symbols.map((symbol) => symbol.name).join(" ")).toBe(names);
  for (const symbol of symbols) {
    const [head, whole] = [symbol.selectionRange, symbol.range].map((range) =>
      editor.show({ uri: editor.uriOf(name), range }),
    );
    expect(symbol.name.endsWith(head.replace(/^\S+ /, ""))).toBe(true);
    expect(whole.startsWith(head)).toBe(true);
  }
});
