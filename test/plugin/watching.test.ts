// Each bundler's watcher, from a first build that fails to a spec that is mended.

import { spawn } from "node:child_process";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { project } from "../support/project.js";

/** Scripts that print, after each build, the bundle or "FAILED". */
const WATCHERS = {
  esbuild: `import { context } from "esbuild";
    const report = { name: "report", setup: (build) => build.onEnd(({ errors, outputFiles }) => console.log(errors.length ? "FAILED" : outputFiles[0].text)) };
    await (await context({ entryPoints: ["src/main.js"], bundle: true, write: false, plugins: [tslex(), report] })).watch();`,
  rollup: `import { watch } from "rollup";
    watch({ input: "src/main.js", output: { dir: "out" }, plugins: [tslex()] }).on("event", ({ code }) => {
      // Its watcher starts a little after the build ends.
      if (code === "ERROR") setTimeout(() => console.log("FAILED"), 1000);
      if (code === "BUNDLE_END") setTimeout(() => console.log(readFileSync("out/main.js", "utf8")), 1000);
    });`,
  webpack: `import webpack from "webpack";
    const output = { path: process.cwd() + "/out" };
    webpack({ mode: "none", entry: "./src/main.js", output, plugins: [tslex()] }).watch({}, (error, stats) =>
      console.log(error || stats.hasErrors() ? "FAILED" : readFileSync("out/main.js", "utf8")));`,
  // This asks for the modules as a page would: at first, and then only when it is told to reload.
  vite: `import { createServer } from "vite";
    const server = await createServer({ plugins: [tslex()], server: { middlewareMode: true, ws: false } });
    const page = server.environments.client;
    const load = async () => {
      await page.transformRequest("/src/main.js");
      const text = await page.transformRequest("/src/a.lex").then(({ code }) => code, () => "FAILED");
      setTimeout(() => console.log(text), 1000);
    };
    server.ws.send = page.hot.send = ({ type }) => type === "full-reload" && load();
    await load();`,
};

describe.each(Object.entries(WATCHERS))("%s", (bundler, script) => {
  test.for([
    ["broken", { "parts/rules.lex": "(  ;" }],
    ["missing", { "parts/other.lex": "" }],
  ])("recovers from an include that is %s at first, and follows it", async ([, files]) => {
    const { folder, write } = project({
      ...files,
      "src/a.lex": '%%\n%include "../parts/rules.lex"',
      "src/main.js": 'import { tokenize } from "./a.lex";\nconsole.log(tokenize("a"));',
      "watch.js": `import tslex from "tslex/${bundler}";
        import { readFileSync } from "node:fs";
        ${script}`,
    });
    const child = spawn(process.execPath, ["watch.js"], { cwd: folder });
    onTestFinished(() => void child.kill());
    let [log, errors] = ["", ""];
    child.stdout.on("data", (text) => (log += text));
    child.stderr.on("data", (text) => (errors += text));
    const shows = (text: string) =>
      vi.waitFor(() => expect(log.includes(text), errors).toBe(true), { timeout: 30_000 });
    await shows("FAILED");
    write("parts/rules.lex", 'a  return "MENDED";');
    await shows("MENDED");
    write("parts/rules.lex", 'a  return "CHANGED";');
    await shows("CHANGED");
  });
});
