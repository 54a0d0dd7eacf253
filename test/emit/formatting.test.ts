// Prettier is given a module in parts. That must come to what it makes of the whole.

import { format } from "prettier";
import { expect, test } from "vitest";
import { generate } from "../support/scanner.js";
import { specsAcrossFeatures } from "../support/features.js";

async function expectAsWhole(spec, options, style) {
  const plain = (await generate(spec, options)).replace(" --no-format", "");
  const filepath = `lexer.${options.module ? "c" : ""}${options.language ?? "ts"}`;
  const whole = await format(plain, { filepath, ...style });
  expect(await generate(spec, { ...options, format: style }), spec).toBe(whole);
}

test("under the defaults, whatever its features", { timeout: 600_000 }, async () => {
  for (const { spec, options } of specsAcrossFeatures(10)) await expectAsWhole(spec, options, {});
});

test.for([
  [{}, { semi: false, singleQuote: true, useTabs: true, printWidth: 120 }],
  [{}, { endOfLine: "crlf", insertPragma: true }],
  [{}, { tabWidth: 2, endOfLine: "lf", filepath: "a.mts" }],
  [{ language: "js" }, {}],
  [{ language: "js", module: "commonjs" }, { semi: false }],
  [{ module: "commonjs" }, {}],
])("as %j under %j", async ([options, style]) => {
  const spec = `%{\nimport { yyShared0 } from "./a.js";\n%}\n%option stream\n%%\na  return yyShared0;`;
  await expectAsWhole(spec, options, style);
});
