import { spawn } from "node:child_process";
import {
  chmodSync,
  linkSync,
  readdirSync,
  renameSync,
  statSync,
  symlinkSync,
  utimesSync,
} from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { translateFlexFlags } from "../../src/cli/flex-flags.js";
import { compile } from "../../src/index.js";
import { BIN, workspace } from "../support/command.js";

const SPEC = '%%\n[a-z]+  return "WORD";\n"!"  { throw new Error("bang"); }\n';

test("writes what compile gives, to standard output or into new folders", async () => {
  const { tslex, read } = workspace({ "my specs/é.lex": SPEC });
  const { code } = await compile(SPEC, { filename: "é.lex" });
  expect(tslex(["my specs/é.lex"])).toEqual({ status: 0, stdout: code, stderr: "" });
  expect(tslex(["my specs/é.lex", "-o", "a/b c/lexer.ts"])).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(read("a/b c/lexer.ts")).toBe(code);
});

test("a failed run leaves the old file, and nothing else", () => {
  const { tslex, read, folder } = workspace({
    "a.lex": "%%\n{A}  ;\nb  1 +;",
    "w.lex": "%%\na*  return 1;",
    "lexer.ts": "old",
  });
  const { status, stderr } = tslex(["a.lex", "-o", "lexer.ts"]);
  expect([status, stderr.match(/^\S+ error/gm)]).toEqual([
    1,
    ["a.lex:2:1: error", "a.lex:3:7: error"],
  ]);
  expect(tslex(["w.lex", "-o", "lexer.ts", "--werror"]).status).toBe(1);
  expect(tslex(["w.lex", "-w", "-o", "lexer.ts/x.ts"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^tslex: cannot write.*\n$/),
  });
  expect([read("lexer.ts"), readdirSync(folder).sort()]).toEqual([
    "old",
    ["a.lex", "lexer.ts", "w.lex"],
  ]);
});

test("never overwrites the spec or a file that it includes, by any name", () => {
  const { tslex, read, path } = workspace({ "a.lex": '%include "b.lex"', "b.lex": SPEC });
  symlinkSync("a.lex", path("soft.ts"));
  linkSync(path("a.lex"), path("hard.ts"));
  for (const output of ["./a.lex", "b.lex", "soft.ts", "hard.ts"]) {
    expect(tslex(["a.lex", "--no-format", "-o", output])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("overwrite"),
    });
  }
  expect([read("a.lex"), read("b.lex")]).toEqual(['%include "b.lex"', SPEC]);
});

test("--check tells a stale file, and an unchanged one is not touched", () => {
  const { tslex, write, read, path } = workspace({ "a.lex": SPEC });
  const run = (...flags) => tslex(["a.lex", "--no-format", "-o", "lexer.ts", ...flags]).status;
  expect([run("--check"), run(), run("--check")]).toEqual([1, 0, 0]);
  utimesSync(path("lexer.ts"), 1, 1);
  chmodSync(path("lexer.ts"), 0o640);
  expect([run(), statSync(path("lexer.ts")).mtimeMs]).toEqual([0, 1000]);
  const old = read("lexer.ts");
  write("a.lex", `${SPEC}x/y  ;`);
  expect([run("--check"), read("lexer.ts")]).toEqual([1, old]);
  expect([run(), statSync(path("lexer.ts")).mode & 0o777]).toEqual([0, 0o640]);
});

test("formats under the Prettier config of the output's folder", () => {
  const { tslex, read, write } = workspace({
    "a.lex": SPEC,
    "out/.prettierrc": '{ "semi": false, "singleQuote": true }',
  });
  tslex(["a.lex", "-o", "out/lexer.ts"]);
  expect(read("out/lexer.ts")).toContain("type TokenType = 'WORD'\n");
  write("out/.prettierrc", '{ "tabWidth": "wide" }');
  expect(tslex(["a.lex", "-o", "out/lexer.ts"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^tslex: cannot use the Prettier config/),
  });
  expect(tslex(["a.lex", "-o", "out/lexer.ts", "--no-format"]).status).toBe(0);
});

test("JavaScript output runs, and with --source-map a throw shows the spec's line", () => {
  const { tslex, node, path } = workspace({
    "my specs/a.lex": SPEC,
    "main.mjs":
      'import { tokenize } from "./out/le%20xer.mjs";\nconsole.log(tokenize("a")[0].type);\ntokenize("!");',
  });
  tslex(["my specs/a.lex", "-o", "out/le xer.mjs", "--source-map"]);
  const { stdout, stderr } = node(["--enable-source-maps", "main.mjs"]);
  expect(stdout).toBe("WORD\n");
  expect(stderr).toContain(`(${path("my specs/a.lex")}:3:14)`);
});

