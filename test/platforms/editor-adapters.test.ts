// The CodeMirror and Monaco adapters, in the real editors in Chromium.

import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { describe, expect, onTestFinished, test } from "vitest";
import { ROOT, workspace } from "../support/command.js";
import { generate } from "../support/scanner.js";
import { typeErrors } from "../support/typecheck.js";
import { browser } from "./chromium.js";

const MODULES = join(ROOT, "test/platforms/node_modules");

const SPEC = String.raw`%option adapter=codemirror adapter=monaco
%trivia COMMENT
%highlight keyword LET
%highlight number NUMBER
%highlight string STRING
%highlight comment COMMENT
%%
let                return LET;
[a-z]+             return "NAME";
[0-9]+             return NUMBER;
\"[^"\r\n]*\"      return STRING;
"/*"(?until:"*/")  return COMMENT;
[=/*]              return "SIGN";
\s+                ;
"!"                throw new Error("bang");
<<EOF>>            { if (this.column === 20) this.fail("cut short"); }
`;

/** Each is typed as a user would write it, and then gives the test a few handles. */
const PAGES = {
  codemirror: {
    source: `
      import { highlightingFor } from "@codemirror/language";
      import { Compartment, EditorSelection } from "@codemirror/state";
      import { oneDark } from "@codemirror/theme-one-dark";
      import { Decoration, ViewPlugin } from "@codemirror/view";
      import { tags } from "@lezer/highlight";
      import { basicSetup, EditorView } from "codemirror";
      import { codemirrorExtension } from "./lexer.js";

      const language = codemirrorExtension({ ViewPlugin, Decoration, highlightingFor, tags });
      const theme = new Compartment();
      const size = EditorView.theme({ "&": { height: "100vh" } });
      const extensions = [basicSetup, size, theme.of([]), language];
      const view = new EditorView({ extensions, parent: document.body });
      Object.assign(globalThis, {
        setText: (insert: string) => view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } }),
        getText: () => view.state.doc.toString(),
        darken: () => view.dispatch({ effects: theme.reconfigure(oneDark) }),
        select(offsets: number[]) {
          const selection = EditorSelection.create(offsets.map((at) => EditorSelection.cursor(at)));
          view.dispatch({ selection, scrollIntoView: true });
          view.focus();
        },
        underlines: () => Array.from(document.querySelectorAll<HTMLElement>(".cm-lexError"))
          .filter((mark) => getComputedStyle(mark).textDecorationStyle === "wavy")
          .map((mark) => mark.title),
      });`,
    lines: ".cm-line",
    colours: {
      "119, 0, 136": "keyword",
      "17, 102, 68": "number",
      "170, 17, 17": "string",
      "153, 68, 0": "comment",
      "198, 120, 221": "dark keyword",
    },
  },
  monaco: {
    source: `
      import * as monaco from "monaco-editor";
      import { monacoLanguage } from "./lexer.js";

      const language = monacoLanguage(monaco, "tiny");
      const editor = monaco.editor.create(document.body, {
        language: "tiny",
        "semanticHighlighting.enabled": true,
        quickSuggestions: false,
      });
      const model = editor.getModel()!;
      const cursorAt = (offset: number) =>
        monaco.Selection.fromPositions(model.getPositionAt(offset), model.getPositionAt(offset));
      Object.assign(globalThis, {
        monaco, model, language,
        setText: (text: string) => editor.setValue(text),
        getText: () => editor.getValue(),
        darken: () => monaco.editor.setTheme("vs-dark"),
        select(offsets: number[]) {
          editor.setSelections(offsets.map(cursorAt));
          editor.revealPosition(editor.getPosition()!, monaco.editor.ScrollType.Immediate);
          editor.focus();
        },
        underlines: () => monaco.editor.getModelMarkers({})
          .slice(0, document.querySelectorAll(".squiggly-error").length)
          .map(({ message }) => message),
      });`,
    lines: ".view-line",
    colours: {
      "0, 0, 255": "keyword",
      "9, 134, 88": "number",
      "163, 21, 21": "string",
      "0, 128, 0": "comment",
      "86, 156, 214": "dark keyword",
    },
  },
};

