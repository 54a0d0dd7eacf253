import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { draftSpec } from "../../src/analysis/draft.js";
import { editing, startEditor } from "./editor.js";

const flex = (declaration: string, rule: string) =>
  `%token WORD "+"\n%x NOTE\nDIGIT [0-9]\n${declaration}\n%%\n(broken  ;\n${rule}\n{DIGIT}  return WORD;\n`;
const java = (declaration: string, rule: string) =>
  `%%\n%token WORD\n%state NOTE\nDIGIT=[0-9]\n${declaration}\n%%\n${rule}\n{DIGIT} { return WORD; }\n`;

/** The line as typed, an item that is to be offered there, and the line once that is taken. */
const DECLARATIONS = [
  ["%‸", "%option", "%option"],
  ["%hi‸", "%highlight", "%highlight"],
  ["%option case‸", "case-insensitive", "%option case-insensitive"],
  ["%option stream now‸", "nowarn", "%option stream nowarn"],
  ["%option backend=‸", "direct", "%option backend=direct"],
  ["%option initial=N‸", "NOTE", "%option initial=NOTE"],
  ['%option allow="empty-match,unu‸"', "unused-token", '%option allow="empty-match,unused-token"'],
  ["%highlight k‸", "keyword", "%highlight keyword"],
  ["%highlight keyword ‸", "WORD", "%highlight keyword WORD"],
  ["%trivia W‸", "WORD", "%trivia WORD"],
];
const RULES = [
  ["{‸", "DIGIT", "{DIGIT"],
  ['"😀"{DI‸} { }', "DIGIT", '"😀"{DIGIT} { }'],
  ["a{D‸ { }", "DIGIT", "a{DIGIT { }"],
  ["<‸", "NOTE", "<NOTE"],
  ["<NOTE>{D‸", "DIGIT", "<NOTE>{DIGIT"],
  ["<NOTE,N‸>a { }", "NOTE", "<NOTE,NOTE>a { }"],
  ["a { return W‸ }", "WORD", "a { return WORD }"],
  ["a { return ‸", "WORD", "a { return WORD"],
  ["a { yyl‸ }", "yylval", "a { yylval }"],
];
const PROPERTIES = [
  ["\\p{‸", "Lu", "\\p{Lu"],
  ["[a\\P{ID_S‸}] { }", "ID_Start", "[a\\P{ID_Start}] { }"],
  ["\\p{Script=Gr‸", "Greek", "\\p{Script=Greek"],
];

test.each([
  [
    "a.l",
    flex,
    [
      ["PAIR {D‸", "DIGIT", "PAIR {DIGIT"],
      ["%mem‸", "%members{", "%members{"],
    ],
    [
      ...PROPERTIES,
      ["a  BEGIN ‸", "NOTE", "a  BEGIN NOTE"],
      ["a  ‸", "yytext", "a  yytext"],
      ["[[:al‸", "alpha", "[[:alpha"],
    ],
  ],
  [
    "a.lex",
    java,
    [
      ["PAIR={D‸", "DIGIT", "PAIR={DIGIT"],
      ["%eofv‸", "%eofval{", "%eofval{"],
    ],
    [["a { yybegin(‸) }", "YYINITIAL", "a { yybegin(YYINITIAL) }"]],
  ],
  [
    "a.flex",
    java,
    [["PAIR = a {D‸", "DIGIT", "PAIR = a {DIGIT"]],
    [...PROPERTIES, ['"a" {D‸', "DIGIT", '"a" {DIGIT'], ["<NOTE> {D‸", "DIGIT", "<NOTE> {DIGIT"]],
  ],
])("completes the lines of %s as they are typed", async (name, layout, declarations, rules) => {
  const editor = await startEditor();
  const cases = [
    ...[...DECLARATIONS, ...declarations].map((row) => [(line) => layout(line, ""), ...row]),
    ...[...RULES, ...rules].map((row) => [(line) => layout("", line), ...row]),
  ];
  for (const [around, typed, label, result] of cases) {
    const [marked, expected] = [typed, result].map((line) => around(line).replaceAll("\n", "\r\n"));
    const text = marked.replace("‸", "");
    await editor.open(name, text);
    const { items } = await editor.ask("completion", name, marked);
    const edits = items.filter((item) => item.label === label).map(({ textEdit }) => textEdit);
    const after = TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);
    expect.soft([edits.length, after], typed).toEqual([1, expected]);
    await editor.close(name);
  }
});

test("every directive, option and property on offer is one that the reader takes", async () => {
  const editor = await editing("%\n%option \n%%\n\\p{\n");
  const faults = (text: string) =>
    draftSpec(text, { dialect: "flex" })
      .problems.map(({ message }) => message)
      .join();
  const [directives, options, properties] = await Promise.all(
    ["%‸\n%o", "%option ‸", "\\p{‸"].map((place) => editor.labels("a.lex", place)),
  );
  expect(Math.min(directives.length, options.length, properties.length)).toBeGreaterThan(10);
  for (const name of directives) expect(faults(`${name}\n%%\n`)).not.toContain("is no directive");
  for (const name of options) expect(faults(`%option ${name}\n%%\n`)).not.toContain("is no option");
  for (const name of properties.filter((_, index) => index % 20 === 0))
    expect(faults(`%%\n\\p{${name}}|a  ;\n`)).toBe("");
});

test("offers only what fits the place", async () => {
  const editor = await editing(
    flex("%{\nconst a = W;\n%}", "b  BEGIN();\n<NOTE>{\n}\nc  {}\nd  // W\ne  yytext.W"),
  );
  const labels = (place: string, more?) => editor.labels("a.lex", place, more);
  const byBrace = { context: { triggerKind: 2, triggerCharacter: "{" } };
  expect(await labels("BEGIN(‸)")).toEqual(["INITIAL", "NOTE"]);
  expect(await labels("<NOTE>{‸", byBrace)).toEqual([]);
  expect(await labels("c  {‸}", byBrace)).toEqual([]);
  expect(await labels("// W‸")).toEqual([]);
  expect(await labels("yytext.W‸")).not.toContain("WORD");
  const inModule = await labels("a = W‸");
  expect(inModule).toContain("WORD");
  expect(inModule).not.toContain("yytext");
});

test("works in a spec that has no %% yet, and in an included file", async () => {
  const editor = await startEditor({ "b.lex": '%x NOTE\n%%\n%include "rules.inc"\n' });
  await editor.open("a.lex", "DIGIT [0-9]\nPAIR {");
  expect(await editor.labels("a.lex", "{‸")).toContain("DIGIT");
  await editor.open("rules.inc", "<");
  expect(await editor.labels("rules.inc", "<‸")).toEqual(["INITIAL", "NOTE"]);
});
