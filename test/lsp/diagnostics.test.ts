import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { editing, startEditor } from "./editor.js";

const EXPLODING = '(a|b)*a(a|b){24}  return "BOOM";';

test("come and go as the spec is edited, from every stage", async () => {
  const editor = await editing('%%\n[a-z]+  return "WORD";\nif  return "IF";\n');
  await editor.shows("a.lex", ["unreachable-rule 3 if"]);
  const [{ severity, relatedInformation }] = editor.diagnosticsOf("a.lex");
  expect(severity).toBe(2);
  expect(relatedInformation.map(({ location }) => editor.show(location))).toEqual([
    "a.lex:2 [a-z]+",
  ]);

  await editor.replace("a.lex", "if ", "{DIGIT} ");
  await editor.shows("a.lex", ["undefined-name 3 {DIGIT}"]);
  await editor.replace("a.lex", 'return "WORD";', "yytext.nope();");
  await editor.shows("a.lex", ["undefined-name 3 {DIGIT}", "type 2 nope"]);
  await editor.replace("a.lex", "{DIGIT}", "[0-9]");
  await editor.shows("a.lex", ["type 2 nope"]);
  await editor.replace("a.lex", "nope", "trim");
  await editor.shows("a.lex", []);
});

test("are taken away when the spec is closed", async () => {
  const editor = await editing("%%\n{A}  ;\n");
  await editor.shows("a.lex", ["undefined-name 2 {A}"]);
  await editor.close("a.lex");
  await editor.shows("a.lex", []);
});

test("a type error keeps its mark while other text is typed", async () => {
  const editor = await editing("%%\na  yytext.nope();\nb  ;\n");
  await editor.shows("a.lex", ["type 2 nope"]);
  const counts = [];
  editor.connection.onNotification("textDocument/publishDiagnostics", ({ diagnostics }) => {
    counts.push(diagnostics.length);
  });
  await editor.replace("a.lex", "b  ;", "bc  ;");
  await expect.poll(() => counts, { timeout: 60_000 }).not.toEqual([]);
  expect(counts).toEqual([1]);
});

test.each([
  ["CRLF", (text: string) => text.replaceAll("\n", "\r\n")],
  ["CR", (text: string) => text.replaceAll("\n", "\r")],
  ["a byte order mark", (text: string) => `\uFEFF${text}`],
])("stand at the right place with %s, and past astral characters", async (_, save) => {
  const text = '/* 😀 */ %option nosuch\n%%\n"😀😀"{NONE}  { /* 😀 */ yytext.nope(); }\n';
  const editor = await editing(save(text));
  await editor.shows("a.lex", [
    "unknown-option 1 nosuch",
    "undefined-name 3 {NONE}",
    "type 3 nope",
  ]);
});

test("a mend is a quick fix, with the file's line ends", async () => {
  const text = "DIGIT [0-9]\r\n%%\r\n😀{DIGT}  ;\r\n<NOTE>x  yytext.lenght;\r\n{DIGIT}  ;\r\n";
  const editor = await editing(text);
  await editor.shows("a.lex", [
    "undefined-name 3 {DIGT}",
    "undefined-condition 4 NOTE",
    "type 4 lenght",
  ]);
  const fixed = async (place: string) =>
    (await editor.fixes("a.lex", place)).map(({ edit }) => editor.applied(edit)["a.lex"]);
  expect(await fixed("{DI‸GT}")).toEqual([text.replace("DIGT", "DIGIT")]);
  expect(await fixed("NO‸TE")).toEqual([
    text.replace("%%", "%x NOTE\r\n%%"),
    text.replace("lenght", "length"),
  ]);
  expect(await fixed("‸DIGIT [")).toEqual([]);
});

test("a spec that explodes gets its error, and is answered for meanwhile", async () => {
  const editor = await editing(`D [0-9]\n%%\n{D}+  return "N";\n${EXPLODING}\n`);
  expect(await editor.definitions("a.lex", "{‸D}")).toEqual(["a.lex:1 D"]);
  await editor.shows("a.lex", ["limit 4 (a|b)*a(a|b){24}"]);
  expect(await editor.hover("a.lex", "}‸+")).toMatch(/wins:\n\n- `"0"`/);
  expect(await editor.hover("a.lex", "*‸a")).toContain("too large");
});

test("a build that an edit has made stale is given up", async () => {
  const flags = ["--max-states", "1000000000"];
  const editor = await editing(`%%\n${EXPLODING.replace("24", "40")}\n`, "a.lex", { flags });
  await editor.shows("a.lex", []);
  await editor.replace("a.lex", "(a|b)*a(a|b){40}", "a ;\na");
  await editor.shows("a.lex", ["unreachable-rule 3 a"]);
});

test("the spec's code is never run", async () => {
  const write = 'process.getBuiltinModule("fs").writeFileSync("ran", "")';
  const editor = await editing(
    `%{\ndeclare const process: any;\n${write};\n%}\n%%\na { ${write}; nope; }\n`,
  );
  await editor.shows("a.lex", ["no-effect 6 nope", "type 6 nope"]);
  expect(await editor.hover("a.lex", "\n‸a {")).toContain('"a"');
  expect(existsSync(editor.path("ran"))).toBe(false);
});

test("an included file is checked as a part of its spec, saved or not", async () => {
  const editor = await startEditor({
    "main.lex": '%include "parts/names.inc"\n%%\n{WORD}  ;\n%include "parts/rules.lex"\n',
    "parts/names.inc": "WORD [a-z]+\n",
    "parts/rules.lex": "{WORD}!  yytext.nope();\n",
  });
  await editor.open("parts/rules.lex");
  await editor.shows("parts/rules.lex", ["type 1 nope"]);

  await editor.open("parts/names.inc", "NAME [a-z]+\n");
  await editor.shows("main.lex", ["undefined-name 3 {WORD}"]);
  await editor.shows("parts/names.inc", []);
  await editor.close("parts/names.inc");
  await editor.shows("main.lex", []);

  await editor.changeOnDisk("parts/names.inc", "WORD [a-z\n");
  await editor.shows("parts/names.inc", ["pattern-syntax 1 ["]);
});

test("an included file may exist only in the editor", async () => {
  const editor = await editing('%include "new.lex"\n%%\n{A}  ;\n');
  await editor.shows("a.lex", ['include 1 "new.lex"', "undefined-name 3 {A}"]);
  await editor.open("new.lex", "A a\n");
  await editor.shows("a.lex", []);
  await editor.shows("new.lex", []);
});

test("files that include each other are an error, not a hang", async () => {
  const editor = await startEditor({ "b.lex": '%include "a.lex"\n' });
  await editor.open("a.lex", '%include "b.lex"\n%%\na  ;\n');
  await editor.shows("a.lex", ['include 1 "b.lex"']);
});

test("a document that is no file is served too", async () => {
  const { connection } = await startEditor();
  const published = new Promise((resolve) =>
    connection.onNotification("textDocument/publishDiagnostics", resolve),
  );
  const textDocument = {
    uri: "untitled:Untitled-1",
    languageId: "",
    version: 1,
    text: "%%\n{A} ;",
  };
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  expect(await published).toMatchObject({
    uri: textDocument.uri,
    diagnostics: [{ code: "undefined-name" }],
  });
});

test("the server ends with status 0 after shutdown and exit", async () => {
  const editor = await editing(`%%\n${EXPLODING}\n`);
  await editor.connection.sendRequest("shutdown");
  await editor.connection.sendNotification("exit");
  expect(await editor.ended).toEqual([0, null]);
});
