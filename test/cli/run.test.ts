import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { BIN, execute, workspace } from "../support/command.js";

const SPEC =
  '%%\n\\p{L}+  return "WORD";\n[0-9]+  { yylval = BigInt(yytext); return 0; }\n[ \\n]  ;\n';

test("lists tokens, as lines or as JSON, up to an error", () => {
  const { tslex } = workspace({ "a.lex": SPEC, "1": "é 12\n?", "two.txt": "b" });
  expect(tslex(["run", "a.lex", "1"])).toEqual({
    status: 1,
    stdout: '1:1     WORD         "é"\n1:3     0            "12" = 12n\n',
    stderr: '1:2:1: no rule matches "?"\n  ?\n  ^\n',
  });
  const lines = tslex(["run", "a.lex", "--json", "-", "two.txt"], { input: "7" })
    .stdout.trim()
    .split("\n");
  expect(lines.map((line) => JSON.parse(line))).toEqual([
    { type: 0, text: "7", value: "7", start: 0, end: 1, line: 1, column: 1, filename: "<stdin>" },
    {
      type: "WORD",
      text: "b",
      value: "b",
      start: 0,
      end: 1,
      line: 1,
      column: 1,
      filename: "two.txt",
    },
  ]);
});

test("actions can import the user's TypeScript and packages", () => {
  const { tslex } = workspace({
    "src/a.lex": `%{
import { Kind, type Unused } from "./kinds.js";
import { shout } from "../lib/shout";
import { basename } from "node:path";
%}
%type Kind
%%
[a-z]+  { yylval = shout(yytext) + basename(import.meta.url); return Kind.Word; }`,
    "src/kinds.ts": "export enum Kind { None, Word }\nexport interface Unused {}",
    "lib/shout.ts":
      'import mark from "mark";\nexport const shout = (text: string): string => text.toUpperCase() + mark;',
    "node_modules/mark/index.js": 'module.exports = "!";',
  });
  expect(JSON.parse(tslex(["run", "src/a.lex", "--json"], { input: "hi" }).stdout)).toMatchObject({
    type: 1,
    value: "HI!a.lex",
  });
});

test("what the spec's code throws or cannot import is shown at its place in the spec", () => {
  const { tslex } = workspace({
    "a.lex":
      '%%\na  return "A";\nb  { check(); }\n%%\nfunction check() {\n  throw new RangeError("bang");\n}',
    "b.lex": '%{\n\nimport { a } from "./missing.js";\n%}\n%%\na  return a;',
    "c.lex": "%{\nconst a = nowhere;\n%}\n%%\na  return a;",
  });
  expect(tslex(["run", "a.lex"], { input: "ab" })).toEqual({
    status: 1,
    stdout: '1:1     A            "a"\n',
    stderr:
      "tslex: in <stdin>, the spec's code threw RangeError: bang\n    at a.lex:6:9\n    at a.lex:3:6\n",
  });
  expect(tslex(["run", "b.lex"], { input: "" }).stderr).toBe(
    'tslex: b.lex:3:19: Could not resolve "./missing.js"\n',
  );
  expect(tslex(["run", "c.lex"], { input: "" }).stderr).toMatch(
    /nowhere is not defined\n {4}at c.lex:2:11\n$/,
  );
});

test("a spec that cannot be streamed still runs", () => {
  const { tslex } = workspace({
    "a.lex": "%members{\n  next() { return input(); }\n%}\n%%\na  return this.next() ?? 0;",
  });
  expect(tslex(["run", "a.lex"], { input: "ab" }).stdout).toBe('1:1     b            "a"\n');
});

test("--no-actions runs a spec whose code is C", () => {
  const { tslex } = workspace({
    "a.l": `%{\n#include "y.tab.h"\n%}\n%x S\n%%
[0-9]+  { char *end; yylval->n = strtol(yytext, &end, 10); if (*end == '}') REJECT; }
<S>.    |
" "     printf("%s", yytext);
%%\nint main(void) { return yylex(); }`,
  });
  expect(tslex(["run", "a.l"], { input: "" }).stderr).toMatch(
    /^a.l:2:1: error: this looks like C; .*--no-actions/,
  );
  expect(tslex(["run", "a.l", "--no-actions"], { input: "1 " })).toEqual({
    status: 0,
    stdout: '1:1     [0-9]+ (line 6) "1"\n1:2     " " (line 8) " "\n',
    stderr: "",
  });
  expect(tslex(["run", "a.l", "--no-actions", "--state", "S"], { input: "1" }).stdout).toContain(
    ". (line 7)",
  );
});

const utf16be = (text: string) => Buffer.from(text, "utf16le").swap16();

