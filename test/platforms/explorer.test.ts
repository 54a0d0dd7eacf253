import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { keywords, keywordSpec, RANGES } from "../inspect/support.js";
import { workspace } from "../support/command.js";
import { browser } from "./chromium.js";

/** Writes the page and opens it. Any request, dialog or uncaught error fails the test. */
async function explore(
  spec: string,
  input: string,
  { files = {}, name = "test.lex", flags = [] } = {},
) {
  const { tslex, path } = workspace({ [name]: spec, "in.txt": input, ...files });
  const { status, stderr } = tslex([
    "explore",
    name,
    "--input",
    "in.txt",
    "-o",
    "page.html",
    ...flags,
  ]);
  expect(status, stderr).toBe(0);
  const url = pathToFileURL(path("page.html")).href;
  const context = await browser.newContext({
    offline: true,
    viewport: { width: 1360, height: 820 },
  });
  const page = await context.newPage();
  const surprises = [];
  context.on("request", (request) => {
    if (request.url() !== url && !request.url().startsWith("blob:")) surprises.push(request.url());
  });
  page.on("pageerror", (error) => surprises.push(String(error)));
  page.on("dialog", (dialog) => surprises.push(dialog.message()) && dialog.dismiss());
  page.on("console", (message) => message.type() === "error" && surprises.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(surprises).toEqual([]);
  });
  const settle = () => page.waitForSelector("body[aria-busy=false]", { timeout: 90_000 });
  await page.goto(url);
  await settle();
  const texts = (selector: string) => page.locator(selector).allTextContents();
  return {
    page,
    stderr,
    tslex,
    settle,
    texts,
    text: (selector: string) => page.textContent(selector),
    press: async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    },
    choose: (name: string) => page.getByRole("button", { name, exact: true }).click(),
    fill: async (text: string) => {
      await page.fill("#input", text);
      await settle();
    },
    /** The numbers of the lit states, in the picture or the table. */
    lit: async (looks = "current") => {
      const selector = `[data-lit~=${looks}] > :is(text, th):first-of-type`;
      return (await texts(selector)).map(Number).sort((a, b) => a - b);
    },
  };
}

test("input is coloured by token as it is typed, and what nothing matches is marked", async () => {
  const { page, settle, texts, text } = await explore(RANGES, "");
  await page.keyboard.type("if a /* if */ 1..2 ?b");
  await settle();
  expect(await texts("#coloured .token")).toEqual(["if", "a", "1", "..", "2", "b"]);
  expect(await texts("#coloured .fault")).toEqual(["?"]);
  expect(await texts(".row .type")).toEqual(
    "IF IDENT NUMBER RANGE NUMBER unmatched IDENT".split(" "),
  );
  expect(await text("#tally")).toBe("6 tokens, 1 error");
  expect(await text("#fact-text")).toBe('"b" is accepted by rule 2');
  const colours = await page.$$eval("#coloured .token", (spans) =>
    spans.map((span) => span.ownerDocument.defaultView.getComputedStyle(span).color),
  );
  expect(colours.map((colour) => colours.indexOf(colour))).toEqual([0, 1, 2, 3, 2, 1]);
  await page.getByLabel("Skipped").check();
  expect(await texts(".row .origin")).toContain("COMMENT · rule 9");
});

test("picking a token shows its rule, in the file that it stands in", async () => {
  const spec = '%%\nif return "IF";\n%include "more.lex"\n';
  const files = { "more.lex": '" " ;\n[a-z]+ return "NAME";\n' };
  const { page, text } = await explore(spec, "if x", { files });
  await page.getByRole("option", { name: "NAME" }).click();
  expect(await text("#spec mark")).toBe('[a-z]+ return "NAME";');
  expect([await text("#spec-place"), await text(".picked")]).toEqual(["more.lex:2", "x"]);
  await page.click("#input", { position: { x: 20, y: 18 } });
  expect(await text("#spec mark")).toBe('if return "IF";');
  expect(await text("#why")).toContain("stands later in the spec");
});

