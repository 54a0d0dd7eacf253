// Vite's dev server with a real page.

import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import tslex from "../../src/plugin/vite.js";
import { workspace } from "../support/command.js";
import { browser } from "./chromium.js";

test.for(["rules.lex", "a.lex"])(
  "a page reloads when %s, broken at first, is mended",
  async (name) => {
    const sound = { "a.lex": '%%\n%include "rules.lex"', "rules.lex": 'a  return "MENDED";' };
    const { folder, write } = workspace({
      ...sound,
      [name]: `${sound[name]}\n(  ;`,
      "index.html": '<body><script type="module" src="/main.js"></script></body>',
      "main.js": `import { tokenize } from "./a.lex";
      import raw from "./a.lex?raw";
      const fetched = await (await fetch(new URL("./a.lex", import.meta.url))).text();
      document.title = [tokenize("a")[0].type, raw.slice(0, 2), fetched.slice(0, 2)].join();`,
    });
    const server = await createServer({
      root: folder,
      configFile: false,
      logLevel: "silent",
      plugins: [tslex()],
      server: { host: "127.0.0.1", port: 0 },
    });
    onTestFinished(() => server.close());
    await server.listen();
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const title = () => page.title().catch(() => "reloading");

    await page.goto(server.resolvedUrls.local[0]);
    await page.getByText("is never closed").first().waitFor();
    write(name, sound[name]);
    await expect.poll(title, { timeout: 30_000 }).toBe("MENDED,%%,%%");
    write("rules.lex", 'a  return "CHANGED";');
    await expect.poll(title, { timeout: 30_000 }).toBe("CHANGED,%%,%%");
  },
);
