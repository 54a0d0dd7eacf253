import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, workspace } from "../support/command.js";
import { editing, TYPESCRIPT_5, typedWorkspace } from "./editor.js";
import { testWithTypeScript } from "./typescript-suite.js";

testWithTypeScript(TYPESCRIPT_5);

const SPEC = { "a.lex": "%%\n(?s:.)  yytext.nope();\n" };

test("a type error is printed as any other", () => {
  const { status, stdout, stderr } = typedWorkspace(SPEC).tslex(["lint", "a.lex", "--types"]);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(
    "a.lex:2:16: error: Property 'nope' does not exist on type 'string'. (TS2339) [type]\n" +
      "  2 | (?s:.)  yytext.nope();\n" +
      "    |                ^~~~\n",
  );
});

test.each([
  ["none", {}],
  ["4.9.5", { "node_modules/typescript/package.json": '{ "version": "4.9.5" }' }],
])("where the project's TypeScript is %s, lint says what to install", (has, files) => {
  const { status, stderr } = workspace({ ...SPEC, ...files }).tslex(["lint", "a.lex", "--types"], {
    env: { NODE_PATH: "" },
  });
  expect(status).toBe(2);
  expect(stderr).toContain(`this project has ${has}; run \`npm install -D typescript\``);
});

test("a TypeScript that cannot start is an error of one line", () => {
  const { status, stderr } = workspace({
    ...SPEC,
    "node_modules/typescript/package.json": '{ "version": "7.0.0" }',
    "node_modules/typescript/bin/tsc": 'throw new Error("no binary for this machine");',
  }).tslex(["lint", "a.lex", "--types"]);
  expect([status, stderr]).toEqual([
    1,
    "tslex: TypeScript 7.0.0 could not check the spec: no binary for this machine\n",
  ]);
});

test("with no TypeScript anywhere, the server has all its other features", async () => {
  const install = workspace();
  for (const name of ["package.json", "bin", "dist/assets"])
    cpSync(join(ROOT, name), install.path(name), { recursive: true });
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const name of Object.keys(dependencies).map((name) => `node_modules/${name}`)) {
    mkdirSync(dirname(install.path(name)), { recursive: true });
    symlinkSync(join(ROOT, name), install.path(name));
  }
  const text = "%token WORD\n%%\na  { yytext.nope(); return WORD; }\na  ;\n";
  const editor = await editing(text, "a.lex", {
    typeScript: "",
    bin: install.path("bin/tslex.js"),
  });
  expect(await editor.labels("a.lex", "yytext.‸")).toEqual([]);
  expect(await editor.labels("a.lex", "return ‸")).toContain("WORD");
  expect(await editor.hover("a.lex", "yy‸text")).toBeUndefined();
  expect(await editor.hover("a.lex", "‸a  {")).toContain('"a"');
  expect(await editor.definitions("a.lex", "return ‸WORD")).toEqual(["a.lex:1 WORD"]);
  await editor.shows("a.lex", ["unreachable-rule 4 a"]);
});

test("only the commands that need them load TypeScript and the protocol's libraries", () => {
  const { tslex } = typedWorkspace({
    ...SPEC,
    "spy.cjs": 'process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));',
  });
  const env = { NODE_OPTIONS: "--require ./spy.cjs" };
  const loaded = (...args: string[]) => tslex(args, { env, input: "" }).stdout;
  expect(loaded("lsp", "--stdio")).toContain("vscode-languageserver");
  expect(loaded("lint", "a.lex")).not.toMatch(/node_modules.(vscode-|typescript|get-tsconfig)/);
});
