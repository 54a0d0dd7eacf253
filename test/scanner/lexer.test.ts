// The generated module's own interface.

import { describe, expect, test, vi } from "vitest";
import { range, seeded } from "../support/random.js";
import { BACKENDS, listTokens, scannerOf } from "../support/scanner.js";

const WORDS = `%x QUOTED
%%
[a-z]+     return "WORD";
[0-9]+     { yylval = Number(yytext); return "NUMBER"; }
"("        { yy_push_state(QUOTED); return "OPEN"; }
<QUOTED>")"    { yy_pop_state(); return "CLOSE"; }
<QUOTED>[^)]   return "CHAR";
[ \\n]+    ;
`;

describe.each(BACKENDS)("with the %s back end", async (backend) => {
  const load = (spec: string, options = {}) => scannerOf(spec, { backend, ...options });
  const { Lexer, LexError, tokenize, scanAll } = await load(WORDS);
  const errorOf = (run: () => unknown) => {
    try {
      run();
    } catch (error) {
      return error;
    }
    throw new Error("nothing was thrown");
  };

  test("lex gives types, and the lexer describes the current token", () => {
    const lexer = new Lexer("a\n 12");
    expect([lexer.lex(), lexer.lex()]).toEqual(["WORD", "NUMBER"]);
    const { text, value, start, end, line, column, endLine, endColumn, state } = lexer;
    expect([text, value, start, end, line, column, endLine, endColumn, state]).toEqual([
      ...["12", 12, 3, 5, 2, 2, 2, 4, "INITIAL"],
    ]);
    expect(lexer.token()).toStrictEqual({ type: "NUMBER", text, value, start, end, line, column });
    expect([lexer.lex(), lexer.lex(), lexer.nextToken(), lexer.peek()]).toEqual([
      null,
      null,
      undefined,
      undefined,
    ]);
  });

  test("a LexError says where, shows the line, and is passed over", () => {
    const lexer = new Lexer("a\nb\t? c", { filename: "in.txt" });
    const error = errorOf(() => [...lexer]);
    expect(error).toBeInstanceOf(LexError);
    expect(error).toMatchObject({
      name: "LexError",
      start: 3,
      line: 2,
      column: 2,
      filename: "in.txt",
      state: "INITIAL",
    });
    expect(error.message).toBe('in.txt:2:2: no rule matches "\\t"\n  b ? c\n   ^');
    expect(errorOf(() => lexer.lex()).column).toBe(3);
    expect(lexer.nextToken().text).toBe("c");
  });

  test("an error names Windows line ends and invisible characters, and clips a long line", () => {
    expect(() => tokenize("a\r\nb")).toThrow(
      /1:2: no rule matches "\\r": the input has Windows line ends/,
    );
    expect(() => tokenize("a\u00a0b")).toThrow(/\(U\+00A0\)/);
    const [, shown, caret] = errorOf(() =>
      tokenize(`${"a".repeat(5000)}?${"b".repeat(5000)}`),
    ).message.split("\n");
    expect(shown.length).toBeLessThan(100);
    expect(shown[caret.indexOf("^")]).toBe("?");
  });

  test("fail throws at the current token, or at a given one", () => {
    const lexer = new Lexer("a\nb c");
    const first = lexer.nextToken();
    lexer.lex();
    expect(() => lexer.fail("here")).toThrow("<input>:2:1: here\n  b c\n  ^");
    expect(() => lexer.fail("there", first)).toThrow("<input>:1:1: there\n  a\n  ^");
  });

  test("wrong calls are named", () => {
    expect(() => new Lexer(Buffer.from("a"))).toThrow(/must be a string/);
    expect(() => new Lexer("", { state: "NONE" })).toThrow(/no start condition NONE/);
    expect(() => new Lexer("").popState()).toThrow(/stack of start conditions is empty/);
    expect(() => scanAll("a").at(1)).toThrow(RangeError);
  });

  test("locate works for any offset, in any order", () => {
    const lexer = new Lexer("\ufeffa\r\nb\rc\n");
    const places = [8, 0, 1, 3, 4, 6, 2, 99].map((offset) =>
      Object.values(lexer.locate(offset)).join(":"),
    );
    expect(places).toEqual(["4:1", "1:1", "1:1", "1:3", "2:1", "3:1", "1:2", "4:1"]);
  });

  test("peek runs actions once, leaves the current token, and blocks steering", async () => {
    const counting = await load('%x S\n%%\n<*>.  { yyextra.push(yytext); BEGIN(S); return "X"; }');
    const extra = [];
    const lexer = new counting.Lexer("ab", { extra });
    expect([lexer.peek().text, lexer.peek().text, lexer.text, lexer.state]).toEqual([
      "a",
      "a",
      "",
      "INITIAL",
    ]);
    for (const steer of ["begin", "pushState", "popState"])
      expect(() => lexer[steer]("S")).toThrow(/peeked/);
    expect([lexer.lex(), lexer.text, lexer.state, extra]).toEqual(["X", "a", "S", ["a"]]);
  });

  test("a peek that throws leaves the current token, and the scan goes on after the fault", () => {
    const lexer = new Lexer("12 ? ab");
    const current = lexer.nextToken();
    expect(() => lexer.peek()).toThrow(/no rule matches "\?"/);
    expect(lexer.token()).toEqual(current);
    expect([lexer.peek().text, lexer.text, lexer.nextToken().start]).toEqual(["ab", "12", 5]);
  });

  test("at the end of input, yymore has kept what input took", async () => {
    const { tokenize } = await load('%%\na  { yymore(); input(); }\n<<EOF>>  return "END";');
    expect(tokenize("ab")).toMatchObject([{ type: "END", text: "ab", end: 2 }]);
  });

  test("a parser that steers, peeks, saves and restores gets what scanning afresh would give", () => {
    const random = seeded(1);
    const input = range(600)
      .map(() => random.pick(["ab", "12", " ", "\n", "(x y)"]))
      .join("");
    const lexer = new Lexer(input);
    const saved = [];
    let [offset, stack] = [0, ["INITIAL"]];
    for (let step = 0; step < 3000; step++) {
      if (random.chance(5)) saved.push({ snapshot: lexer.save(), offset, stack: [...stack] });
      if (random.chance(4) && saved.length > 0) {
        const earlier = random.pick(saved);
        lexer.restore(earlier.snapshot);
        [offset, stack] = [earlier.offset, [...earlier.stack]];
      }
      if (random.chance(5) && stack.length === 1) {
        lexer.pushState("QUOTED");
        stack.push("QUOTED");
      }
      // An input this short is never scanned ahead.
      const fresh = new Lexer(input.slice(offset, offset + 60));
      if (stack.length > 1) fresh.pushState("QUOTED");
      const expected = fresh.nextToken();
      if (random.chance(30)) expect(lexer.peek()?.text).toBe(expected?.text);
      const token = lexer.nextToken();
      expect([token?.type, token?.value]).toEqual([expected?.type, expected?.value]);
      if (token === undefined) {
        lexer.reset(input);
        [offset, stack] = [0, ["INITIAL"]];
      } else {
        expect(token.start).toBe(offset + expected.start);
        offset = token.end;
        if (token.type === "OPEN") stack.push("QUOTED");
        if (token.type === "CLOSE") stack.pop();
      }
    }
  });

  test("lexers run side by side", () => {
    const inputs = ["ab 1 ".repeat(500), "(x) c\n".repeat(250)];
    const lexers = inputs.map((input) => new Lexer(input));
    const tokens = range(1000).map(() => lexers.map((lexer) => lexer.nextToken()));
    expect(range(2).map((side) => tokens.map((pair) => pair[side]))).toEqual(
      inputs.map((input) => tokenize(input)),
    );
  });

  test("a throw before a BEGIN leaves the condition as it was", async () => {
    const scanner = await load(
      '%x S\n%%\n"!"  { yyextra(); BEGIN(S); }\na  return "A";\n<S>a  return "IN";',
    );
    const lexer = new scanner.Lexer(`!${"a".repeat(99)}`, { extra: () => JSON.parse("{") });
    expect(() => lexer.lex()).toThrow(SyntaxError);
    expect(new Set([...lexer].map(({ type }) => type))).toEqual(new Set(["A"]));
  });

  test("members are per lexer, made once, made anew by reset, and saved if they say how", async () => {
    const scanner = await load(`%members{
  readonly seen: string[] = [String(yyextra.made++)];
  #count = 0;
  later?: number;
  saveMembers() { return this.#count; }
  restoreMembers(count: number) { this.#count = count; }
  note() { this.seen.push(yytext); return ++this.#count; }
%}
%%
.  { this.later = 1; return this.note() + this.#count; }`);
    const lexer = new scanner.Lexer("abc", { extra: { made: 0 } });
    lexer.lex();
    const snapshot = lexer.save();
    expect(lexer.lex()).toBe(4);
    lexer.restore(snapshot);
    expect([lexer.lex(), lexer.seen]).toEqual([4, ["0", "a", "b", "b"]]);
    expect([lexer.reset("z").later, lexer.lex(), lexer.seen]).toEqual([undefined, 2, ["1", "z"]]);
  });

  test.for([WORDS, '%x S\n%%\n[a-z]+  return "WORD";\n[^a-z ]  return 0;\n" "  ;'])(
    "scanAll and tokenize give the tokens of for…of, in at most 16 bytes each",
    async (spec) => {
      const scanner = await load(spec);
      for (const input of [
        "",
        "a",
        `${"(a)".repeat(9000)}${"b".repeat(90_000)}`,
        `${"b".repeat(9000)}${" 1\na".repeat(9000)}`,
      ]) {
        const tokens = [...new scanner.Lexer(input)];
        const table = scanner.scanAll(input);
        expect(scanner.tokenize(input)).toEqual(tokens);
        expect(range(table.length).map((index) => table.at(index))).toEqual(tokens);
        expect([...table.ends]).toEqual(tokens.map(({ end }) => end));
        const arrays = Object.values(table).filter(ArrayBuffer.isView);
        expect(
          arrays.reduce((bytes, array) => bytes + array.buffer.byteLength, 0),
        ).toBeLessThanOrEqual(16 * tokens.length);
      }
    },
  );

  test("tables hold more states, columns and rules than a byte or two can count", async () => {
    const characters = range(300).map((index) => String.fromCodePoint(0x4e00 + 2 * index));
    const rules = characters.map(
      (char, index) => `${char}${characters[(7 * index) % 300]}  return ${index};`,
    );
    const scanner = await load(`%%\n${rules.join("\n")}`);
    const table = scanner.scanAll(rules.map((rule) => rule.slice(0, 2)).join(""));
    expect(range(table.length).map((index) => table.typeAt(index))).toEqual(range(300));
  });

  test("no size of table is one too large for its array", async () => {
    // Rules, columns, cells and kinds each cross 255 somewhere in these.
    for (const count of [...range(12).map((more) => 4 + more), 252, 253, 254, 255, 256, 257]) {
      const characters = range(count).map((index) => String.fromCodePoint(0x4e00 + 2 * index));
      const rules = characters.map((char, index) => `${char}  return ${index};`);
      const table = (await load(`%%\n${rules.join("\n")}`)).scanAll(characters.join("").repeat(20));
      expect(range(table.length).map((index) => table.typeAt(index))).toEqual(
        range(20 * count).map((index) => index % count),
      );
    }
  });

  test("many inclusive conditions, too many to scan ahead in, still scan", async () => {
    const names = range(60).map((index) => `C${index}`);
    const words = range(400).map((index) => ((index + 1) * 7919 ** 2).toString(36));
    const scanner = await load(
      `%s ${names.join(" ")}\n%%\n${words.map((word, index) => `${word}  return ${index};`).join("\n")}\n" "  ;`,
    );
    expect(scanner.tokenize(words.join(" "), { state: "C59" }).map(({ type }) => type)).toEqual(
      range(400),
    );
  });

  test("keep-bom makes the mark a character", async () => {
    const scanner = await load('%option keep-bom\n%%\n.  return "X";');
    expect(listTokens(new scanner.Lexer("\ufeffa"))).toEqual(['X"\ufeff"@1:1', 'X"a"@1:2']);
  });

  test("debug logs every match", async () => {
    const logged = vi.spyOn(console, "error").mockImplementation(() => undefined);
    (await load('%%\na  return "A";\n" "  ;', { debug: true })).tokenize("a ".repeat(40));
    expect(logged.mock.calls.length).toBe(80);
    expect(logged.mock.calls[1]).toEqual(['--accepting rule " " (line 3): " "']);
    logged.mockRestore();
  });
});