const lexer = await generate(SPEC);

test.each(["node_modules/typescript", "test/platforms/node_modules/typescript"])(
  "the adapters' types fit the libraries' own, under %s",
  (typescript) => {
    const files = {
      "lexer.ts": lexer,
      "codemirror.ts": PAGES.codemirror.source,
      "monaco.ts": PAGES.monaco.source,
    };
    const wrong = 'import { monacoLanguage } from "./lexer.js";\nmonacoLanguage({}, "tiny");';
    const paths = {
      "*": [join(MODULES, "*")],
      "monaco-editor": [join(MODULES, "monaco-editor/esm/vs/index.d.ts")],
    };
    const options = { lib: ["es2022", "dom"], module: "preserve", skipLibCheck: true, paths };
    expect(typeErrors({ ...files, "wrong.ts": wrong }, join(ROOT, typescript), options)).toEqual([
      expect.stringMatching(/^wrong\.ts\(2/),
    ]);
  },
);

async function open(name: keyof typeof PAGES) {
  const { source, lines, colours } = PAGES[name];
  const { path } = workspace({
    "lexer.ts": lexer,
    "main.ts": source,
    "index.html": `<!doctype html><meta charset="utf-8"><body style="margin: 0; height: 100vh">
      ${name === "monaco" ? '<link rel="stylesheet" href="main.css">' : ""}
      <script>MonacoEnvironment = { getWorker: () => new Worker(URL.createObjectURL(new Blob([]))) };</script>
      <script src="main.js"></script>`,
  });
  symlinkSync(MODULES, path("node_modules"));
  buildSync({
    entryPoints: [path("main.ts")],
    outfile: path("main.js"),
    bundle: true,
    loader: { ".ttf": "dataurl" },
    logLevel: "error",
  });
  const context = await browser.newContext({
    offline: true,
    viewport: { width: 700, height: 400 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const page = await context.newPage();
  const logged = [];
  page.on("pageerror", (error) => logged.push(`uncaught ${error}`));
  page.on("console", (message) => message.type() === "error" && logged.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(logged).toEqual([]);
  });
  await page.goto(pathToFileURL(path("index.html")).href);
  const call = (handle: string, argument?: unknown) =>
    page.evaluate(([handle, argument]) => globalThis[handle](argument), [handle, argument]);

  /** What is in view, from the top, with each coloured stretch as `<class:text>`. */
  const shown = () =>
    page.$$eval(
      lines,
      (all, colours) =>
        all
          .map((line) => [line, line.getBoundingClientRect().top])
          .filter(([, top]) => top > -5 && top < innerHeight)
          .sort((one, other) => one[1] - other[1])
          .map(([line]) => {
            const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
            const runs = [];
            while (walker.nextNode()) {
              const { parentElement, textContent } = walker.currentNode;
              const kind = colours[getComputedStyle(parentElement).color.slice(4, -1)];
              if (runs.length > 0 && runs.at(-1).kind === kind) runs.at(-1).text += textContent;
              else runs.push({ kind, text: textContent });
            }
            return runs.map(({ kind, text }) => (kind ? `<${kind}:${text}>` : text)).join("");
          })
          .join("\n")
          .replaceAll("\u00a0", " "),
      colours,
    );
  const PATIENT = { timeout: 30_000 };
  return {
    page,
    call,
    logged,
    sees: () => expect.poll(shown, PATIENT),
    underlines: () => expect.poll(() => call("underlines"), PATIENT),
    async type(offsets: number[], text: string) {
      await call("select", offsets);
      await page.keyboard.type(text);
    },
    async shoot(what: string) {
      const folder = process.env.TSLEX_SCREENSHOTS;
      if (folder) await page.screenshot({ path: join(folder, `${name}-${what}.png`) });
    },
  };
}

describe.each(["codemirror", "monaco"] as const)("%s", (name) => {
  test("colours and underlines follow typing, pasting, undo, several cursors and the theme", async () => {
    const { page, call, type, sees, underlines, shoot, logged } = await open(name);
    await type([0], "let a = 12 ?");
    await sees().toBe("<keyword:let> a = <number:12> ?");
    await underlines().toEqual(['no rule matches "?"']);

    await call("setText", "a /* 1\nlet b\nlet c");
    await sees().toBe("a /* <number:1>\n<keyword:let> b\n<keyword:let> c");
    await underlines().toEqual([]);
    await call("select", [12]);
    await page.evaluate(() => navigator.clipboard.writeText(' */ "😀" %\n7'));
    await page.keyboard.press("Control+v");
    await sees().toBe(
      'a <comment:/* 1>\n<comment:let b */> <string:"😀"> %\n<number:7>\n<keyword:let> c',
    );
    await underlines().toEqual(['no rule matches "%"']);
    await shoot("pasted");
    await page.keyboard.press("Control+z");
    await sees().toBe("a /* <number:1>\n<keyword:let> b\n<keyword:let> c");
    await underlines().toEqual([]);

    await type([0, 9, 16], "5 ");
    await sees().toBe("<number:5> a /* <number:1>\nle<number:5> t b\n<keyword:let><number:5>  c");
    while ((await call("getText")).includes("5")) await page.keyboard.press("Control+z");
    await sees().toBe("a /* <number:1>\n<keyword:let> b\n<keyword:let> c");

    await call("setText", "let an error be end");
    await underlines().toEqual(["cut short"]);
    await type([19], "!");
    await expect.poll(() => logged.splice(0).join()).toContain("bang");
    await page.keyboard.press("Backspace");
    await call("darken");
    await sees().toBe("<dark keyword:let> an error be end");
    await underlines().toEqual(["cut short"]);
    await shoot("dark");
  });

  test("in a file of a megabyte, an edit at one end recolours the other", async () => {
    const { call, type, sees, underlines, shoot } = await open(name);
    const text = `/* let\n${'let name = "text" 1234\n'.repeat(46_000)}let end`;
    await call("setText", text);
    await call("select", [0]);
    await sees().toMatch(
      /^\/\* <keyword:let>\n<keyword:let> name = <string:"text"> <number:1234>\n/,
    );
    await type([text.length], " ? 5");
    await sees().toMatch(/<number:1234>\n<keyword:let> end \? <number:5>$/);
    await underlines().toEqual(['no rule matches "?"']);
    await shoot("large");
    await type([text.length + 2], "*/");
    await sees().toMatch(/<comment:let name = "text" 1234>\n<comment:let end \?\*\/> <number:5>$/);
    await underlines().toEqual([]);
    await call("select", [0]);
    await sees().toMatch(/^<comment:\/\* let>\n<comment:let name/);
  });
});

test("Monaco's models are followed through CRLF, a change of language, and disposal", async () => {
  const { page, call, type, sees, underlines } = await open("monaco");
  await call("setText", "a\nb\nle ?");
  await page.evaluate("model.pushEOL(monaco.editor.EndOfLineSequence.CRLF)");
  await type([8], "t");
  await page.evaluate(
    'model.applyEdits([{ range: new monaco.Range(1, 1, 1, 1), text: "1\\n2\\n" }])',
  );
  await sees().toBe("<number:1>\n<number:2>\na\nb\n<keyword:let> ?");
  expect(await page.evaluate("monaco.editor.getModelMarkers({})")).toMatchObject([
    { startLineNumber: 5, startColumn: 5, endLineNumber: 5, endColumn: 6 },
  ]);
  await page.evaluate('monaco.editor.setModelLanguage(model, "plaintext")');
  await underlines().toEqual([]);
  await page.evaluate('monaco.editor.setModelLanguage(model, "tiny")');
  await underlines().toEqual(['no rule matches "?"']);
  await page.evaluate("language.dispose()");
  await underlines().toEqual([]);
});
