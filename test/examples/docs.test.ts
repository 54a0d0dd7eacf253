import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../support/command.js";
import { hasSnippets, runPage } from "../support/docs.js";
import { project } from "../support/project.js";

const read = (name: string) => readFileSync(join(ROOT, name), "utf8");
const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith(".md"))
  .filter((name) => hasSnippets(read(name)));

// Each page is its own golden file, so `npm run test:update` writes the real output into it.
test.each(PAGES)("%s shows what its commands print", { timeout: 300_000 }, async (name) => {
  await expect(runPage(read(name))).toMatchFileSnapshot(join(ROOT, name));
});

test("the README's program passes tsc, and runs", () => {
  const [spec, program] = ["lex", "ts"].map(
    (language) =>
      new RegExp(`^\`\`\`${language}.*\\n([^]*?)^\`\`\``, "m").exec(read("README.md"))[1],
  );
  const { stdout } = project({ "grammar.lex": spec, "main.ts": program }).shell(
    "npx tslex grammar.lex -o lexer.ts && npx tsc --strict --module nodenext main.ts && node main.js",
  );
  expect(stdout).toBe("1.00\n2.50\n");
});

describe("running a page", () => {
  const block = (info: string, ...lines: string[]) => ["```" + info, ...lines, "```\n"].join("\n");
  const session = (...lines: string[]) => block("console", ...lines);

  test("writes files in order, and puts wrong output right", () => {
    const [one, two] = ["one", "two"].map((text) => block('text title="a/b"', text));
    const page = (last: string) =>
      one + session("$ cd a", "$ cat \\", "b", "one") + two + session("$ cat a/b >&2", last);
    expect(runPage(page("stale"))).toBe(page("two"));
  });

  test("keeps an abridged output only while it is true", () => {
    const command = "$ printf '%s\\n' a b c";
    expect(runPage(session(command, "...", "c"))).toBe(session(command, "...", "c"));
    expect(runPage(session(command, "...", "b"))).toBe(session(command, "a", "b", "c"));
  });

  test("refuses a failure that the page does not show", () => {
    expect(() => runPage(session("$ false"))).toThrow("status 1");
    expect(runPage(session("$ false", "$ echo $?"))).toBe(session("$ false", "$ echo $?", "1"));
  });

  test("finds tslex and the root's packages", () => {
    const source = 'import { compile } from "tslex"; import "nearley"; console.log(compile.name);';
    const page = block('js title="a.js"', source) + session("$ node a.js");
    expect(runPage(page)).toContain("$ node a.js\ncompile\n");
  });
});
