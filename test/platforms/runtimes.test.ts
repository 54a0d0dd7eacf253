import { join } from "node:path";
import { expect, test } from "vitest";
import { execute, ROOT, workspace } from "../support/command.js";
import { BACKENDS, generate } from "../support/scanner.js";
import { browser } from "./chromium.js";

const MODULES = join(ROOT, "test/platforms/node_modules");
const SPEC =
  '%%\n\\p{L}+  return "WORD";\n[0-9]+/".."  { yylval = Number(yytext); return "FROM"; }\n.|\\n  ;';

/**
 * Scans in each way that there is, describes the last tokens of each, and says whether WebAssembly
 * found matches.
 */
const PROGRAM = `async function scanEveryWay({ tokenize, scanAll, tokenizeStream }) {
  let found = 0;
  const { Instance } = WebAssembly;
  WebAssembly.Instance = function (...args) {
    const { exports } = new Instance(...args);
    const follow = (...args) => {
      const count = exports.follow(...args);
      found += count;
      return count;
    };
    return { exports: { ...exports, follow } };
  };
  const text = ("naïve 語\\n".repeat(499) + "a 😀 b\\n").repeat(4) + "12..é";
  const bytes = new TextEncoder().encode(text);
  const stream = new ReadableStream({
    start(controller) {
      for (let at = 0; at < bytes.length; at += 5001) controller.enqueue(bytes.slice(at, at + 5001));
      controller.close();
    },
  });
  const streamed = [];
  for await (const token of tokenizeStream(stream)) streamed.push(token);
  const table = scanAll(text);
  const lasts = [tokenize(text).slice(4000), streamed.slice(4000), [table.at(4000), table.at(4001)]];
  const described = lasts.map((tokens) => tokens.map((token) => token.value + "@" + token.line + ":" + token.column));
  return described.join(" ") + (found > 0 ? " in WebAssembly" : "");
}`;

const expected = (usesRoutine: boolean) =>
  Array(3).fill("12@2001:1,é@2001:5").join(" ") + (usesRoutine ? " in WebAssembly" : "");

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
    stdout: `${expected(backend === "simd")}\n`,
  });
});

test.for(BACKENDS)("Chromium runs a %s scanner", async (backend) => {
  const code = await generate(SPEC, { backend, stream: true, language: "js" });
  const page = await browser.newPage();
  const url = `data:text/javascript;charset=utf-8,${encodeURIComponent(code)}`;
  expect(await page.evaluate(`import(${JSON.stringify(url)}).then(${PROGRAM})`)).toBe(
    expected(backend === "simd"),
  );
});

test.for([
  ["script-src 'self'", false],
  ["script-src 'self' 'wasm-unsafe-eval'", true],
])("Chromium runs a simd scanner under the policy %s", async ([policy, usesRoutine]) => {
  const files = {
    "/": '<script type="module" src="main.js"></script>',
    "/main.js": `import * as scanner from "./lexer.js";\n${PROGRAM}\ndocument.title = await scanEveryWay(scanner);`,
    "/lexer.js": await generate(SPEC, { backend: "simd", stream: true, language: "js" }),
  };
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.route("**", (route) => {
    const { pathname } = new URL(route.request().url());
    const contentType = `text/${pathname === "/" ? "html" : "javascript"}; charset=utf-8`;
    const headers = { "content-security-policy": policy };
    return route.fulfill({ contentType, headers, body: files[pathname] ?? "" });
  });
  await page.goto("http://lexer.test/");
  await expect.poll(() => page.title(), { timeout: 20_000 }).toBe(expected(usesRoutine));
  expect(errors).toEqual([]);
});
