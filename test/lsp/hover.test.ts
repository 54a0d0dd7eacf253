import { expect, test } from "vitest";
import { example, NAMES } from "../examples/examples.js";
import { draftSpec } from "../../src/analysis/draft.js";
import { textOf } from "../../src/source/source-file.js";
import { editing } from "./editor.js";

const textsIn = (markdown: string) =>
  Array.from(markdown.matchAll(/^- `+ ?(".*") ?`+(.*)/gm), ([, text, rest]) => text + rest);

test("a pattern shows the shortest texts that its rule wins", async () => {
  const editor = await editing(`%x NOTE
D [0-9]
%%
[a-y]|if  ;
(broken  { return
[a-z]+  ;
{D}{2}/"."  ;
<NOTE>[ab]  ;
"\`"|\\n|😀  ;
#$  ;
if  ;
`);
  const texts = async (place: string) => textsIn(await editor.hover("a.lex", place));
  expect(await texts("[a‸-z]+")).toEqual(['"z"', '"aa"', '"ab"', '"ac"', '"ad"']);
  expect((await texts("{2‸}"))[0]).toBe('"00."');
  expect(await texts("[a‸b]")).toEqual(['"a"', '"b"']);
  expect(await texts("|‸😀")).toEqual(['"`"', '"\\n"', '"😀"']);
  expect(await texts("‸#$")).toEqual(['"#" at the end of input', '"#\\n"', '"#\\r\\n"']);
  expect(await editor.hover("a.lex", "\ni‸f")).toBe("This rule wins no text.");
  expect(await texts("[0‸-9]")).toEqual(['"0"', '"1"', '"2"', '"3"', '"4"']);
});

test("under REJECT, the next rule wins the same text", async () => {
  const editor = await editing("%%\nab  REJECT;\na[b]  ;\n");
  expect(textsIn(await editor.hover("a.lex", "a‸[b]"))).toEqual(['"ab"']);
});

test("a name shows what it stands for", async () => {
  const editor = await editing(
    "%token N<number>\n%x S\nD [0-9]\n%%\n<S>x{D}  { yylval = 1; return N; }\n",
  );
  expect(await editor.hover("a.lex", "{‸D}")).toMatch(
    /^```tslex\nD {2}\[0-9\]\n```\n\n.*wins:\n\n- `"x0"`/,
  );
  expect(await editor.hover("a.lex", "<‸S>")).toBe("`S`: an exclusive start condition");
  expect(await editor.hover("a.lex", "return ‸N")).toBe(
    "`N`: a token type, whose value is a `number`",
  );
  expect(await editor.hover("a.lex", "%‸%")).toBeUndefined();
});

test.each(NAMES)("every rule of the %s example wins some text", async (name) => {
  const { spec: text } = example(name);
  const editor = await editing(text);
  const rules = draftSpec(text, {}).spec.rules.filter(({ pattern }) => pattern !== "end-of-input");
  for (const { span } of rules) {
    const place = `${text.slice(0, span.start)}‸${text.slice(span.start)}`;
    expect(textsIn(await editor.hover("a.lex", place)), textOf(span)).not.toEqual([]);
  }
});
