import { spawn } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { project } from "../support/project.js";
import { browser } from "./chromium.js";

test("the example's one command serves a coloured editor", { timeout: 300_000 }, async () => {
  const space = project();
  space.addExamples();
  const [command] = /npm start --prefix [\w/-]+/.exec(space.read("spec-examples/README.md"));
  const server = spawn("sh", ["-c", command], { cwd: space.folder, detached: true });
  onTestFinished(() => void (server.exitCode === null && process.kill(-server.pid)));
  const url = await new Promise<string>((resolve, reject) => {
    let printed = "";
    server.stderr.on("data", (chunk) => {
      const found = /http:\/\/127\.0\.0\.1:\d+\//.exec((printed += chunk));
      if (found) resolve(found[0]);
    });
    server.on("exit", () => reject(new Error(printed)));
  });

  const page = await browser.newPage({ viewport: { width: 760, height: 400 } });
  onTestFinished(() => page.close());
  await page.goto(url);
  const colourOf = (text: string) =>
    page.getByText(text, { exact: true }).evaluate((span) => getComputedStyle(span).color);
  expect([await colourOf("0xFF"), await colourOf("'low'")]).toEqual([
    "rgb(229, 192, 123)",
    "rgb(152, 195, 121)",
  ]);
  await page.locator(".cm-line").nth(4).click();
  await page.keyboard.type("price = 12 $$ 3");
  expect(await page.locator(".cm-lexError").getAttribute("title")).toBe('no rule matches "$$"');
  const folder = process.env.TSLEX_SCREENSHOTS;
  if (folder) await page.screenshot({ path: `${folder}/editor.png` });
});
