// The module beside the user's own Prettier.

import { resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { prettierOptionsFor } from "../../src/host/prettier-config.js";
import { workspace } from "../support/command.js";
import { project } from "../support/project.js";

const SPEC = `%{
const same = <T>(value: T): T => value;
const names = { "1": "one", "2": "two" };
%}
%%
[a-z]+  { yylval = same(names); return "WORD"; }
"!"  { throw new Error("bang"); }
`;
const OUTPUTS = ["ts", "mts", "cts", "js", "cjs"].map((ending) => `out/lexer.${ending}`);

test.for([
  ["no config", {}],
  ["CRLF", { "out/.prettierrc": '{ "endOfLine": "crlf" }' }],
  ["CR and tabs", { ".editorconfig": "[*]\nend_of_line = cr\nindent_style = tab" }],
])("with a source map it passes prettier --check under %s", ([, files]) => {
  const { tslex, node, write, path } = project({ "a.lex": SPEC, ...files });
  for (const output of OUTPUTS) tslex(["a.lex", "-o", output, "--source-map"]);
  write("out/inline.ts", tslex(["a.lex", "--source-map"]).stdout);
  const isInlineAlike = !Object.keys(files).some((name) => name.startsWith("out/"));
  const checked = [...OUTPUTS, ...(isInlineAlike ? ["out/inline.ts"] : [])];
  expect(node(["node_modules/prettier/bin/prettier.cjs", "-l", ...checked])).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  const { stderr } = node([
    "--enable-source-maps",
    "-e",
    'require("./out/lexer.cjs").tokenize("!")',
  ]);
  expect(stderr).toContain(`(${path("a.lex")}:7:14)`);
});

const NO_SEMI = '{ "semi": false }';

test.for([
  {},
  { "package.json": '{ "devDependencies": { "prettier": "3" } }' },
  { "package.json": `{ "prettier": ${NO_SEMI} }` },
  { "package.json": "not JSON", ".prettierrc": NO_SEMI },
  { "package.yaml": "prettier:\n  semi: false" },
  { ".prettierrc": "semi: false" },
  { ".prettierrc": "" },
  { ".prettierrc": '"./shared.json"', "shared.json": NO_SEMI },
  { ".prettierrc.json": '{ "$schema": "x", "useTabs": true }' },
  { ".prettierrc.toml": "semi = false" },
  { ".prettierrc.old": NO_SEMI },
  { "elsewhere/.prettierrc": NO_SEMI },
  { ".prettierrc": NO_SEMI, "out/.prettierrc": '{ "tabWidth": 3 }' },
  { ".prettierrc": NO_SEMI, ".editorconfig": "[*]\nindent_style = tab" },
  { ".prettierrc": `{ "overrides": [{ "files": "*.ts", "options": ${NO_SEMI} }] }` },
  { "prettier.config.mjs": `export default ${NO_SEMI};` },
])("the config is the one that Prettier finds in %j", async (files) => {
  const path = workspace(files).path("out/new/lexer.ts");
  const own = await resolveConfig(path, { editorconfig: true, useCache: false });
  expect(await prettierOptionsFor(path)).toEqual(own ?? {});
});
