// `npm run test:update` rewrites the golden files.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { generate } from "../support/scanner.js";

const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");

test.for([
  ["calculator.ts.txt", "calculator", {}],
  ["calculator-direct.js.txt", "calculator", { backend: "direct", language: "js" }],
  ["sql-stream.ts.txt", "sql", { stream: true }],
])("%s", async ([golden, name, options]) => {
  const spec = read(`../../spec-examples/${name}/${name}.lex`);
  const code = await generate(spec, {
    filename: `any/folder/${name}.lex`,
    format: true,
    ...options,
  });
  await expect(code).toMatchFileSnapshot(`golden/${golden}`);
});

test("the benchmark's JSON scanner is under 5 KB, minified and gzipped", async () => {
  const code = await generate(read("../../bench/specs/json.lex"));
  expect(gzipSync(transformSync(code, { loader: "ts", minify: true }).code).length).toBeLessThan(
    5120,
  );
});

test("a spec's text stays text", async () => {
  const templates = ["css`a{color:red}`", "html`<p   >\n      yytext  </p>`"];
  const spec = `%{\nconst css = String.raw, html = css;\n%}\n%%
"*/{{x}}$&\u2028throw 1;"  return [${templates}, "{{> module}} $1 BEGIN S"].join();`;
  const code = await generate(spec, { filename: "a\nthrow 2;.lex", format: { useTabs: true } });
  for (const text of [...templates, "{{> module}} $1 BEGIN S"]) expect(code).toContain(text);
  expect(transformSync(code, { loader: "ts", minifyWhitespace: true }).code).not.toMatch(
    /throw \d/,
  );
});

test.for([
  {},
  { format: false },
  { language: "js" },
  { format: { printWidth: 20, quoteProps: "consistent" } },
])("the source map leads from each action's words to the spec: %j", async (options) => {
  const spec = `%token A<number>\n%x S\n%%
<*>a  { const first: { "a-b"?: 1, c?: 2 } = { "a-b": 1, c: 2 }; BEGIN S;
        yylval = (second as Function)(\`\${yytext}\`, first); return A; }
%%
function second(third: string): number { return third.length; }`;
  const { code, map } = await compile(spec, { filename: "dir/spec.lex", ...options });
  const traced = (word: string) => {
    const before = code.slice(0, code.lastIndexOf(word)).split("\n");
    const { source, line, column } = originalPositionFor(new TraceMap(map), {
      line: before.length,
      column: before.at(-1).length,
    });
    return source && `${source}:${line}:${spec.split("\n")[line - 1].slice(column).split(/\W/)[0]}`;
  };
  expect(["first", "third", "this.yyBegin", "tokenize"].map(traced)).toEqual([
    ...["dir/spec.lex:5:first", "dir/spec.lex:7:third", "dir/spec.lex:4:BEGIN", null],
  ]);
  expect(map.sourcesContent).toEqual([spec]);
});

test("compile refuses a wrong call, and a namespace in JavaScript", async () => {
  await expect(compile(Buffer.from("%%"))).rejects.toThrow(TypeError);
  await expect(compile("%%", { backend: "tables" })).rejects.toThrow(
    "backend must be one of table, direct",
  );
  await expect(compile("%%", { adapters: "jison" })).rejects.toThrow("must be an array");
  await expect(compile("%%", { adapter: "jison" })).rejects.toThrow("is named adapters");
  await expect(compile("%%", { allow: ["empty"] })).rejects.toThrow("allow must be one of");
  const spec = "%{\nnamespace A { export const b = 1; }\n%}\n%%\na  return A.b;";
  expect(await compile(spec, { language: "js" })).toMatchObject({
    code: undefined,
    diagnostics: [{ severity: "error", code: "unsupported", file: "<spec>", line: 2, column: 1 }],
  });
});

test("in JavaScript, a type's doc comment goes with it, and no other text does", async () => {
  const prologue = [
    "/**\n * Of a type.\n */\ninterface Gone {}",
    "const text = `\n/** In a string. */\ninterface Kept {}\n`;",
    "/** Before code. */ const kept = 1; /* After it. */\ntype Also = 1;",
  ];
  const spec = `%{\n${prologue.join("\n")}\n%}\n%%\na  return text + kept;`;
  const code = await generate(spec, { language: "js" });
  expect(code).not.toContain("Of a type");
  for (const kept of ["In a string", "Before code", "kept = 1"]) expect(code).toContain(kept);
});