test("stepping shows the state, the last accept and the back-up, forward and back", async () => {
  const { choose, texts, lit, text } = await explore("%%\nx return 1;\nxxy return 2;\n", "xx!");
  const expected = [
    [[0], "state 0", '"" is not accepted', "none", "–"],
    [[1], "state 1", '"x" is accepted by rule 1', '"x", rule 1', "–"],
    [[2], "state 2", '"xx" is not accepted', '"x", rule 1', "–"],
    [[2], 'state 2, stuck on "!"', '"xx" is not accepted', '"x", rule 1', '1 character, "x"'],
    [[1], "state 1", '"x" is accepted by rule 1', '"x", rule 1', '1 character, "x"'],
  ];
  for (const facts of expected) {
    expect([await lit(), ...(await texts(".facts dd"))]).toEqual(facts);
    await choose("Step forward");
  }
  expect(await text("#why-place")).toBe("1:2 in INITIAL");
  await choose("Step back");
  expect(await texts("#tape .undone")).toEqual(["x"]);
  await choose("Step back");
  expect([await lit("stuck"), await lit("remembered")]).toEqual([[2], [1]]);
});

test("each stage lights the states that trace and graph give, as a picture and as a table", async () => {
  const { choose, lit, texts, tslex } = await explore(
    "%%\n(ab|cb)d ;\ncbe* ;\nx(y|z)w|vw ;\n",
    "xz",
  );
  await choose("Step forward");
  await choose("Step forward");
  const traced = (engine: string) =>
    /"z" +(.*)/.exec(tslex(["trace", "test.lex", "in.txt", "--engine", engine]).stdout)[1];
  const table = tslex(["graph", "test.lex", "--format", "table"]).stdout.split("\n").slice(2);
  const [labels, ...rows] = table.map((row) => row.split(/ +/));
  const afterX = rows[0][labels.indexOf("x")];
  const expected = {
    NFA: traced("nfa"),
    DFA: traced("dfa"),
    "Minimal DFA": `state ${rows[afterX][labels.indexOf("[yz]")]}`,
  };
  for (const form of ["Picture", "Table"]) {
    await choose(form);
    for (const [stage, states] of Object.entries(expected)) {
      await choose(stage);
      expect(await texts("#fact-state")).toEqual([states]);
      expect(await lit()).toEqual(states.match(/\d+/g).map(Number));
      expect(await texts(form === "Table" ? "td.taken" : "[data-lit=taken]")).toHaveLength(1);
    }
  }
});

test("all of it works by keyboard", async () => {
  const { page, press, settle, text, lit } = await explore(RANGES, "");
  await page.keyboard.type("if 12");
  await settle();
  await press("Escape", "Home", "ArrowDown");
  expect(await text("[aria-selected=true] .type")).toBe("NUMBER");
  await press("ArrowRight", "ArrowRight", "ArrowLeft");
  expect(await text("#fact-text")).toBe('"1" is accepted by rule 4');
  await press("Shift+ArrowLeft");
  expect(await text("#why-place")).toBe("1:3 in INITIAL");
  await press("Tab", "Enter");
  expect((await lit()).length).toBeGreaterThan(5);
  await press("Tab", "Tab", "Tab", "Tab", "Space");
  expect(await text("thead th")).toBe("state");
  await press("Tab", "Tab", "Enter");
  expect(await text("#spec mark")).toMatch(/^if +return IF;$/);
});

test("it is legible in light and in dark, and the button overrides the system", async () => {
  const { page, choose } = await explore(RANGES, "if a");
  const brightness = (selector: string, property: string) =>
    page.$eval(
      selector,
      (node, name) =>
        Number(node.ownerDocument.defaultView.getComputedStyle(node)[name].match(/\d+/g)[1]),
      property,
    );
  const shades = async () => [
    (await brightness("section", "backgroundColor")) > 128,
    (await brightness(".row .text", "color")) > 128,
    (await brightness("#coloured .token", "color")) > 128,
    (await brightness("svg .edge text", "fill")) > 128,
  ];
  expect(await shades()).toEqual([true, false, false, false]);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await shades()).toEqual([false, true, true, true]);
  await choose("Switch between light and dark");
  expect(await shades()).toEqual([true, false, false, false]);
});

