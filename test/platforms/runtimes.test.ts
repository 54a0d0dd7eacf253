import { join } from "node:path";
import { expect, test } from "vitest";
import { execute, ROOT, workspace } from "../support/command.js";
import { BACKENDS, generate } from "../support/scanner.js";
import { scannersAcrossFeatures, typeErrors } from "../support/typecheck.js";
import { browser } from "./chromium.js";

const MODULES = join(ROOT, "test/platforms/node_modules");
const SPEC =
  '%%\n\\p{L}+  return "WORD";\n[0-9]+/".."  { yylval = Number(yytext); return "FROM"; }\n.|\\n  ;';

/** Scans in each way that there is, and describes the last tokens of each. */
const PROGRAM = `async function scanEveryWay({ tokenize, scanAll, tokenizeStream }) {
  const text = "naïve 😀\\n".repeat(50) + "12..é";
  const bytes = new TextEncoder().encode(text);
  const stream = new ReadableStream({
    start(controller) {
      for (let at = 0; at < bytes.length; at += 5) controller.enqueue(bytes.slice(at, at + 5));
      controller.close();
    },
  });
  const streamed = [];
  for await (const token of tokenizeStream(stream)) streamed.push(token);
  const table = scanAll(text);
  const lasts = [tokenize(text).slice(50), streamed.slice(50), [table.at(50), table.at(51)]];
  return lasts.map((tokens) => tokens.map((token) => token.value + "@" + token.line + ":" + token.column)).join(" ");
}`;
const EXPECTED = "12@51:1,é@51:5 12@51:1,é@51:5 12@51:1,é@51:5";

test.for(
  BACKENDS.flatMap((backend) => [
    ["Node", backend, "lexer.mjs", process.execPath, []],
    ["Bun", backend, "lexer.ts", join(MODULES, ".bin/bun"), []],
    ["Deno", backend, "lexer.ts", join(MODULES, ".bin/deno"), ["run"]],
  ]),
)("%s runs a %s scanner", async ([, backend, name, program, args]) => {
  const { folder } = workspace({
    [name]: await generate(SPEC, {
      backend,
      stream: true,
      language: name.endsWith(".ts") ? "ts" : "js",
    }),
    "main.mjs": `import * as scanner from "./${name}";\n${PROGRAM}\nconsole.log(await scanEveryWay(scanner));`,
  });
  const env = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  expect(execute(program, [...args, "main.mjs"], { cwd: folder, env })).toMatchObject({
    status: 0,
    stdout: `${EXPECTED}\n`,
  });
});

test.for(BACKENDS)("Chromium runs a %s scanner", async (backend) => {
  const code = await generate(SPEC, { backend, stream: true, language: "js" });
  const page = await browser.newPage();
  const url = `data:text/javascript;charset=utf-8,${encodeURIComponent(code)}`;
  expect(await page.evaluate(`import(${JSON.stringify(url)}).then(${PROGRAM})`)).toBe(EXPECTED);
});

test("scanners pass the newest TypeScript too", async () => {
  expect(typeErrors(await scannersAcrossFeatures(30), join(MODULES, "typescript"))).toEqual([]);
});
