// `yyemit`, `%trivia` and `%indent`, beyond what the model in model.test.ts covers.

import { describe, expect, test } from "vitest";
import { BACKENDS, listTokens, scannerOf, streamed } from "../support/scanner.js";

const BLOCKS = `%indent NEWLINE INDENT DEDENT
%trivia COMMENT
%x RAW
%%
[a-z]+   return "W";
"#".*    return COMMENT;
"$"      yyterminate();
\\r?\\n    return NEWLINE;
[ \\t]+   ;
<RAW>.+  { BEGIN(INITIAL); return "RAW"; }
`;

describe.each(BACKENDS)("with the %s back end", async (backend) => {
  const load = (spec: string, options = {}) => scannerOf(spec, { backend, ...options });
  const blocks = await load(BLOCKS, { stream: true });
  const typesOf = (tokens) => Array.from(tokens, ({ type }) => type).join(" ");

  test("yyemit's values follow %token", async () => {
    const { tokenize } = await load(`%token N<number> P\n%%
a  { yyemit(N, undefined, 1); yyemit(P, undefined, "unseen"); yylval = 2; return N; }
b  yyemit(N);`);
    expect(tokenize("a").map(({ value }) => value)).toEqual([1, "", 2]);
    expect(() => tokenize("b")).toThrow("1:1: yyemit gave N no value");
  });

  test.for([
    ["{ start: 0, end: 9 }", "span from 0 to 9 is outside the input; keep it from 0 to 2"],
    ["{ start: -1, end: 1 }", "outside the input"],
    ["{ start: 1, end: 0 }", "takes a span such as"],
    ["{ start: 0.5, end: 1 }", "takes a span such as"],
    ["yytext", "takes a span such as"],
    ["null", "takes a span such as"],
  ])("yyemit refuses the span %s at its match", async ([span, message]) => {
    const { tokenize } = await load(`%%\na  ;\nb  yyemit("B", ${span});`);
    expect(() => tokenize("ab")).toThrow(new RegExp(`^<input>:1:2: .*${message}`));
  });

  test("a span may lie in earlier matches, in a stream too", async () => {
    const scanner = await load(
      `%members{\n  from = 0;\n%}\n%%
"<"    this.from = this.end;
">"    yyemit("INSIDE", { start: this.from, end: this.start });
.|\\n   ;`,
      { stream: true },
    );
    const inside = "x\n".repeat(10_000);
    const input = `${"\n".repeat(200_000)} <${inside}>`;
    const tokens = scanner.tokenize(input);
    expect(tokens).toMatchObject([{ text: inside, line: 200_001, column: 3 }]);
    expect([...streamed(scanner, input.match(/[^]{1,700}/g))]).toEqual(tokens);
  });

  test("a group's span in text from unput gives that text", async () => {
    const { tokenize } = await load(
      '%%\n"@"  unput("k=v");\n(?<key>.)=(?<value>.)  { yyemit("K", yyspans.key); yyemit("V", yyspans.value); }',
    );
    expect(listTokens(tokenize("@a=b"))).toEqual(['K"k"@1:2', 'V"v"@1:2', 'K"a"@1:2', 'V"b"@1:4']);
  });

  test("emitted tokens come out before the scan ends, and from entry code and members", async () => {
    const { tokenize } = await load(`%members{\n  calls = 0;\n  mark() { yyemit("MEMBER"); }\n%}\n%%
  if (this.calls++ === 0) yyemit("ENTRY");
a  { this.mark(); return null; }`);
    expect(typesOf(tokenize("aa"))).toBe("ENTRY MEMBER");
  });

  test("a parser may steer among tokens that it has not peeked at", async () => {
    const { Lexer } = await load('%x S\n%%\na  { yyemit("E"); return "A"; }\n<S>a  return "IN";');
    const lexer = new Lexer("a".repeat(99));
    lexer.lex();
    lexer.begin("S");
    expect([lexer.state, lexer.lex(), lexer.lex()]).toEqual(["S", "A", "IN"]);
    lexer.reset("aa").lex();
    lexer.peek();
    expect(() => lexer.begin("S")).toThrow("peeked");
  });

  test("a hundred thousand tokens may come from one match, or close at once", async () => {
    const { scanAll } = await load('%%\na  { for (let i = 0; i < 100_000; i++) yyemit("E"); }');
    expect(scanAll("a").length).toBe(100_000);
    const stairs = Array.from({ length: 2000 }, (_, depth) => `${" ".repeat(depth)}a\n`).join("");
    expect(blocks.tokenize(stairs).filter(({ type }) => type === "DEDENT").length).toBe(1999);
  });

  test("trivia stay on or off across a reset", () => {
    const lexer = new blocks.Lexer("", { trivia: true });
    expect(typesOf(lexer.reset("a #b"))).toBe("W COMMENT NEWLINE");
    expect(typesOf(lexer.reset("a #b", { trivia: false }))).toBe("W NEWLINE");
  });

  test("a bad margin is one error, and the blocks still balance", () => {
    const errors = [];
    const onError = ({ line, column, reason }) => errors.push(`${line}:${column} ${reason}`);
    const tokens = blocks.tokenize("a\n    b\n  c\n  d\ne\n\tf\n        g", { onError });
    expect(typesOf(tokens).replaceAll(" NEWLINE", "")).toBe(
      "W INDENT W DEDENT W W W INDENT W W DEDENT",
    );
    expect(errors).toEqual([
      "3:3 this line's margin matches no open block",
      expect.stringMatching(/^7:9 this line's margin depends on how wide a tab is/),
    ]);
  });

  test("blocks close where an action ends the scan", () => {
    expect(typesOf(blocks.tokenize("a\n b $ c"))).toBe("W NEWLINE INDENT W NEWLINE DEDENT");
  });

  test("margins start after a byte order mark and at an origin, and are whole in a stream", () => {
    const origin = { offset: 10, line: 2, column: 7 };
    const wide = " ".repeat(100);
    const input = `\ufeffa\r\n${wide}b\r\n${wide}c\r\n${wide}${wide}d`;
    const tokens = blocks.tokenize(input, { origin });
    expect(typesOf(tokens).replaceAll(" NEWLINE", "")).toBe("W INDENT W W INDENT W DEDENT DEDENT");
    expect([...streamed(blocks, input.split(""), { origin })]).toEqual(tokens);
  });

  test("a token within a margin has all of it measured, in a stream too", async () => {
    const scanner = await load('%indent N IN OUT\n%%\n\\n  return N;\n.  return "C";', {
      stream: true,
    });
    const input = "a\n  b\n   c\n  d";
    expect(typesOf(scanner.tokenize(input))).toBe("C N IN C C C N IN C C C C N OUT C C C N OUT");
    expect([...streamed(scanner, input.split(""))]).toEqual(scanner.tokenize(input));
    const lexer = new scanner.StreamLexer();
    expect(["a", " "].map((chunk) => typesOf(lexer.write(chunk)))).toEqual(["C", "C"]);
  });

  test("a parser may change the condition after a NEWLINE", () => {
    const lexer = new blocks.Lexer(`a\n  ? ! ?\n${"b ".repeat(40)}`);
    expect([lexer.lex(), lexer.lex(), lexer.begin("RAW")].join(" ")).toBe("W NEWLINE ");
    expect(typesOf(lexer)).toMatch(/^INDENT RAW NEWLINE DEDENT W /);
  });

  test("return yytext gives each text as its type", async () => {
    const scanner =
      await load(`%option caseless\n%token "+" "-" "<=" "<" ">=" ">" "x" "X" "=" REST\n%%
[-+]|[<>]=?  return yytext;
x            { return yytext; }
"="+         { if (yyleng > 2) REJECT; return REST; }
"==="        return yytext[0];`);
    const input = "+<=<-X>>=x===".repeat(10);
    expect(typesOf(scanner.tokenize(input))).toBe(Array(10).fill("+ <= < - X > >= x =").join(" "));
  });
});
