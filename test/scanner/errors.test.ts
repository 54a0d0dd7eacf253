// Errors, going on after them, and positions.

import { describe, expect, test } from "vitest";
import { range } from "../support/random.js";
import { BACKENDS, listTokens, scannerOf, streamed } from "../support/scanner.js";

const SPEC = `%token NUMBER<number> WORD
%x S T
%%
[a-z]+     return WORD;
[0-9]+     { yylval = Number(yytext); return NUMBER; }
"!"+       this.fail("too loud");
[ \\n]+     ;
`;

/** Goes on after each error, which is listed by its reason. */
function persist(tokens: Iterable<{ text; value }>) {
  const seen = [];
  for (const iterator = tokens[Symbol.iterator](); ;) {
    try {
      const { done, value } = iterator.next();
      if (done) return seen;
      seen.push(value.value);
    } catch (error) {
      if (error.name !== "LexError") throw error;
      seen.push(`!${error.reason}`);
    }
  }
}

describe.each(BACKENDS)("with the %s back end", async (backend) => {
  const load = (spec: string, options = {}) => scannerOf(spec, { backend, ...options });
  const scanner = await load(SPEC, { stream: true });
  const { Lexer, LexError, tokenize, scanAll, tokenizeStream } = scanner;

  test("onError takes every error, by every way of scanning, and a run is one", async () => {
    const input = `a ?😀? b !! 1\n${"%".repeat(100)}${" c".repeat(40)} ?`;
    const ways = [
      (options) => tokenize(input, options).length,
      (options) => scanAll(input, options).length,
      (options) => [...new Lexer("").reset(input, options)].length,
      (options) => [...new Lexer("", options).reset(input)].length,
      (options) => [...streamed(scanner, input.split(""), options)].length,
      async (options) => {
        let count = 0;
        for await (const token of tokenizeStream([input], options)) count += Number(!!token);
        return count;
      },
    ];
    for (const scan of ways) {
      const errors = [];
      expect(await scan({ onError: (error) => errors.push(error) })).toBe(43);
      expect(errors.every((error) => error instanceof LexError)).toBe(true);
      expect(errors.map(({ start, end, line, reason }) => [start, end, line, reason])).toEqual([
        [2, 6, 1, 'no rule matches "?😀?"'],
        [9, 11, 1, "too loud"],
        [14, 114, 2, `no rule matches "${"%".repeat(20)}"`],
        [195, 196, 2, 'no rule matches "?"'],
      ]);
    }
  });

  test("a parser's fail, a scan that does not advance, and other throws are still thrown", async () => {
    const onError = () => expect.unreachable();
    const lexer = new Lexer("ab", { onError });
    lexer.lex();
    expect(() => lexer.fail("mine")).toThrow(
      expect.objectContaining({ start: 0, end: 2, reason: "mine" }),
    );
    const other = await load('%%\na  yyless(0);\nb  JSON.parse("{");\nc  tokenize("?");');
    expect(() => other.tokenize("a", { onError })).toThrow("does not advance");
    expect(() => other.tokenize("b", { onError })).toThrow(SyntaxError);
    expect(() => other.tokenize("c", { onError })).toThrow("no rule matches");
  });

  test("an onError that throws loses no token, and is not told twice", async () => {
    const nested = await load(
      '%%\n"-"  { this.lex(); return "NEG"; }\n"!"  this.fail("no");\na  return "A";',
    );
    let calls = 0;
    const onError = (error) => {
      calls++;
      throw error;
    };
    expect(persist(new nested.Lexer("??a-!a", { onError }))).toEqual([
      ...['!no rule matches "??"', "a", "!no", "a"],
    ]);
    expect(calls).toBe(2);
  });

  test.for(['this.fail("open");', '{ this.fail("open"); yyterminate(); }'])(
    "an <<EOF>> rule that fails is one error: %s",
    async (action) => {
      const errors = [];
      (await load(`%%\na  ;\n<<EOF>>  ${action}`)).tokenize("a", {
        onError: (e) => errors.push(e),
      });
      expect(errors.map(({ reason }) => reason)).toEqual(["open"]);
    },
  );

  test("origin moves offsets and lines, and the columns of the first line", () => {
    const origin = { offset: 1000, line: 7, column: 5 };
    for (const input of ["ab 1\n cd", `\ufeffab${" 1 cd\n".repeat(40)}`]) {
      const moved = tokenize(input).map((token) => ({
        ...token,
        ...{ start: token.start + 1000, end: token.end + 1000, line: token.line + 6 },
        column: token.column + (token.line === 1 ? 4 : 0),
      }));
      const table = scanAll(input, { origin });
      expect(tokenize(input, { origin })).toEqual(moved);
      expect(range(table.length).map((index) => table.at(index))).toEqual(moved);
      expect([...table.starts]).toEqual(moved.map(({ start }) => start));
      expect([...streamed(scanner, input.split(""), { origin })]).toEqual(moved);
    }
    const lexer = new Lexer("a ?\nb", { origin, filename: "big" });
    expect([1000, 1004].map((offset) => lexer.locate(offset))).toEqual([
      { line: 7, column: 5 },
      { line: 8, column: 1 },
    ]);
    expect(() => [...lexer]).toThrow(
      expect.objectContaining({
        ...{ start: 1002, end: 1003, line: 7, column: 7 },
        message: 'big:7:7: no rule matches "?"\n  …a ?\n     ^',
      }),
    );
  });

  test("origin holds for ^, yylineno and the bulk path too", async () => {
    const origin = { offset: 2, line: 3, column: 9 };
    const lined = await load("%%\n^a  return yylineno;\na  return 0;\n\\n  ;");
    expect(lined.tokenize("aa\na", { origin }).map(({ type }) => type)).toEqual([3, 0, 4]);
    const plain = await load('%%\na  return "A";\n\\n  ;');
    const input = "aa\n".repeat(100);
    expect(plain.tokenize(input, { origin })).toEqual([...new plain.Lexer(input, { origin })]);
    expect(plain.scanAll(input, { origin }).at(199)).toMatchObject({ start: 300, line: 102 });
  });

  test("stateStack and valueAs", () => {
    const lexer = new Lexer("12 a");
    expect([lexer.lex(), lexer.valueAs("NUMBER")]).toEqual(["NUMBER", 12]);
    expect(() => lexer.valueAs("WORD")).toThrow("1:1: expected WORD, not NUMBER");
    expect([lexer.lex(), lexer.valueAs("WORD"), lexer.lex()]).toEqual(["WORD", "a", null]);
    expect(() => lexer.valueAs("WORD")).toThrow("not the end");
    expect(lexer.stateStack).toEqual([]);
    lexer.pushState("S");
    lexer.pushState("T");
    lexer.stateStack.pop();
    expect([lexer.stateStack, lexer.state]).toEqual([["INITIAL", "S"], "T"]);
  });

  test("a spec's own stateStack and valueAs win", async () => {
    const own = await load(
      "%members{\n  stateStack = [1];\n  valueAs() { return 2; }\n%}\n%%\na  { this.stateStack.push(3); return 0; }",
    );
    const lexer = new own.Lexer("a");
    lexer.lex();
    expect([lexer.stateStack, lexer.valueAs(), lexer.reset("").stateStack]).toEqual([
      [1, 3],
      2,
      [1],
    ]);
  });

  test("so do one that is only assigned, and a %function; lex stays", async () => {
    const assigned = await load("%%\na  { this.stateStack = [1]; return this.stateStack[0]; }");
    expect(new assigned.Lexer("a").lex()).toBe(1);
    for (const name of ["valueAs", "lex"]) {
      const java = await load(`%%\n%function ${name}\n%%\na  { return "A"; }`, {
        filename: "a.flex",
      });
      expect(new java.Lexer("a")[name]()).toBe("A");
    }
  });

  test("%option initial names the first condition, also after a reset", async () => {
    const started = await load(
      "%option initial=S\n%x S\n%%\n<S>a  { BEGIN(0); return 1; }\na  return 2;",
    );
    const lexer = new started.Lexer("aa");
    expect([lexer.lex(), lexer.lex(), lexer.reset("a").lex()]).toEqual([1, 2, 1]);
    expect(new started.Lexer("a", { state: "INITIAL" }).lex()).toBe(2);
  });

  test("a value that several rules build outlives an error among them", async () => {
    const { Lexer } = await load(`%token TEXT<string> MARK\n%x S\n%%
\\"        { yylval = ""; BEGIN(S); }
<S>[a-z]  yylval += yytext;
<S>"!"    this.fail("loud");
<S>\\"     { BEGIN(INITIAL); return TEXT; }
"."       return MARK;
"<"       yylval = "lost";
">"       return TEXT;`);
    expect(persist(new Lexer('"ab?!"'))).toEqual([
      ...['!no rule matches "?" in the start condition S', "!loud", "ab"],
    ]);
    expect(persist(new Lexer("<.>"))).toEqual([
      ".",
      "!the action returned TEXT without setting yylval",
    ]);
  });

  test("the hint about CRLF is only for a CR before an LF", () => {
    expect(persist(new Lexer("a\rb\r\n\r"))).toEqual([
      ...["a", '!no rule matches "\\r"', "b"],
      ...[
        '!no rule matches "\\r": the input has Windows line ends (CRLF)',
        '!no rule matches "\\r"',
      ],
    ]);
  });

  test.for([
    ["in one start condition", "%x S\n%%\n\\r  BEGIN(S);", "\r\r\n"],
    ["after the start of a line", "%%\n^\\r  ;\na  ;", "a\r\n"],
    ["before what it needs", "%%\n\\r/a  ;", "\r\n"],
    ["by REJECT", "%%\n\\r  REJECT;", "\r\n"],
  ])("the hint about CRLF comes where a CR is left unmatched only %s", async ([, spec, input]) => {
    const { tokenize } = await scannerOf(spec, { backend });
    expect(() => tokenize(input)).toThrow("Windows line ends");
  });

  test.for([undefined, null, 1])("%s is no input", (input) => {
    for (const scan of [tokenize, scanAll, (text) => new Lexer().reset(text)]) {
      expect(() => scan(input)).toThrow("a lexer's input must be a string");
    }
  });

  test("a stream goes on after a token that is too long, however it is cut", () => {
    const input = `abcdefg cd ${"x".repeat(200)} 12 abcd 1234567`;
    const tooLong = "!this token is longer than maxTokenLength, which is 4";
    for (const size of [1, 3, 8, 1000]) {
      const lexer = new scanner.StreamLexer({ maxTokenLength: 4 });
      const chunks = input.match(new RegExp(`.{1,${size}}`, "g"));
      const seen = chunks.flatMap((chunk) => persist(lexer.write(chunk)));
      expect([...seen, ...persist(lexer.end())]).toEqual([
        tooLong,
        "cd",
        tooLong,
        12,
        "abcd",
        tooLong,
      ]);
      const starts = [];
      const options = { maxTokenLength: 4, onError: ({ start }) => starts.push(start) };
      expect([[...streamed(scanner, chunks, options)].length, starts]).toEqual([3, [0, 11, 220]]);
    }
  });

  test("a token that yymore carries out of an include lies where it began", async () => {
    const { tokenize } = await load(`%x C\n%%
"@"        pushInput("\\n /* a", "part");
"/*"       { yymore(); BEGIN(C); }
<C>"*/"    { BEGIN(INITIAL); return "COMMENT"; }
<C>.       yymore();
<C><<EOF>> this.fail("never closed");
[a-z]      return "WORD";
[ \\n]      ;`);
    expect(() => tokenize("x @ b", { filename: "main" })).toThrow(
      "part:2:2: never closed\n   /* a",
    );
    const tokens = tokenize("@ b */ c", { filename: "main" });
    expect(listTokens(tokens)).toEqual(['COMMENT"/* a b */"@2:2', 'WORD"c"@1:8']);
    expect(tokens.map(({ filename, end }) => [filename, end])).toEqual([
      ["part", 6],
      ["main", 8],
    ]);
  });
});
