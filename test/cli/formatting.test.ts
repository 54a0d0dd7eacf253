// The module beside the user's own Prettier.

import { expect, test } from "vitest";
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
  ["YAML", { ".prettierrc": "semi: false" }],
  ["package.json", { "out/package.json": '{ "type": "module", "prettier": { "tabWidth": 3 } }' }],
  ["a script", { "prettier.config.js": "export default { printWidth: 60 };" }],
  [
    "overrides",
    { ".prettierrc.json": '{ "overrides": [{ "files": "*.js", "options": { "semi": false } }] }' },
  ],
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
