// `peek`, and actions that call back into the lexer.

import { describe, expect, test } from "vitest";
import { range } from "../support/random.js";
import { BACKENDS, listTokens, scannerOf, streamed } from "../support/scanner.js";

const WORDS = '[a-z]+  return "WORD";\n[0-9]+  return "NUM";\n"."  return "DOT";\n" "+  ;';
const STEERING = "cannot steer the lexer while a peeked token waits";
/** Enough for the scanner to scan ahead. */
const PADDING = " ".repeat(70);

describe.each(BACKENDS)("with the %s back end", (backend) => {
  const load = (spec: string, options = {}) => scannerOf(spec, { backend, ...options });
  const texts = (tokens) => Array.from(tokens, ({ text }) => text);

  test("peek(n) gives the n-th token, and runs each action once", async () => {
    const { Lexer } = await load('%%\n.  { yyextra.push(yytext); return "X"; }');
    const extra = [];
    const lexer = new Lexer("abcd", { extra });
    expect([lexer.peek(3).text, lexer.peek().text, lexer.peek(2).text]).toEqual([..."cab"]);
    expect([lexer.text, extra.join("")]).toEqual(["", "abc"]);
    expect([lexer.nextToken().text, lexer.peek(3).text, lexer.peek(4)]).toEqual([
      ..."ad",
      undefined,
    ]);
    expect([texts(lexer), extra.join("")]).toEqual([[..."bcd"], "abcd"]);
    for (const n of [0, -1, 1.5, NaN, "1"]) expect(() => lexer.peek(n)).toThrow(RangeError);
  });

  test.for([
    ["an <<EOF>> rule", `%%\n${WORDS}\n<<EOF>>  return "END";`],
    ["%indent", `%indent NL IN OUT\n%%\n${WORDS}\n\\n  return NL;`],
    [
      "an included input",
      `%%\n${WORDS}\n"@"  this.pushInput("in ?", "part");\n<<EOF>>  return "END";`,
    ],
    ["entry code", `%%\n  if (yyextra) return "NEVER";\n${WORDS}\n<<EOF>>  return "END";`],
  ])("an onError that peeks changes no token, with %s", async ([, spec]) => {
    const { Lexer } = await load(spec);
    const scan = (input: string, depth: number) => {
      const starts = [];
      const onError = ({ start }) => starts.push(start) && depth && lexer.peek(depth);
      const lexer = new Lexer(input, { onError });
      return [[...lexer], starts, lexer.lex()];
    };
    for (const input of [
      "a?",
      "a\n b?",
      "a\n b ? ",
      "?",
      "a @ b",
      "a@",
      `a ? b ?${PADDING}c @ ?`,
    ]) {
      for (const depth of [1, 3]) expect(scan(input, depth), input).toEqual(scan(input, 0));
    }
  });

  test("a parser may look very far ahead, or stay ahead for good", async () => {
    const { Lexer } = await load(`%%\n${WORDS}`);
    const numbers = range(5000).map(String);
    const far = new Lexer(numbers.join(" "));
    expect(numbers.map((_, index) => far.peek(index + 1).text)).toEqual(numbers);
    expect(texts(far)).toEqual(numbers);
    const near = new Lexer(numbers.join(" "));
    const pairs = numbers.map(() => [near.peek(100)?.text, near.nextToken().text]);
    expect(pairs).toEqual(numbers.map((text, index) => [numbers[index + 99], text]));
  });

  test("the condition and the stack are those after the current token", async () => {
    const { Lexer } = await load(
      "%x A B\n%%\n<*>a  { yy_push_state(A); return 1; }\n<*>b  { yy_push_state(B); return 2; }",
    );
    const lexer = new Lexer("aba");
    lexer.peek(3);
    const seen = range(4).map(() => [[...lexer.stateStack, lexer.state].join(" "), lexer.lex()][0]);
    expect(seen).toEqual(["INITIAL", "INITIAL A", "INITIAL A B", "INITIAL A B A"]);
  });

  test("an action that peeks and returns nothing loses no token", async () => {
    const spec = `%%\n\\n  { if (this.peek()?.type !== "DOT") return "NL"; }\n${WORDS}`;
    const scanner = await load(spec, { stream: true });
    for (const padding of ["", PADDING]) {
      const input = `a\n.b\n\n.c\nd\n${padding}`;
      const tokens = scanner.tokenize(input);
      expect(texts(tokens).join("")).toBe("a.b.c\nd\n");
      expect([...streamed(scanner, input)]).toEqual(tokens);
    }
  });

  test("an action that a parser's peek runs sees the tokens after its own", async () => {
    const { Lexer } = await load("%%\n.  { yylval = this.peek()?.text; return 1; }");
    const lexer = new Lexer("abc");
    expect([1, 2, 3].map((n) => lexer.peek(n).value)).toEqual(["b", "c", undefined]);
  });

  test.for([
    "BEGIN(S)",
    "BEGIN(yytext ? S : INITIAL)",
    "yy_push_state(S)",
    "yy_pop_state()",
    "yymore()",
    "yyless(0)",
    'unput("x")',
    "input()",
    "REJECT",
    "yy_set_bol(1)",
    'pushInput("x")',
  ])("%s after a peek is refused", async (steering) => {
    const { tokenize } = await load(`%x S\n%%\na  { this.peek(); ${steering}; }\nb  return "B";`);
    for (const input of ["abb", "a", `ab${"b".repeat(70)}`]) {
      expect(() => tokenize(input)).toThrow(STEERING);
    }
  });

  test("an action may steer again once it has taken what it peeked at", async () => {
    const { tokenize } = await load(
      '%x S\n%%\na  { this.peek(); this.lex(); BEGIN(S); return "AB"; }\nb  return "B";\n<S>b  return "IN";',
    );
    expect(tokenize("abb").map(({ type }) => type)).toEqual(["AB", "IN"]);
  });

  test("a peek that throws leaves nothing of the current token in later ones", async () => {
    const { Lexer } = await load(`%%\n"$"  { yymore(); this.fail("bad"); }\n${WORDS}`);
    for (const padding of ["", PADDING]) {
      const lexer = new Lexer(`ab $cd${padding}`);
      const current = lexer.nextToken();
      expect(() => lexer.peek()).toThrow("1:4: bad");
      expect(lexer.token()).toEqual(current);
      expect(listTokens(lexer)).toEqual(['WORD"$cd"@1:4']);
    }
  });

  test("tokens that were peeked before a fault still wait, and a parser may steer after them", async () => {
    const { Lexer } = await load(`%x S\n%%\n${WORDS}\n<S>.+  return "REST";`);
    const lexer = new Lexer("a b ?c d");
    expect(() => lexer.peek(3)).toThrow("no rule matches");
    expect(() => lexer.begin("S")).toThrow(STEERING);
    expect([lexer.nextToken().text, lexer.nextToken().text]).toEqual(["a", "b"]);
    lexer.begin("S");
    expect(listTokens(lexer)).toEqual(['REST"c d"@1:6']);
  });

  test("a peek into an included input leaves the current token in its own", async () => {
    const { Lexer } = await load(`%%\n"@"  pushInput("\\n\\n?", "part");\n\\n  ;\n${WORDS}`);
    const lexer = new Lexer("ab @ c", { filename: "main" });
    const current = lexer.nextToken();
    expect(() => lexer.peek()).toThrow("part:3:1");
    expect([lexer.token(), lexer.nextToken().text]).toEqual([current, "c"]);
  });

  test("after this.lex() the token has the type that the outer action returns", async () => {
    const spec = `%%\n"-"  { this.lex(); return "NEG"; }\n${WORDS}`;
    const scanner = await load(spec, { stream: true });
    const input = `-1 --2 3${PADDING}-`;
    const types = ["NEG", "NEG", "NUM", "NEG"];
    const [lexer, table] = [new scanner.Lexer(input), scanner.scanAll(input)];
    expect(types.map(() => lexer.lex())).toEqual(types);
    expect(types.map((_, index) => table.typeAt(index))).toEqual(types);
    expect(types.map((_, index) => new scanner.Lexer(input).peek(index + 1).type)).toEqual(types);
    for (const tokens of [scanner.tokenize(input), [...streamed(scanner, input)]]) {
      expect(tokens.map(({ type }) => type)).toEqual(types);
    }
  });

  test("an action that peeks and then ends the scan ends it", async () => {
    const { tokenize } = await load(`%%\n"!"  { this.peek(2); yyterminate(); }\n${WORDS}`);
    expect(texts(tokenize("a ! b c d"))).toEqual(["a"]);
  });

  test("a line number that is set after a peek holds for the tokens that wait", async () => {
    const { Lexer } = await load('%%\n"#"  { this.peek(); yylineno = 50; }\n\\n  ;\na  return 1;');
    const lexer = new Lexer("#a\na");
    expect(range(2).map(() => lexer.lex() && lexer.yylineno)).toEqual([50, 51]);
  });

  test.for(["return this.lex();", 'this.peek(); return "A";', 'yyemit("E"); this.lex();'])(
    "actions that nest too deeply give a LexError: %s",
    async (action) => {
      const { tokenize, LexError } = await load(`%%\na  { ${action} }`);
      for (const onError of [undefined, () => undefined]) {
        const scan = () => tokenize("a".repeat(100_000), { onError });
        expect(scan).toThrow(LexError);
        expect(scan).toThrow("nest deeper than the stack allows");
      }
    },
  );

  test("a RangeError of an action's own stays one", async () => {
    const { tokenize } = await load("%%\na  { (1).toFixed(200); }");
    expect(() => tokenize("a")).toThrow(RangeError);
  });

  test("scanAll follows an action that starts over on another input", async () => {
    const { tokenize, scanAll } = await load(`%%\n"!"  this.reset("x y");\n${WORDS}`);
    const table = scanAll("abc ! b");
    expect(range(table.length).map((index) => table.at(index))).toEqual(tokenize("abc ! b"));
    expect(texts(tokenize("abc ! b"))).toEqual(["abc", "x", "y"]);
  });

  test("a snapshot brings back its input, and the tokens that waited", async () => {
    const { Lexer } = await load(`%%\n${WORDS}`);
    const lexer = new Lexer("a b c");
    lexer.peek(2);
    const snapshot = lexer.save();
    for (let round = 0; round < 2; round++) {
      lexer.reset("x").lex();
      lexer.restore(snapshot);
      expect(texts(lexer)).toEqual([..."abc"]);
    }
  });
});
