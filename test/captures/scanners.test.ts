// Groups as actions see them, in generated scanners.

import { describe, expect, test } from "vitest";
import { range, seeded } from "../support/random.js";
import { BACKENDS, diagnosticsOf, generate, scannerOf, streamed } from "../support/scanner.js";
import { typeErrors } from "../support/typecheck.js";
import { END, expectedSpans, NAMES, randomPattern } from "./random-patterns.js";

/** What stands around a random pattern's text: in the rules, and in the input. */
const SETTINGS = {
  alone: { before: "", tail: "", after: "" },
  "before a tail": { before: "", tail: '/";"+', after: ";;" },
  "before a line end": { before: "", tail: "$", after: "\n" },
  "before the end of input": { before: "", tail: "/<<EOF>>", after: "" },
  "after yymore": { before: "+😀+", tail: "", after: "" },
};

describe.each(BACKENDS)("%s", (backend) => {
  test.for(Object.keys(SETTINGS))("random patterns have a RegExp's spans, %s", async (name) => {
    const { before, tail, after } = SETTINGS[name];
    const random = seeded(name.length + backend.length);
    const patterns = range(40).map(() => randomPattern(random, 3, tail === ""));
    const rules = patterns.map(({ written }, index) => {
      const parts = NAMES.filter((name) => written.includes(`<${name}>`)).map(
        (name) =>
          `${name}: yyspans.${name} && [yyspans.${name}.start, yyspans.${name}.end, yygroups.${name}]`,
      );
      // `[^c]` must stop short of the tail.
      const head = written.replaceAll("[^c]", "[^c;\\n]");
      return `<R${index}>"#"(${head})${tail}  { yylval = { ${parts} }; return "MATCH"; }`;
    });
    const spec = `%x ${patterns.map((_, index) => `R${index}`).join(" ")}
%%
<*>" "  ;
<*>"+😀+"  yymore();
<*>[;\\n]  ;
${rules.join("\n")}`;
    const scanner = await scannerOf(spec, { backend, stream: true });

    let compared = 0;
    patterns.forEach((pattern, index) => {
      for (const text of new Set(range(8).map(pattern.sample))) {
        if (text.length > 13) continue;
        const opening = `${" ".repeat(random.pick([0, 1, 100]))}${before}#`;
        const input = opening + text.replace(END, "") + after;
        // The scanner takes the end of input wherever the pattern can.
        const takesEnd = new RegExp(`^(?:${pattern.source})$`, "u").test(text + END);
        const spans = Object.entries(expectedSpans(pattern, takesEnd ? text + END : text));
        const expected = spans.map(([name, [start, end]]) => [
          name,
          [opening.length + start, opening.length + end, text.slice(start, end)],
        ]);
        const options = { state: `R${index}` };
        for (const tokens of [
          scanner.tokenize(input, options),
          [...streamed(scanner, input.split(""), options)],
        ]) {
          const where = `${pattern.written} on ${JSON.stringify(input)}`;
          expect(
            tokens.map(({ value }) => value),
            where,
          ).toEqual([Object.fromEntries(expected)]);
        }
        compared++;
      }
    });
    expect(compared).toBeGreaterThan(80);
  });

  test.for([
    [
      "rules that share an action",
      "(?<a>x+)y |\n(?<b>z)(?<a>x*)w |\nq",
      "",
      "xxyzxwq",
      "xx,- x,z -,-",
    ],
    ["yyless", "(?<a>x+)(?<b>y+)", "yyless(1);", "xxyy", "xx,yy x,yy"],
    ["input", "(?<a>x+)(?<b>y+)", "input();", "xxyyzxy", "xx,yy x,y"],
    ["unput", "!  unput('xx');\n(?<a>x+)(?<b>y+)", "", "!xy", "xxx,y"],
    ["REJECT", "(?<a>x+)(?<b>y+)", "if (yygroups.b.length > 1) REJECT;", "xxyyy", "xx,y"],
    ["a nested scan", "(?<a>x+)(?<b>y+)", 'if (yyleng > 2) tokenize("xy");', "xxyyy", "xx,yyy"],
    ["a peek", "(?<a>x+)(?<b>y+)", "this.peek();", "xxyyyxy", "xx,yyy x,y"],
  ])("groups are those of the match, with %s", async ([, pattern, first, input, expected]) => {
    const action = `{ ${first} yylval = [yygroups.a ?? "-", yygroups.b ?? "-"].join(); return "M"; }`;
    const { tokenize } = await scannerOf(`%%\n${pattern}  ${action}\n.  ;`, { backend });
    expect(
      tokenize(input)
        .map(({ value }) => value)
        .join(" "),
    ).toBe(expected);
  });

  // Threads that overtake and outlive each other, on every short text.
  test.for([
    "(?<x>[ab]*)(?<y>[abc]*)(?<z>[bc])",
    "(?<x>.*)a(?<y>b*)(?<z>c.?)?",
    "(?<x>[abc]+)(?<y>ab|b)(?<z>.{1,2})",
    "((?<x>a|ab)(?<y>bc|c)?|(?<z>[bc]))+",
  ])("%s has a RegExp's spans", async (source) => {
    const spec = `%%\n${source}\\n  { yylval = yyspans; return "M"; }\n.*\\n  return "OTHER";`;
    const { tokenize } = await scannerOf(spec, { backend });
    const texts = [""];
    for (const text of texts)
      if (text.length < 6) texts.push(...[..."abc"].map((char) => text + char));
    for (const text of texts) {
      const [{ type, value }] = tokenize(`${text}\n`);
      const expected = new RegExp(`^(?:${source})$`, "d").exec(text)?.indices.groups;
      const spans = NAMES.map((name) => value[name] && [value[name].start, value[name].end]);
      expect(type === "M" ? spans : undefined, text).toEqual(
        expected && NAMES.map((name) => expected[name]),
      );
    }
  });

  test("a match of a million characters, on which backtracking is slow", async () => {
    const spec = '%%\n((?<x>a|aa)+)+  { yylval = yyspans.x; return "A"; }';
    const { tokenize } = await scannerOf(spec, { backend });
    expect(tokenize("a".repeat(1e6))[0].value).toEqual({ start: 1e6 - 1, end: 1e6 });
  });
});

