import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../src/spec/spec.js";
import { seeded } from "../support/random.js";
import { generate, scannerOf } from "../support/scanner.js";
import { checkedDocument, documentScanner } from "./support.js";

const WORDS = String.raw`%trivia COMMENT
%%
[a-z]+                return "WORD";
[0-9]+                { yylval = Number(yytext); return "NUMBER"; }
"/*"(?until:"*/")     return COMMENT;
[/*]                  return "SIGN";
[ \r\n]+              ;
"!"                   throw new Error("bang");
`;

const texts = (tokens) => Array.from(tokens, ({ text }) => text);

describe.each(BACKENDS)("%s", (backend) => {
  const open = async (spec: string, text: string, options = {}) =>
    checkedDocument(await documentScanner(spec, { backend }), text, options);

  test("an edit names just the tokens that it replaced", async () => {
    const { edit } = await open(WORDS, "ab 12 ".repeat(500));
    expect(edit(601, 601, "x")).toEqual({ index: 200, removed: 1, added: 1 });
    expect(edit(601, 602, " ")).toEqual({ index: 200, removed: 1, added: 2 });
    expect(edit(601, 601, " ")).toEqual({ index: 201, removed: 0, added: 0 });
    expect(edit(0, 6, "")).toEqual({ index: 0, removed: 2, added: 0 });
  });

  test("closing a comment far below changes a token far above", async () => {
    const text = `a /* ${"b 1\n".repeat(3000)}`;
    const { edit } = await open(WORDS, text);
    expect(edit(9001, 9001, " c ")).toEqual({ index: 4501, removed: 0, added: 1 });
    expect(edit(text.length, text.length, "*/")).toMatchObject({ index: 1, added: 1 });
  });

  test("a match that gave up where an earlier one had failed depends on as much", async () => {
    const spec = '%%\n[ab][^!]*"!"  return "LONG";\n.  return "ONE";';
    const { edit } = await open(spec, `a${" ".repeat(999)}b${" ".repeat(3000)}`);
    edit(0, 1, " ");
    expect(edit(3900, 3900, "!")).toMatchObject({ index: 1000, added: 1 });
  });

  test("what an action gave back, it has looked at", async () => {
    const spec = `%%
a[b]*  { yylval = yyleng; yyless(1); return "A"; }
b      return "B";
c      return "C";`;
    const { edit } = await open(spec, `${"c".repeat(40)}a${"b".repeat(150)}${"c".repeat(200)}`);
    expect(edit(180, 181, "c")).toMatchObject({ index: 40 });
  });

  test("long texts agree with a new scan, with and without code", async () => {
    for (const spec of [
      WORDS,
      WORDS.replace(/\{ yylval.*/, 'return "NUMBER";')
        .replace(/"!".*/, "")
        .replace("%trivia", "%token WORD NUMBER SIGN"),
    ]) {
      const random = seeded(3);
      const pieces = [
        "ab",
        "1",
        " ",
        "\r\n",
        "/*",
        "*/",
        "?",
        "😀",
        " ".repeat(1500),
        "a ".repeat(700),
      ];
      const { editAtRandom } = await open(
        spec,
        `${"ab 12 / c\r\n".repeat(900)}${" ".repeat(9000)}a`,
      );
      editAtRandom(random, 30, () => random.pick(pieces));
    }
  });
});

test("an edit outside the text changes nothing", async () => {
  const document = new (await documentScanner(WORDS)).TokenDocument("ab cd");
  for (const [start, end] of [
    [-1, 0],
    [0, 6],
    [6, 6],
    [3, 2],
    [0.5, 1],
    [NaN, 1],
    [0, undefined],
  ]) {
    expect(() => document.edit(start, end, "x")).toThrow(RangeError);
  }
  expect(() => document.edit(0, 0, 5)).toThrow(TypeError);
  for (const index of [-1, 2, 0.5]) expect(() => document.at(index)).toThrow(RangeError);
  expect([document.text, texts(document.tokens())]).toEqual(["ab cd", ["ab", "cd"]]);
});

test("an edit on which an action throws changes nothing", async () => {
  const text = "ab 12 ".repeat(200);
  const { document, edit } = checkedDocument(await documentScanner(WORDS), text);
  expect(() => document.edit(600, 603, `${"x ".repeat(300)}!`)).toThrow("bang");
  expect(document.text).toBe(text);
  expect(edit(600, 603, "7")).toEqual({ index: 200, removed: 2, added: 1 });
});

test("no action runs on a match that the end of a part cut short", async () => {
  const spec = `%%\n"<"a*">"  return "TAG";\n"<"  throw new Error("open");\n[a ]  return "A";`;
  const { edit } = checkedDocument(await documentScanner(spec), `a <${"a".repeat(20_000)}> a`);
  expect(edit(0, 0, "a")).toEqual({ index: 0, removed: 0, added: 1 });
});

test("tokens that touch a stretch", async () => {
  const document = new (await documentScanner(WORDS)).TokenDocument("ab cd/ef");
  expect(texts(document.tokens(1, 4))).toEqual(["ab", "cd"]);
  expect(texts(document.tokens(2, 3))).toEqual([]);
  expect(texts(document.tokens(5, 5))).toEqual(["cd", "/"]);
  expect(texts(document.tokens(5))).toEqual(["/", "ef"]);
  const before = document.tokens();
  document.edit(0, 8, "");
  expect([texts(before), texts(before).length, document.length]).toEqual([
    ["ab", "cd", "/", "ef"],
    4,
    0,
  ]);
});

test("onError hears of each error once", async () => {
  const heard = [];
  const onError = ({ reason, line }) => heard.push(`${line} ${reason}`);
  const document = new (await documentScanner(WORDS)).TokenDocument("a ? b", { onError });
  document.edit(0, 0, "\n");
  document.edit(6, 6, " %");
  expect(heard).toEqual(['1 no rule matches "?"', '2 no rule matches "%"']);
  expect(document.errors.map(({ line }) => line)).toEqual([2, 2]);
});

test("the options `state` and `extra`, and what actions assign to `yyextra`", async () => {
  const spec = `%x S\n%%\n<S>a  { yylval = yyextra; return "A"; }\n<S>b  yyextra = !yyextra;\n<S>c  BEGIN(INITIAL);\n.  BEGIN(S);`;
  const scanner = await documentScanner(spec, { isTiny: true });
  const random = seeded(1);
  const { editAtRandom } = checkedDocument(scanner, "aaabaaac".repeat(20), {
    state: "S",
    extra: true,
  });
  editAtRandom(random, 100, () => random.pick([..."abc"]));
});

test("members are copied, whatever plain data they are", async () => {
  const spec = `%members{
  data: any = { list: [], set: new Set(), map: new Map(), bare: Object.create(null) };
  saveMembers() { return this.data; }
  restoreMembers(data: any) { this.data = data; }
%}
%%
a  { this.data.list.push(this.data); }
b  { this.data.list.pop(); }
c  { this.data.set.delete(NaN) || this.data.set.add(NaN); }
d  { this.data.map.set(this.data.list.length % 3, [this.data.set.size]); }
e  { this.data.bare.__proto__ = !this.data.bare.__proto__; }
f  { const { list, set, map, bare } = this.data; yylval = [list.length, list[0] === this.data, set.size, [...map].join(), bare.__proto__]; return "F"; }`;
  const random = seeded(2);
  const { editAtRandom } = checkedDocument(
    await documentScanner(spec, { isTiny: true }),
    "affbfcfdfeff".repeat(40),
  );
  editAtRandom(random, 150, () => random.pick([..."abcdef"]));
});

test("a value that is built over several actions", async () => {
  const spec = `%%\n"<"  { yylval = []; return "OPEN"; }\na  { if (Array.isArray(yylval)) (yylval as string[]).push(yytext); }\n">"  { yylval = String(yylval); return "CLOSE"; }\n" "  return "SPACE";`;
  const random = seeded(2);
  const { editAtRandom } = checkedDocument(
    await documentScanner(spec, { isTiny: true }),
    "<a a a a a a a>   ".repeat(9),
  );
  editAtRandom(random, 100, () => random.pick([..."a <>"]));
});

test("columns that actions read follow an edit far back on their line", async () => {
  const spec = '%%\na  { yylval = this.column; return "A"; }\n\\n  ;';
  const { edit } = checkedDocument(await documentScanner(spec), `${"a".repeat(900)}\n`.repeat(2));
  expect(edit(0, 0, "a")).toEqual({ index: 0, removed: 900, added: 901 });
});

test("a snapshot that the members keep is not used after an edit", async () => {
  const spec = `%members{
  mark: Snapshot | undefined;
  saveMembers() { return this.mark; }
  restoreMembers(mark: Snapshot | undefined) { this.mark = mark; }
%}
%x AGAIN
%%
"<"         this.mark = this.save();
">"         { if (this.mark) { this.restore(this.mark); BEGIN(AGAIN); } }
<AGAIN>">"  BEGIN(INITIAL);
<*>[a-z<]   return YY_START;`;
  const { edit } = checkedDocument(await documentScanner(spec), `<${"a".repeat(900)}>`);
  expect(edit(800, 800, "b")).toMatchObject({ index: 799 });
});

test("JFlex's counters and line ends", async () => {
  const spec = String.raw`%%
%line
%column
%char
%%
^a      { yylval = [yyline, yycolumn]; return "FIRST"; }
a       { yylval = yycolumn; return "A"; }
b       { yylval = yyline; return "B"; }
c       { yylval = yychar; return "C"; }
d       { yycolumn = 40; }
e       { yyline = 7; yychar = 2; }
[^]     { }`;
  const scanner = await documentScanner(spec, { dialect: "jflex", isTiny: true });
  const random = seeded(4);
  const { editAtRandom } = checkedDocument(
    scanner,
    "a   a   \r\na       a\fa       b  \r".repeat(9),
  );
  editAtRandom(random, 300, () => random.pick([..."aabcde   \r\n\f\u2028"]));
});

describe("the module", () => {
  const HIGHLIGHTED = '%highlight keyword A\n%%\na  return "A";\n';

  test("has nothing of documents unless asked", async () => {
    expect(await generate(HIGHLIGHTED)).not.toMatch(
      /TokenDocument|semanticTokens|looksAt|yyInputPart/,
    );
    expect(Object.keys(await documentScanner('%%\na  return "A";'))).not.toContain(
      "semanticTokens",
    );
  });

  test("gives way to the spec's own names", async () => {
    const own =
      "%%\nexport const semanticTokens = 1;\nconst TokenDocument = 2, Symbol = 3;\nexport const sum = TokenDocument + Symbol;";
    const scanner = await scannerOf(HIGHLIGHTED + own, { adapters: ["codemirror", "monaco"] });
    expect([scanner.semanticTokens, scanner.sum]).toEqual([1, 5]);
    expect(texts(new scanner.TokenDocument("aa").tokens())).toEqual(["a", "a"]);
  });
});