test("--watch follows included files and survives errors", async () => {
  const { folder, write, read, path } = workspace({ "a.lex": '%%\n%include "b.lex"' });
  const child = spawn(
    process.execPath,
    [BIN, "a.lex", "-o", "lexer.ts", "--watch", "--no-format"],
    { cwd: folder },
  );
  onTestFinished(() => void child.kill());
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  const after = async (change: () => void, expected: RegExp) => {
    log = "";
    change();
    await vi.waitFor(() => expect(log).toMatch(expected), { timeout: 60_000 });
  };
  const replace = (name: string, text: string) => {
    write("new", text);
    renameSync(path("new"), path(name));
  };
  await after(() => undefined, /cannot include[^]*left as it was/);
  await after(() => replace("b.lex", 'a  return "FIRST";'), /up to date/);
  await after(() => replace("b.lex", "(  ;"), /never closed[^]*left as it was/);
  expect(read("lexer.ts")).toContain("FIRST");
  await after(() => replace("a.lex", '%%\nb  return "SECOND";'), /up to date/);
  expect(read("lexer.ts")).toContain("SECOND");
});

test.for([
  [[], /name a spec/],
  [["missing.lex"], /cannot read missing.lex: there is no such file/],
  [["."], /it is a folder/],
  [["a.lex", "--bakend", "direct"], /no flag --bakend; did you mean `--backend`/],
  [["--steam", "a.lex"], /no flag --steam; did you mean `--stream`/],
  [["--no-formt", "a.lex"], /did you mean `--no-format`/],
  [["--adaptor=jison", "a.lex"], /no flag --adaptor; did you mean `--adapter`/],
  [["a.lex", "--no-output"], /no flag --no-output/],
  [["run", "-iz", "a.lex"], /no flag -z/],
  [["run", "a.lex", "a.lex", "--text", "a"], /not both/],
  [["-z", "a.lex"], /no flag -z\n/],
  [["run", "--jsno", "a.lex"], /no flag --jsno; did you mean `--json`/],
  [["lint", "--check", "a.lex"], /no flag --check/],
  [["rnu", "a.lex"], /no command "rnu"; did you mean `run`/],
  [["a.lex", "-o", "out/"], /needs a file's name/],
  [["a.lex", "--backend", "fast"], /Choices: "table", "direct"/],
  [["a.lex", "--adapter", "nearly"], /did you mean `nearley`/],
  [["a.lex", "--check"], /needs an output file/],
  [["a.lex", "-o"], /Not enough arguments following: o/],
  [["a.lex", "--max-states", "many"], /whole number/],
  [["a.lex", "--encoding", "klingon"], /no encoding/],
  [["a.lex", "-Sskeleton"], /skeleton/],
  [["run", "a.lex", "--state", "NONE"], /no start condition/],
])("%j is a wrong call", ([words, message]) => {
  const { status, stdout, stderr } = workspace({ "a.lex": SPEC }).tslex(words);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("flex's flags are honoured, or dropped where they mean nothing", () => {
  const words =
    "-8isB -Cfe -P yy -Pzz -D X -DY=1 -C --backup-file b.txt --preproc 1 --nodebug --noyywrap --prefix=x --nounistd --outfile=a.ts -ob.ts -o c.ts --nowarn a.lex";
  expect(translateFlexFlags(words.split(" ")).join(" ")).toBe(
    "-i -s --no-debug --output=a.ts --output=b.ts -o c.ts --nowarn a.lex",
  );
  const { stdout, stderr } = workspace({ "a.lex": "%%\na*  return 1;" }).tslex([
    "-tvwid",
    "-Cf",
    "-o",
    "x.ts",
    "a.lex",
  ]);
  expect(stdout).toContain("tslex a.lex -o <this file> -i -d\n");
  expect(stderr).toMatch(
    /^a.lex: 1 rule, 2 character classes, 5 NFA states, 1 DFA state, 1 state after minimising$/m,
  );
  expect(stderr).not.toContain("warning");
});

test("what follows -- is no flag", () => {
  const { tslex } = workspace({ "-a.lex": SPEC, "--json": "a" });
  expect(tslex(["--no-format", "--", "-a.lex"]).stdout).toContain("from -a.lex");
  expect(tslex(["run", "--", "-a.lex", "--json"]).stdout).toBe('1:1     WORD         "a"\n');
});

test("--help and --version", () => {
  const { tslex } = workspace();
  expect(tslex(["--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/tslex run[^]*--backend[^]*Examples/),
  });
  expect(tslex(["--version"]).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test("lint prints JSON, and colour only on request", () => {
  const { tslex } = workspace({ "a.lex": "%%\na*  return 1;" });
  const { status, stdout } = tslex(["lint", "a.lex", "--json"]);
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    {
      diagnostics: [
        { severity: "note", code: "uncovered-input" },
        { severity: "warning", file: "a.lex", line: 2, column: 1 },
      ],
      stats: { rules: 1, nfaStates: 5, dfaStates: 1, minStates: 1 },
    },
  ]);
  const isColoured = (env) => tslex(["lint", "a.lex"], { env }).stderr.includes("\x1b[");
  expect([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(isColoured)).toEqual([
    false,
    true,
    false,
  ]);
});
