// The package as its users get it.

import { cpSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { execute, ROOT, workspace } from "../support/command.js";
import { editing } from "../lsp/editor.js";

const TOOLS = join(ROOT, "test/platforms/node_modules/.bin");
const SLOW = { timeout: 900_000 };

function succeed(program: string, args: string[], cwd: string, options = {}): string {
  const { status, stdout, stderr } = execute(program, args, { cwd, ...options });
  expect(status, `${program} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

function pack(): string {
  const { folder, path } = workspace();
  // dist/ is built already, and other tests are running it.
  const args = ["pack", "--json", "--ignore-scripts", "--pack-destination", folder];
  return path(JSON.parse(succeed("npm", args, ROOT))[0].filename);
}

/** A repository of the files as they are now, committed or not. */
function repository(): string {
  const { folder, path } = workspace();
  const files = succeed(
    "git",
    ["ls-files", "-z", "--cached", "--others", "--exclude-standard"],
    ROOT,
  );
  for (const name of files.split("\0").filter((name) => name && existsSync(join(ROOT, name)))) {
    mkdirSync(dirname(path(name)), { recursive: true });
    cpSync(join(ROOT, name), path(name));
  }
  const git = (...args: string[]) =>
    succeed("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], folder);
  git("init");
  git("add", ".");
  git("commit", "-m", "Test");
  return `git+${pathToFileURL(folder).href}`;
}

test.for([
  ["its tarball", pack],
  ["a git URL", repository],
])("installed from %s into an empty folder, it works", SLOW, async ([, source]) => {
  const { folder, node, write, read, path } = workspace({ "package.json": "{}" });
  succeed("npm", ["install", "--no-audit", "--no-fund", source()], folder);
  const kilobytes = parseInt(succeed("du", ["-sk", "node_modules"], folder));
  console.info(`The install takes ${kilobytes} KiB.`);
  expect(kilobytes * 1024).toBeLessThan(40e6);
  expect(readdirSync(path("node_modules/tslex/dist"))).toEqual(["assets"]);

  write("word.ts", 'export const WORD: string = "WORD";');
  write("b.lex", '%{\nimport { WORD } from "./word.js";\n%}\n%%\n.  return WORD;\n');
  write("a.lex", '%%\n\\p{L}+  return "WORD";\n');
  const tslex = (words: string) =>
    succeed("npx", ["--no", "tslex", ...words.split(" ")], folder, { input: "é" });
  tslex("a.lex -o lexer.mjs");
  tslex("a.lex -o lexer.ts --backend simd --document");
  tslex("a.lex -o lexer.cjs --source-map");
  expect(node(["-p", 'require("./lexer.cjs").tokenize("é")[0].type']).stdout).toBe("WORD\n");
  expect(tslex("run b.lex")).toContain("WORD");
  expect(tslex("trace b.lex")).toContain("WORD");
  tslex("lint a.lex");
  expect(tslex("graph a.lex --format svg")).toContain("<svg");
  tslex("explore a.lex -o page.html");
  expect(read("page.html")).toContain("<script");
  write(
    "main.mjs",
    `import { compile } from "tslex";
    import plugin from "tslex/rollup";
    import { tokenize } from "./lexer.mjs";
    console.log(tokenize("é")[0].type, (await compile("%%\\na ;")).stats.rules, plugin().name);`,
  );
  expect(node(["main.mjs"]).stdout).toBe("WORD 1 tslex\n");

  const bin = path("node_modules/tslex/bin/tslex.js");
  const editor = await editing("%%\n{A}  ;", "a.lex", { typeScript: "", bin });
  await editor.shows("a.lex", ["undefined-name 2 {A}"]);

  // The declarations lead to no package that is left out of the install.
  write("use.mts", 'import { compile } from "tslex";\nvoid compile("", { module: "commonjs" });');
  const flags = ["--noEmit", "--strict", "--target", "es2022", "--module", "nodenext"];
  succeed(join(ROOT, "node_modules/.bin/tsc"), [...flags, "use.mts"], folder);
});

test("publint and arethetypeswrong find nothing", SLOW, () => {
  const tarball = pack();
  const env = { NO_COLOR: "1" };
  expect(succeed(join(TOOLS, "publint"), ["run", tarball, "--strict"], ROOT, { env })).toContain(
    "All good",
  );
  expect(succeed(join(TOOLS, "attw"), [tarball, "--profile", "esm-only"], ROOT, { env })).toContain(
    "tslex/webpack",
  );
});