test("the text of the spec, its name and the input stays text", async () => {
  const hostile =
    "</script><!--<script>alert(1)</script><img src=x onerror=alert(2)>{{title}}&amp;";
  const spec = `%%\n"</script><!--" return "<b>${hostile}";\n.|\\n return yytext;\n`;
  const name = "<img src=x>&amp;.lex";
  const { page, text, texts } = await explore(spec, `${hostile}\u2028`, { name });
  expect(await page.inputValue("#input")).toBe(`${hostile}\u2028`);
  expect(await text("#coloured")).toBe(`${hostile}\u2028`);
  expect(await text("#spec-text")).toBe(spec);
  expect([await page.title(), await text("h1")]).toEqual([`${name} · tslex`, `tslex ${name}`]);
  expect((await texts(".row .type"))[0]).toMatch(/^<b><\/script><!--<script>/);
  expect(await texts("svg text")).toContain('rule 1: "</script><!--"');
  expect(await page.locator("img, b").count()).toBe(0);
});

test("the actions run, with what they import, and afresh for each scan", async () => {
  const spec =
    '%{\nimport { name } from "./names.js";\nlet seen = 0;\n%}\n%%\n. return name(++seen);\n';
  const files = { "names.ts": "export const name = (count: number): string => `T${count}`;" };
  const { page, fill, settle, texts, text } = await explore(spec, "ab", { files });
  await fill("abc");
  expect([await texts(".row .type"), await text("#notice")]).toEqual([["T1", "T2", "T3"], ""]);
  await page.getByLabel("Run actions").uncheck();
  await settle();
  expect((await texts(".row .type"))[0]).toBe(". (line 6)");
});

test("an action that throws is marked, and the scan goes on", async () => {
  const spec = '%%\na return "A";\nb throw new Error("no b");\n';
  const { page, texts, text } = await explore(spec, "aba");
  expect(await texts(".row .type")).toEqual(["A", "error", "A"]);
  await page.getByRole("option", { name: "error" }).click();
  expect(await text("#why")).toContain("Error: no b");
});

test.each([
  [
    "imports from Node",
    '%{\nimport { readFileSync } from "node:fs";\n%}\n%%\na readFileSync("x");\n',
    "node:fs",
  ],
  ["is C", "%%\na { char *p = yytext; }\n", "test.lex:2:"],
  ["throws as it loads", '%{\nthrow new Error("early");\n%}\n%%\na return "A";\n', "Error: early"],
  ["never returns", "%%\na for (;;);\n", "had not ended"],
])(
  "where the spec's code %s, the page matches rules only and says why",
  async (_, spec, reason) => {
    const { texts, text } = await explore(spec, "aa");
    expect(await text("#notice")).toMatch(/^Rules only: /);
    expect(await text("#notice")).toContain(reason);
    expect(await texts("#coloured .token")).toEqual(["a", "a"]);
  },
);

test("--state and the menu choose the start condition", async () => {
  const spec = RANGES.replace("yy_pop_state()", "BEGIN(INITIAL)");
  const { page, settle, text } = await explore(spec, "a*/b", { flags: ["--state", "COMMENT"] });
  expect(await text("#tally")).toBe("1 token");
  await page.getByLabel("Start in").selectOption("INITIAL");
  await settle();
  expect(await text("#tally")).toBe("2 tokens, 2 errors");
});

