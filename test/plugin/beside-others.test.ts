// The plugin beside a bundler's other ways to read a file.

import { expect, test } from "vitest";
import { project } from "../support/project.js";

const spec = (type: string) => `%%\n[a-z]+  return "${type}";\n`;
const SPEC = spec("WORD");

function build(bundler: string, script: string, files: Record<string, string>) {
  const space = project({
    "src/a.lex": SPEC,
    "src/b.lex": SPEC,
    "build.js": `import tslex from "tslex/${bundler}";\n${script}`,
    ...files,
  });
  const run = () => {
    const { status, stdout, stderr } = space.node(["build.js"], { env: { NO_COLOR: "1" } });
    expect(status, stdout + stderr).toBe(0);
    const result = space.node(["out/main.js"]);
    expect(result.stderr).toBe("");
    return result.stdout;
  };
  return { ...space, run };
}

/** A program that prints the scanner's token type, and whether each of `texts` is the spec's text. */
const main = (imports: string, texts: string) => `import { tokenize } from "./a.lex";
  import { readFileSync } from "node:fs";
  ${imports}
  console.log(tokenize("a")[0].type, ...[${texts}].map((text) => text === ${JSON.stringify(SPEC)}));`;

test.for([
  ["./a.lex", "tslex({ types: true }), typescript()"],
  ["./a.lex", "typescript(), tslex({ types: true })"],
  ["@/a.lex", "typescript(), tslex({ types: true, include: /src\\/\\w+\\.lex$/ })"],
])("Rollup reads %s on every build, with %s", ([name, plugins]) => {
  const compilerOptions = { module: "preserve", target: "es2022", outDir: "out", types: [] };
  const { run, write, read } = build(
    "rollup",
    `import { rollup } from "rollup";
    import typescript from "@rollup/plugin-typescript";
    const bundle = await rollup({ input: "src/main.ts", plugins: [${plugins}] });
    await bundle.write({ dir: "out" });
    process.exit();`,
    {
      "src/a.lex.ts": 'export const tokenize = (_: string) => [{ type: "STALE" }];',
      "src/main.ts": `import { tokenize } from "${name}";\nconsole.log(tokenize("a")[0].type);`,
      "tsconfig.json": JSON.stringify({
        compilerOptions: { ...compilerOptions, paths: { "@/*": ["./src/*"] }, skipLibCheck: true },
        include: ["src"],
      }),
    },
  );
  write("src/a.lex", spec("FRESH"));
  expect(run()).toBe("FRESH\n");
  expect(read("src/a.lex.ts")).toContain("FRESH");
});

test("webpack's queries, URLs, attributes and inline loaders give the file itself", () => {
  const { run } = build(
    "webpack",
    `import webpack from "webpack";
    const module = { rules: [{ resourceQuery: /raw/, type: "asset/source" }] };
    const output = { path: process.cwd() + "/out", module: true };
    const config = { mode: "none", target: "node20", experiments: { outputModule: true } };
    webpack({ ...config, entry: "./src/main.js", output: { ...output, filename: "main.js" }, module, plugins: [tslex()] }, (error, stats) => {
      console.error(error ?? stats.toString("errors-warnings"));
      process.exitCode = error || stats.hasErrors() ? 1 : 0;
    });`,
    {
      "text-loader.cjs": 'module.exports = (text) => "export default " + JSON.stringify(text);',
      "src/main.js": main(
        `import raw from "./a.lex?raw";
        import text from "./a.lex" with { type: "text" };
        import bytes from "./a.lex" with { type: "bytes" };
        import inline from "../text-loader.cjs!./a.lex";`,
        `raw, text, String(Buffer.from(bytes)), inline, readFileSync(new URL("./a.lex", import.meta.url), "utf8")`,
      ),
    },
  );
  expect(run()).toBe("WORD true true true true true\n");
});

test("webpack's cache on disk is not used under other options", () => {
  const { run, write } = build(
    "webpack",
    `import webpack from "webpack";
    import options from "./options.js";
    const cache = { type: "filesystem", cacheDirectory: process.cwd() + "/cache" };
    const compiler = webpack({ mode: "none", entry: "./src/main.js", output: { path: process.cwd() + "/out" }, cache, plugins: [tslex(options)] });
    compiler.run(() => compiler.close(() => {}));`,
    {
      "options.js": "export default {};",
      "src/main.js": 'import * as lexer from "./a.lex";\nconsole.log("StreamLexer" in lexer);',
    },
  );
  expect(run()).toBe("false\n");
  write("options.js", "export default { stream: true };");
  expect(run()).toBe("true\n");
});

test("esbuild's queries and attributes give the file itself", () => {
  const { run } = build(
    "esbuild",
    `import { build } from "esbuild";
    await build({ entryPoints: ["src/main.js"], bundle: true, platform: "node", target: "node20", format: "esm", outdir: "out", loader: { ".lex": "text" }, plugins: [tslex()] });`,
    {
      "src/main.js": main(
        `import raw from "./a.lex?raw";
        import text from "./a.lex" with { type: "text" };
        import bytes from "./a.lex" with { type: "bytes" };`,
        "raw, text, String(Buffer.from(bytes))",
      ),
    },
  );
  expect(run()).toBe("WORD true true true\n");
});

test("Rollup leaves an import with a type to other plugins", () => {
  const { run } = build(
    "rollup",
    `import { rollup } from "rollup";
    const text = { name: "text", transform(code, id) {
      if (this.getModuleInfo(id).attributes.type === "text") return "export default " + JSON.stringify(code);
    } };
    await (await rollup({ input: "src/main.js", external: [/^node:/], plugins: [tslex(), text] })).write({ dir: "out" });`,
    { "src/main.js": main('import text from "./b.lex" with { type: "text" };', "text") },
  );
  expect(run()).toBe("WORD true\n");
});

test("Vite's ?raw and ?url give the file itself, whatever `include` matches", () => {
  const { run } = build(
    "vite",
    `import { build } from "vite";
    await build({ plugins: [tslex({ include: /\\.lex/ })], build: { ssr: "src/main.js", outDir: "out" } });`,
    {
      "src/main.js": main(
        'import raw from "./a.lex?raw";\nimport url from "./a.lex?url";',
        "raw, await (await fetch(url)).text()",
      ),
    },
  );
  expect(run()).toBe("WORD true true\n");
});
