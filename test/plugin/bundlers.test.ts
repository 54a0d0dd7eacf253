import { describe, expect, test } from "vitest";
import { project } from "../support/project.js";

const FILES = {
  "src/grammar.lex": `%{
import { double } from "./double.js";
%}
%token NUMBER<number>
%include "digits.lex"
%%
{DIGITS}  { yylval = double(Number(yytext)); return NUMBER; }
"!"       { throw new Error("bang"); }
" "       ;
`,
  "src/digits.lex": Buffer.from("\ufeffDIGITS [0-9]+\r\n", "utf16le"),
  "src/double.js": "export const double = (number) => 2 * number;",
  "src/main.js": `import { tokenize } from "./grammar.lex";
console.log(tokenize("1 21").map((token) => token.value).join());
try { tokenize("!"); } catch (error) { console.log(error.stack); }`,
};

/** Scripts that bundle src/main.js into out/main.js, print warnings, and fail on errors. */
const BUILDS = {
  esbuild: `import { build } from "esbuild";
    await build({ entryPoints: ["src/main.js"], bundle: true, format: "esm", outdir: "out", sourcemap: true, plugins: [tslex(options)] });`,
  rollup: `import { rollup } from "rollup";
    await (await rollup({ input: "src/main.js", plugins: [tslex(options)] })).write({ dir: "out", sourcemap: true });`,
  vite: `import { build } from "vite";
    await build({ plugins: [tslex(options)], build: { ssr: "src/main.js", outDir: "out", sourcemap: true } });`,
  webpack: `import webpack from "webpack";
    const output = { path: process.cwd() + "/out" };
    webpack({ mode: "none", entry: "./src/main.js", output, devtool: "source-map", plugins: [tslex(options)] }, (error, stats) => {
      console.error(error ?? stats.toString("errors-warnings"));
      process.exitCode = error || stats.hasErrors() ? 1 : 0;
    });`,
};

describe.each(Object.entries(BUILDS))("%s", (bundler, script) => {
  const build = (files, options = {}) => {
    const space = project({
      ...FILES,
      ...files,
      "build.js": `import tslex from "tslex/${bundler}";\nconst options = ${JSON.stringify(options)};\n${script}`,
    });
    const { status, stdout, stderr } = space.node(["build.js"], { env: { NO_COLOR: "1" } });
    return { space, status, output: stdout + stderr };
  };

  test("imports a spec, and maps a throw back to it", () => {
    const { space, status, output } = build({});
    expect(status, output).toBe(0);
    const { stdout } = space.node(["--enable-source-maps", "out/main.js"]);
    expect(stdout).toMatch(/^2,42\nError: bang\n.*grammar\.lex:8:19/);
  });

  test("reports every error with its place", () => {
    const { status, output } = build({ "src/grammar.lex": "%%\n{DIGT}  ;\n<S>a  ;" });
    expect(status).toBe(1);
    expect(output).toMatch(
      /grammar\.lex:2:1: error: `DIGT` is not defined[^]*grammar\.lex:3:2: error/,
    );
  });

  test("takes compile's options, and warns of one that is misspelt", () => {
    const files = {
      "src/main.js": 'import * as all from "./grammar.lex";\nconsole.log(Object.keys(all));',
    };
    const { space, status, output } = build(files, { stream: true, type: true });
    expect(status, output).toBe(0);
    expect(output).toContain("`type` is unknown, and has no effect; did you mean `types`?");
    expect(space.node(["out/main.js"]).stdout).toContain("StreamLexer");
  });

  test("passes warnings on", () => {
    const { status, output } = build({ "src/grammar.lex": "%%\n[a-z]+  ;\nif  ;" });
    expect(status, output).toBe(0);
    expect(output).toMatch(/grammar\.lex:3:1: warning: this rule can never match/);
  });
});

test("vitest imports a spec, and tsc then sees its token types", () => {
  const space = project({
    ...FILES,
    "src/double.d.ts": "export function double(number: number): number;",
    "vitest.config.js":
      'import tslex from "tslex/vite";\nexport default { plugins: [tslex({ types: true })] };',
    "src/grammar.test.js": `import { expect, test } from "vitest";
      import { tokenize } from "./grammar.lex";
      test("scans", () => expect(tokenize("4")[0].value).toBe(8));`,
    "src/use.ts":
      'import { tokenize } from "./grammar.lex";\nexport const text: string = tokenize("4")[0]!.value;',
  });
  const { status, stdout } = space.node(["node_modules/vitest/vitest.mjs", "run"], {
    env: { NO_COLOR: "1" },
  });
  expect(stdout).toMatch(/Tests +1 passed/);
  expect(status).toBe(0);
  const options =
    "--noEmit --strict --target es2022 --module preserve --types node --skipLibCheck".split(" ");
  expect(space.node(["node_modules/typescript/bin/tsc", ...options, "src/use.ts"]).stdout).toBe(
    "src/use.ts(2,14): error TS2322: Type 'number' is not assignable to type 'string'.\n",
  );
});