test("Windows line ends reach the scanner, before and after an edit", async () => {
  const spec = '%%\n\\r\\n return "CRLF";\n\\n return "LF";\n. return "CHAR";\n';
  const { page, fill, settle, texts, text } = await explore(spec, "a\r\nb");
  expect(await texts(".row .type")).toEqual(["CHAR", "CRLF", "CHAR"]);
  await fill("\n\nxy");
  expect(await texts(".row .type")).toEqual(["CRLF", "CRLF", "CHAR", "CHAR"]);
  expect(await text(".picked")).toBe("y");
  await page.getByLabel("CRLF", { exact: true }).uncheck();
  await settle();
  expect(await texts(".row .type")).toEqual(["LF", "LF", "CHAR", "CHAR"]);
});

test.each([
  ["in many lines", "\n"],
  ["on one line", " "],
])("800 rules and 100 KB %s: only what is near is drawn", async (_, separator) => {
  const words = keywords(800);
  const lines = Array.from({ length: 5000 }, (_, at) => `${words[at % 800]} ${at} "some text"`);
  const input = `${lines.join(separator)} ${words[799]}`;
  expect(input.length).toBeGreaterThan(100_000);
  const { page, press, choose, settle, text, lit } = await explore(keywordSpec(800), input);
  expect(await text("#tally")).toBe("15,001 tokens");
  await press("Escape", "End", "ArrowRight", "ArrowRight");
  expect(await text("#spec mark")).toBe(`${words[799]} return "${words[799].toUpperCase()}";`);
  for (const [inner, outer] of [
    [".picked", "#input"],
    ["#spec mark", "#spec"],
    ["[aria-selected=true]", "#tokens"],
  ]) {
    const [box, frame] = [
      await page.locator(inner).boundingBox(),
      await page.locator(outer).boundingBox(),
    ];
    expect([inner, box.x >= frame.x, box.x < frame.x + frame.width]).toEqual([inner, true, true]);
    expect([inner, box.y >= frame.y, box.y < frame.y + frame.height]).toEqual([inner, true, true]);
  }
  for (const name of ["NFA", "Table", "DFA", "Picture", "Minimal DFA"]) {
    await choose(name);
    expect(await text("#caption")).toContain("around");
    expect((await lit()).length).toBeGreaterThan(0);
    expect(await page.locator("body *").count()).toBeLessThan(3000);
  }
  await page.focus("#input");
  await press("Control+End");
  await page.keyboard.type(" 42");
  await settle();
  expect([await text("#tally"), await text(".picked")]).toEqual(["15,002 tokens", "42"]);
});

test("groups are shown, and the tokens of yyemit and %indent have rows of their own", async () => {
  const spec = String.raw`%option initial=S
%s S
%indent NEWLINE INDENT DEDENT
%trivia COMMENT
%%
(?<key>[a-z]+)=(?<size>[0-9]+)  { yyemit("KEY", yyspans.key); yyemit("SIZE", yyspans.size); }
[a-z]+  return "NAME";
"#".*   return COMMENT;
\n      return NEWLINE;
" "     ;
`;
  const { page, texts, text, press } = await explore(spec, "a\n    b=12 # c\n  d");
  const types = "NAME,NEWLINE,INDENT,KEY,SIZE,NEWLINE,bad margin,DEDENT,NAME,NEWLINE".split(",");
  expect(await texts(".row .type")).toEqual(types);
  expect([await text("#tally"), await page.inputValue("#condition")]).toEqual([
    "9 tokens, 1 error",
    "S",
  ]);
  expect(await texts("#coloured .token")).toEqual(["a", " ", "b", "12", " "]);
  expect(await texts("#coloured .fault")).toEqual(["d"]);

  await page.getByRole("option", { name: "KEY" }).click();
  expect(await texts("#why dd")).toContain('size is "12", from offset 8 to 10');
  for (const [key, type] of [
    ["ArrowDown", "SIZE"],
    ["ArrowUp", "KEY"],
    ["ArrowUp", "INDENT"],
  ]) {
    await press(key);
    expect(await texts(".row[aria-selected=true] .type")).toEqual([type]);
  }
  await page.getByLabel("Skipped").check();
  expect(await texts(".row .type .skipped")).toContain("COMMENT");
});