test.for([
  ["jlex", '(?<a>[^=]+)=(?<b>[^=\\n]+)$  { return yygroups.a + "|" + yygroups.b; }'],
  [
    "jflex",
    '(?<a> ~"=") (?<b> [^=\\n]+) $  { return yygroups.a.slice(0, -1) + "|" + yygroups.b; }',
  ],
])("groups before a `$` in %s", async ([dialect, rule]) => {
  const { Lexer } = await scannerOf(`%%\n%%\n${rule}`, { dialect });
  expect(new Lexer("ab=cd\r\n").lex()).toBe("ab|cd");
});

test("only groups that an action reads cost anything, and each the least that it can", async () => {
  const codeOf = async (pattern: string, action: string) =>
    (await generate(`%%\n${pattern}  { yylval = ${action}; return 1; }`)).replace(/\/\/.*/g, "");
  expect(await codeOf("(?<x>a+)b+", "1")).toBe(await codeOf("(a+)b+", "1"));
  const passesFor = async (name: string) => {
    const code = await codeOf("(?<z>a+)b+(?<x>a{0,60})a*(?<w>c)", `yygroups.${name}`);
    return ["yyFindGroups1", "yyTraceGroups"].filter((pass) => code.includes(pass));
  };
  expect(await passesFor("w")).toEqual([]);
  expect(await passesFor("z")).toEqual(["yyFindGroups1"]);
  expect(await passesFor("x")).toEqual(["yyTraceGroups"]);
});

test("groups that are too costly to find are a limit error on their rule", async () => {
  const ways = [..."abcdefghij"].map((letter) => `${letter}.*${letter}`).join("|");
  const specWith = (action: string) => `%%\n\\n  ;\n(?<x>.*)(${ways})  ${action}`;
  expect(await diagnosticsOf(specWith("return 1;"))).toEqual([]);
  expect(await diagnosticsOf(specWith("return yygroups.x;"))).toMatchObject([
    { code: "limit", line: 3 },
  ]);
});

test("groups are typed for each rule, and the code that finds them is strict", async () => {
  const checks = String.raw`%{
type Same<A, B> = [A, B] extends [B, A] ? true : false;
const is = <Wanted,>() => <Given,>(_given: Given, _same: Same<Given, Wanted>): void => {};
const always = is<string>();
const maybe = is<string | undefined>();
%}
%%
(?<a>x)(?<b>y)?          { always(yygroups.a, true); maybe(yygroups.b, true); }
(?<a>1)|(?<a>2)(?<b>3)+  { const { a, b } = yygroups; always(a, true); maybe(b, true); }
(?<a>4)(?<b>5)           |
(?<a>6)                  { always(yygroups.a, true); maybe(yygroups.b, true); }
(?<a>7)(?<b>8)*          {
  is<{ start: number; end: number }>()(yyspans.a, true);
  is<{ start: number; end: number } | undefined>()(yyspans.b, true);
}
(?<a>9)                  |
<<EOF>>                  maybe(yygroups.a, true);`;
  const files = {
    "checks.ts": await generate(checks),
    "wrong.ts": await generate("%%\n(?<a>x)?y  { yylval = yygroups.a.length; }"),
  };
  // Alone in a module, so that no other rule's code reads a parameter that this one leaves unused.
  const random = seeded(5);
  for (const index of range(30)) {
    const { written } = randomPattern(random, 3, true);
    files[`random-${index}.ts`] = await generate(`%%\n#(${written})  { yylval = yyspans; }`);
  }
  expect(typeErrors(files)).toEqual([expect.stringMatching(/^wrong.ts.*possibly 'undefined'/)]);
});
