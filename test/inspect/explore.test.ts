// The command alone. What the page does in a browser is tested in test/platforms.

import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/command.js";
import { RANGES } from "./support.js";

const dataOf = (page: string) => JSON.parse(/<script id="data".*?>(.*?)<\/script>/s.exec(page)[1]);

test("the page is one file, which holds the spec and the input as data and names no folder", () => {
  const input = "</script><!--<script>";
  const { tslex, read, path, folder } = workspace({ "test.lex": RANGES, "in.txt": input });
  const result = tslex(["explore", path("test.lex"), "--input", "in.txt", "-o", "out/page.html"]);
  expect(result).toEqual({ status: 0, stdout: "", stderr: "" });
  const page = read("out/page.html");
  expect(dataOf(page)).toMatchObject({ input, files: [{ name: "test.lex", text: RANGES }] });
  expect(page.match(/<\/script|<!--/gi)).toEqual(["</script", "</script"]);
  expect(page.includes(folder)).toBe(false);
});

test("code that cannot run in a browser gets a located warning, and still a page", () => {
  const spec = '%{\nimport { readFileSync } from "node:fs";\n%}\n%%\na readFileSync("x");\n';
  const { tslex, path } = workspace({ "test.lex": spec });
  const { status, stdout, stderr } = tslex(["explore", path("test.lex")]);
  expect(stderr).toMatch(/matches rules only\n.*test\.lex:2:\d+: .*node:fs/);
  expect(dataOf(stdout).scanners.withActions.obstacle).toMatch(/\(test\.lex:2:\d+: .*node:fs/);
  expect(status).toBe(0);
});

test("a faulty spec gives no page, and no source is overwritten", () => {
  const files = {
    "bad.lex": "%%\n(a ;\n",
    "a.lex": '%include "b.lex"\n%%\na ;\n',
    "b.lex": "%option caseless\n",
    "in.txt": "a",
  };
  const { tslex, read, path } = workspace(files);
  expect(tslex(["explore", "bad.lex", "-o", "page.html"]).status).toBe(1);
  expect(existsSync(path("page.html"))).toBe(false);
  for (const name of ["b.lex", "in.txt"]) {
    expect(tslex(["explore", "a.lex", "--input", "in.txt", "-o", name]).status).toBe(2);
    expect(read(name)).toBe(files[name]);
  }
});
