import * as fs from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { CodeCache } from "../../src/cli/code-cache.js";
import { workspace } from "../support/command.js";

function setUp() {
  const [space, home] = [workspace({ "a.lex": '%%\n[a-z]+  return "WORD";' }), workspace()];
  const folder = home.path("tslex");
  const run = (env = {}) =>
    space.tslex(["a.lex"], {
      env: { XDG_CACHE_HOME: home.folder, NODE_DISABLE_COMPILE_CACHE: undefined, ...env },
    });
  const files = () => fs.readdirSync(folder).map((name) => join(folder, name));
  const stamps = () => files().map((path) => fs.statSync(path).mtimeMs);
  const age = () => files().forEach((path) => fs.utimesSync(path, 1, 1));
  return { space, home, folder, run, files, stamps, age };
}

test("the first run writes the cache, and later ones only read it", () => {
  const { run, stamps, age } = setUp();
  const first = run();
  age();
  expect(run()).toEqual(first);
  expect(new Set(stamps())).toEqual(new Set([1000]));
});

test.for([
  ["emptied", () => Buffer.alloc(0)],
  ["cut short", (bytes) => bytes.subarray(0, bytes.length / 2)],
  ["damaged within", (bytes) => bytes.fill(0x55, 2000, bytes.length - 2000)],
])("a cache that is %s changes nothing, and is written again", ([, damage]) => {
  const { run, files, stamps, age } = setUp();
  const first = run();
  for (const path of files()) fs.writeFileSync(path, damage(fs.readFileSync(path)));
  age();
  expect(run()).toEqual(first);
  expect(stamps()).not.toContain(1000);
});

test("a script that has changed, but not in length, is compiled again", () => {
  const { space, home } = setUp();
  vi.stubEnv("XDG_CACHE_HOME", home.folder);
  vi.stubEnv("NODE_DISABLE_COMPILE_CACHE", "");
  onTestFinished(() => void vi.unstubAllEnvs());
  const results = ["1", "2"].map((digit) => {
    space.write("script.cjs", `exports.value = ${digit};`);
    const [cache, exports] = [new CodeCache(""), {}];
    cache.compile(space.path("script.cjs"))(exports);
    cache.save();
    return exports.value;
  });
  expect([results, fs.readdirSync(home.path("tslex")).length]).toEqual([[1, 2], 1]);
});

test("there is none on request, in the project, in a shared folder or where it cannot be", () => {
  const { run, space, home, folder, files } = setUp();
  const plain = run({ NODE_DISABLE_COMPILE_CACHE: "1" });
  expect([plain.status, fs.readdirSync(home.folder)]).toEqual([0, []]);
  expect(run({ XDG_CACHE_HOME: undefined, HOME: space.folder })).toEqual(plain);
  expect(run({ XDG_CACHE_HOME: "relative" })).toEqual(plain);
  expect(fs.readdirSync(space.folder)).toEqual(["a.lex"]);
  home.write("file", "");
  expect(run({ XDG_CACHE_HOME: home.path("file") })).toEqual(plain);
  fs.mkdirSync(folder);
  fs.chmodSync(folder, 0o777);
  expect([run(), files()]).toEqual([plain, []]);
});

test("old files make room for new ones", () => {
  const { run, home, files, age } = setUp();
  for (let index = 0; index < 60; index++) home.write(`tslex/${index}.cache`, "");
  age();
  run();
  expect(files()).toHaveLength(40);
  expect(files().some((path) => fs.statSync(path).size > 0)).toBe(true);
});

test("the run-time, formatted under a config, is kept for that config alone", () => {
  const { run, space, files } = setUp();
  run();
  const count = files().length;
  for (const config of ['{ "semi": false }', '{ "useTabs": true }']) {
    space.write(".prettierrc", config);
    const uncached = run({ NODE_DISABLE_COMPILE_CACHE: "1" });
    expect([run(), run()]).toEqual([uncached, uncached]);
  }
  expect(files()).toHaveLength(count + 2);
});