test.for([
  ["a byte order mark", (text) => `\ufeff${text}`, []],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le"), []],
  ["big-endian UTF-16", (text) => utf16be(`\ufeff${text}`), []],
  ["UTF-16 with no mark", (text) => Buffer.from(text, "utf16le"), []],
  [
    "Windows-1252",
    (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
    ["--encoding", "windows-1252"],
  ],
])("a spec and an input in %s give what the clean files do", ([, save, flags]) => {
  const [spec, input] = [`${SPEC}"€"|é  return "EURO";`, "naïve € and more\n12"];
  const { tslex } = workspace({
    "a.lex": spec,
    "in.txt": input,
    "saved.lex": save(spec),
    "saved.txt": save(input),
  });
  const clean = tslex(["run", "a.lex", "in.txt", "--json"]);
  expect(clean.stdout).toContain("EURO");
  expect(tslex(["run", "saved.lex", "saved.txt", "--json", ...flags])).toEqual(clean);
});

test("bytes that are not UTF-8 are located, with the cause and the mend", () => {
  const latin1 = (text: string) => Buffer.from(text, "latin1");
  const { tslex } = workspace({
    "a.lex": SPEC,
    "in.txt": latin1("a\nb é"),
    "b.lex": latin1("%%\n é  ;"),
  });
  const { status, stdout, stderr } = tslex(["run", "a.lex", "in.txt"]);
  expect([status, stdout.match(/WORD/g).length]).toEqual([1, 2]);
  expect(stderr).toMatch(/^in.txt:2:3: the byte 0xE9 is not valid UTF-8.*--encoding latin1/);
  expect(tslex(["b.lex"]).stderr).toMatch(/^b.lex:2:2: error: the byte 0xE9 .*\[encoding\]/);
});

test("answers each line as it is typed, and ends quietly when its reader does", async () => {
  const { folder } = workspace({ "a.lex": SPEC });
  const child = spawn(process.execPath, [BIN, "run", "a.lex"], { cwd: folder });
  onTestFinished(() => void child.kill());
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  child.stdin.on("error", () => undefined).write("first\n");
  expect(String(await once(child.stdout, "data"))).toContain('"first"');
  child.stdout.destroy();
  child.stdin.write("more ".repeat(100_000));
  expect([(await once(child, "close"))[0], errors]).toEqual([0, ""]);
});

test("an unreadable input is reported, and the others are still scanned", () => {
  const { tslex } = workspace({ "a.lex": '%%\na  return "A";', "in.txt": "a" });
  expect(tslex(["run", "a.lex", "gone.txt", "in.txt"])).toEqual({
    status: 2,
    stdout: 'in.txt:1:1 A            "a"\n',
    stderr: "tslex: cannot read gone.txt: there is no such file\n",
  });
});

test("--json keeps the shape of a value that holds a bigint", () => {
  const { tslex } = workspace({ "a.lex": '%%\na  { yylval = { size: 1n }; return "A"; }' });
  const { stdout } = tslex(["run", "a.lex", "--json"], { input: "a" });
  expect(JSON.parse(stdout).value).toEqual({ size: "1" });
});

describe("--keep-going, --trivia, --text and the initial condition", () => {
  const FILES = {
    "a.lex": `%option initial=MAIN
%x MAIN
%trivia COMMENT
%%
<MAIN>[a-z]+  return "WORD";
<MAIN>#[a-z]*  return COMMENT;
<MAIN>[0-9]+  this.fail("no numbers");
<MAIN>\\s  ;
.  return "OTHER";`,
    "bad.txt": "a ?! #c\n1 b",
    "good.txt": "z",
  };
  /** The status, the tokens' texts and the errors' first lines. */
  const run = (words: string[], options = {}, spec = FILES["a.lex"]) => {
    const { tslex } = workspace({ ...FILES, "a.lex": spec });
    const { status, stdout, stderr } = tslex(["run", "a.lex", "--json", ...words], options);
    const texts = stdout.match(/.+/g)?.map((line) => JSON.parse(line).text);
    const errors = stderr.match(/^\S.*/gm) ?? [];
    return [status, texts?.join("|"), ...errors.map((line) => line.replace(/ in the start.*/, ""))];
  };
  const errorsIn = (name: string) => [
    `${name}:1:3: no rule matches "?!"`,
    `${name}:2:1: no numbers`,
  ];

  test("every error of every input is listed", () => {
    expect(run(["bad.txt", "good.txt"])).toEqual([1, "a|z", 'bad.txt:1:3: no rule matches "?"']);
    expect(run(["--keep-going", "bad.txt", "-", "good.txt"], { input: FILES["bad.txt"] })).toEqual([
      ...[1, "a|b|a|b|z"],
      ...errorsIn("bad.txt"),
      ...errorsIn("<stdin>"),
    ]);
    expect(run(["--keep-going", "good.txt"])).toEqual([0, "z"]);
    expect(run(["--keep-going", "--text", "a?"])).toEqual([
      1,
      "a",
      '<text>:1:2: no rule matches "?"',
    ]);
  });

  test.for([
    ["streamed", ""],
    ["whole", "\n@  this.lex();"],
  ])("with trivia, %s", ([, rule]) => {
    const words = ["--keep-going", "--trivia", "-w", "--text", FILES["bad.txt"]];
    expect(run(words, {}, FILES["a.lex"] + rule)).toEqual([1, "a|#c|b", ...errorsIn("<text>")]);
  });

  test("with no actions, every match is a token", () => {
    expect(run(["--keep-going", "--trivia", "--no-actions", "bad.txt"])).toEqual([
      ...[1, "a| | |#c|\n|1| |b"],
      errorsIn("bad.txt")[0],
    ]);
  });

  test("an error stands between the tokens around it", () => {
    const { folder } = workspace(FILES);
    const script = `"$0" "$1" run a.lex --keep-going bad.txt 2>&1 | grep -o '^[0-9b][^ ]*'`;
    expect(execute("sh", ["-c", script, process.execPath, BIN], { cwd: folder }).stdout).toBe(
      "1:1\nbad.txt:1:3:\nbad.txt:2:1:\n2:3\n",
    );
  });

  test("--text takes any text", () => {
    expect(run(["--text", ""], { input: "unread" })).toEqual([0, undefined]);
    expect(run(["--text", "--", "--state", "INITIAL"])).toEqual([0, "-|-"]);
  });

  test.for([["--actions"], ["--no-actions"]])("trace %s starts where run does", ([flag]) => {
    const { tslex } = workspace(FILES);
    const trace = (...words) => tslex(["trace", "a.lex", "--text", "a", flag, ...words]).stdout;
    expect(trace()).toBe(trace("--state", "MAIN"));
    expect(trace()).not.toBe(trace("--state", "INITIAL"));
  });
});
