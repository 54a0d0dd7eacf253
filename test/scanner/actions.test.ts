// What actions can do, beyond what the model in model.test.ts covers.

import { describe, expect, test } from "vitest";
import { BACKENDS, generate, listTokens, scannerOf, streamed } from "../support/scanner.js";

describe.each(BACKENDS)("with the %s back end", (backend) => {
  const load = (spec: string, options = {}) => scannerOf(spec, { backend, ...options });
  /** One field of each token, which must be the same streamed a character at a time. */
  const scan = async (spec: string, input: string, field = "type", options = {}) => {
    const tokens = (await load(spec)).tokenize(input, options);
    expect([...streamed(await load(spec, { stream: true }), input.split(""))]).toEqual(tokens);
    return tokens.map((token) => token[field]);
  };

  test("any value but null and undefined is a type; break and continue skip", async () => {
    const spec = `%type unknown\n%%
a  return 0;
b  { return yyleng ? "" : 1; }
c  { return false; }
d  { if (yyleng) break; return 1; }
e  { switch (yytext) { case "e": continue; } return 1; }
f  { for (;;) break; return [1]; }
g  return null;`;
    expect(await scan(spec, "abcdefga")).toEqual([0, "", false, [1]]);
  });

  test("a value belongs to the action that set it", async () => {
    const spec =
      '%%\n" "  yylval = 1;\na  return "A";\nb  { this.value = 2; return "B"; }\nc  { yylval = undefined; return "C"; }';
    expect(await scan(spec, " aba c", "value")).toEqual(["a", 2, "a", undefined]);
  });

  describe("`yylval = yytext` and a return", () => {
    const WORDS =
      '%token WORD<string> ECHOED<string>\n%%\n[a-z]+  { yylval = yytext; return WORD; }\n" "  ;';
    const INPUT = "ab cd ".repeat(20);

    test("run no code, and give the text as the value", async () => {
      expect(await generate(WORDS, { backend })).not.toContain("yyAction");
      expect(await scan(WORDS, INPUT, "value")).toEqual(INPUT.trim().split(" "));
    });

    test.for([
      ["reads it", '"!"  { yylval += "!"; return ECHOED; }', `${INPUT}!`, "cd!"],
      ["passes it on", '"!"  { this.lex(); return ECHOED; }', `${INPUT}!ef`, "ef"],
      ["hands the lexer away", '"!"  { [,] = this; return ECHOED; }', `${INPUT}!ef`, "ef"],
      [
        "reads it after a scan",
        '"!"  { yylval = ""; this.lex(); yylval += "!"; return ECHOED; }',
        `${INPUT}!ef`,
        "ef!",
      ],
    ])("leave the value for an action that %s", async ([, rule, input, value]) => {
      const tokens = (await load(`${WORDS}\n${rule}`)).tokenize(input);
      expect(tokens.at(-1)).toMatchObject({ type: "ECHOED", value });
    });

    test("are kept for the compiler where the type is no string", async () => {
      const spec = "%token COUNT<number>\n%%\na  { yylval = yytext; return COUNT; }";
      expect(await generate(spec, { backend })).toContain("yylval = this.text");
    });
  });

  test("with %token, only typed tokens have values, and they must", async () => {
    const spec = `%token TEXT<string> PLAIN\n%%
"<"    yylval = "";
[a-z]  yylval += yytext.toUpperCase();
">"    return TEXT;
"!"    { yylval = "unseen"; return PLAIN; }`;
    expect(await scan(spec, "<ab>!", "value")).toEqual(["AB", "!"]);
    await expect(scan(spec, "<a>>")).rejects.toThrow(
      /1:4: the action returned TEXT without setting yylval/,
    );
  });

  test("tokens named like the API, a global or a keyword", async () => {
    const spec = `%{\nconst WORDS = { b: BEGIN, END };\n%}
%token BEGIN END ECHO Number<number>
%x default\n%%
b      { BEGIN(default); return WORDS.b; }
<default>e  { BEGIN INITIAL; return WORDS.END; }
x      return ECHO.length ? ECHO : END;
[0-9]  { yylval = Number.isNaN(1) ? 0 : Number(yytext); return Number; }`;
    expect(await scan(spec, "bex7")).toEqual(["BEGIN", "END", "ECHO", "Number"]);
  });

  test("the API reaches nested functions, and gives way to local names", async () => {
    const spec = `%members{
  twice() { return [0].map(function () { return yytext + yytext; })[0]; }
%}\n%%
a  { function inner() { return { yytext }; } return inner().yytext; }
b  { const yytext = "own"; const { input } = { input: 1 }; return yytext + input; }
c  { return [1].map((yyleng) => yyleng + 1)[0] + yyleng; }
d  return this.twice();
e  { const half = yyleng! / 2; return half /* } */ / 1; }`;
    expect(await scan(spec, "abcde")).toEqual(["a", "own1", 3, "dd", 0.5]);
  });

  test("entry code runs on each call, may return tokens, and declares names for the actions", async () => {
    const spec = `%members{\n  queue: string[] = [];\n%}\n%%
  if (this.queue.length > 0) return this.queue.shift();
  let blanks = 0;
" "  blanks++;
a    { this.queue.push("AFTER"); return \`A\${blanks}\`; }
<<EOF>>  { this.queue.push("LAST"); return "END"; }`;
    expect(await scan(spec, "  a a")).toEqual(["A2", "AFTER", "A1", "AFTER", "END", "LAST"]);
    expect(await scan(spec, " a", "start")).toEqual([1, 2, 2, 2]);
  });

  test("a token from entry code leaves what yymore has kept", async () => {
    const spec = `%members{\n  owed = false;\n%}\n%%
  if (this.owed) { this.owed = false; return "OWED"; }
a  { yymore(); this.owed = true; return "A"; }
b  return "B";`;
    expect(await scan(spec, "ab", "text")).toEqual(["a", "", "ab"]);
  });

  test("^ holds where yyless has gone back to, however far that is in a stream", async () => {
    const spec = `%x R\n%%
[a-z]            yymore();
";"              { yyless(0); BEGIN(R); }
[ \\n]            ;
<R>^[a-z]+";"    { BEGIN(INITIAL); return "FIRST"; }
<R>[a-z]+";"     { BEGIN(INITIAL); return "LATER"; }`;
    const word = `${"a".repeat(45)};`;
    expect(await scan(spec, `\n${word} ${word}\n${word}`)).toEqual(["FIRST", "LATER", "FIRST"]);
  });

  test("yy_set_bol holds for a match that was scanned ahead", async () => {
    // The window goes on past an action that seems not to steer.
    const spec = `%members{\n  mark = () => yy_set_bol(true);\n%}\n%%
"!"  { this["ma" + "rk"](); }
^a   return "START";
a    return "WITHIN";`;
    const types = await scan(spec, "aa!aa".repeat(30));
    expect(types.slice(4, 8)).toEqual(["WITHIN", "WITHIN", "START", "WITHIN"]);
  });

  test("%before runs before every action but those at the end", async () => {
    const spec = `%option default\n%before{
  const size = yyleng;
  yyextra.push(yytext);
  if (size > 2) break;
%}\n%%
a+  return "A" + size;
b   return "B";
" " ;
<<EOF>>  return "END";`;
    const extra = [];
    const tokens = (await load(spec)).tokenize("aa b?aaa", {
      extra,
      echo: (text) => extra.push(`echo ${text}`),
    });
    expect(tokens.map(({ type }) => type)).toEqual(["A2", "B", "END"]);
    expect(extra).toEqual(["aa", " ", "b", "?", "echo ?", "aaa"]);
  });

  test("ECHO and the default rule write to `echo`", async () => {
    let echoed = "";
    const scanner = await load("%option default\n%x S\n%%\na+  ECHO; BEGIN(S);\n<S>b  ;");
    scanner.tokenize("😀aab\nb!", { echo: (text) => (echoed += `[${text}]`) });
    expect(echoed).toBe("[😀][aa][\n][!]");
  });

  test("yylineno is the line at the match's end, and can be set", async () => {
    const spec = `%%
a\\r?\\n?  return yylineno;
b/\\n    return yylineno;
\\n      ;
"#"     yylineno = 100;
u\\n     { unput("\\n"); return yylineno; }`;
    expect(await scan(spec, "a\r\nb\n#\na\ru\na")).toEqual([2, 2, 102, 102, 103]);
  });

  test("a spec that counts yylineno by hand is not counted for", async () => {
    expect(await scan("%%\n\\n  yylineno++;\na  return yylineno;", "a\n\na")).toEqual([1, 3]);
  });

  test("yy_set_bol holds across a yyless, in either order", async () => {
    const rest = '\n<S>^a  { BEGIN(INITIAL); return "START"; }\n<S>a  return "WITHIN";\nx  ;';
    for (const action of ["yy_set_bol(true); yyless(0);", "yyless(0); yy_set_bol(1);"]) {
      expect(await scan(`%x S\n%%\na  { ${action} BEGIN(S); }${rest}`, "xa")).toEqual(["START"]);
    }
    expect(await scan('%%\n.|\\n  return YY_AT_BOL() ? "Y" : "N";', "a\nb")).toEqual([
      "N",
      "Y",
      "N",
    ]);
  });

  test("members can steer, reject and end the scan", async () => {
    const spec = `%x S\n%members{
  enter() { BEGIN S; }
  refuse() { REJECT; }
  stop() { yyterminate(); }
%}\n%%
a+     { if (yyleng > 1) this.refuse(); return "A"; }
s      this.enter();
<S>a   { this.stop(); return "LAST"; }`;
    expect(await scan(spec, `aas${"a".repeat(99)}`)).toEqual(["A", "A", "LAST"]);
  });

  test("yyless refuses a length that the match does not have", async () => {
    await expect(scan("%%\nab  yyless(3);", "abc")).rejects.toThrow(
      /cannot keep 3 of the 2 characters/,
    );
  });

  describe("pushInput", () => {
    const spec = `%members{\n  files: Record<string, string> = { a: "x\\n@b y", b: "\\ufeffz", c: "@c" };\n%}\n%%
"@".     { pushInput(this.files[yytext[1]], yytext[1]); return "AT"; }
^[a-z]+  return "FIRST";
[a-z]+   return "WORD";
[ \\n]    ;
<<EOF>>  return "END";`;

    test("scans the text in place, with its own name and positions", async () => {
      const scanner = await load(spec, { stream: true });
      const tokens = scanner.tokenize("v @aw", { filename: "main" });
      expect(
        tokens.map(
          (token) => `${token.type} ${token.text} ${token.filename}:${token.line}:${token.column}`,
        ),
      ).toEqual([
        ...["FIRST v main:1:1", "AT @a main:1:3", "FIRST x a:1:1", "AT @b a:2:1", "FIRST z b:1:1"],
        ...["WORD y a:2:4", "WORD w main:1:5", "END  main:1:6"],
      ]);
      expect([...streamed(scanner, [..."v @aw"], { filename: "main" })]).toEqual(tokens);
      const table = scanner.scanAll("v @aw", { filename: "main" });
      expect(tokens.map((_, index) => table.at(index))).toEqual(tokens);
    });

    test("stops a file that includes itself", async () => {
      await expect(scan(spec, "@c")).rejects.toThrow(
        /c:1:1: inputs are included more than 1,000 deep/,
      );
    });

    test("is there for a parser with %option push-input", async () => {
      const lexer = new (await load('%option push-input\n%%\n.  return "X";')).Lexer(
        "a".repeat(99),
      );
      lexer.lex();
      lexer.pushInput("b");
      lexer.pushInput("c");
      expect([lexer.text, ...[...lexer].slice(0, 3).map(({ text }) => text)]).toEqual([
        "a",
        "c",
        "b",
        "a",
      ]);
    });
  });

  test.for([
    ["a  yyless(0);", "a (line 3)"],
    ['a  unput("ba");\nb  ;', "a (line 3)"],
    ['a  unput("aa");', "a (line 3)"],
    ['a  unput("b".repeat(99) + "a");\nb  ;', "a (line 3)"],
    ['a  { yyless(0); return "A"; }', "a (line 3)"],
    ['""/a  return "A";', '""/a (line 3)'],
    ["a  yymore();\nb  yyless(0);", "b (line 4)"],
    ["[ab]  ;\n<<EOF>>  { if (yyleng) yyterminate(); }", "<<EOF>> (line 4)"],
    ["[ab]  ;\n<<EOF>>  BEGIN(YY_START === S ? INITIAL : S);", "<<EOF>> (line 4)"],
  ])("a scan that goes nowhere names its rule: %j", async ([rules, rule]) => {
    const { tokenize } = await load(`%s S\n%%\n${rules}`);
    expect(() => tokenize("ab")).toThrow(`the rule ${rule} does not advance`);
  });

  test("9,999 actions that do not advance are fine, and so is any amount of text from unput", async () => {
    const stalling = await load("%%\na  { if (yyextra.left-- > 0) yyless(0); }");
    expect(stalling.tokenize("a", { extra: { left: 9_999 } })).toEqual([]);
    const lexer = new stalling.Lexer("aa", { extra: { left: 10_000 } });
    expect(listTokens(lexer)).toEqual(["!LexError@1:1"]);
    expect(lexer.lex()).toBe(null);
    const expanding = await load('%%\na  unput("b".repeat(30_000));\nb  return "B";');
    expect(expanding.scanAll("a").length).toBe(30_000);
  });

  test.for([
    '[0-9]  { yyless(0); BEGIN(N); }\n<N>[0-9]+  { BEGIN(INITIAL); return "NUM"; }',
    '1  unput("2");\n2  return "NUM";',
    '1  unput("222");\n222  return "NUM";',
  ])("steps that do not advance are forgiven within text from unput: %j", async (rules) => {
    const { scanAll } = await load(`%x N\n%%\n"@"  unput("1 ".repeat(10_001));\n" "  ;\n${rules}`);
    expect(scanAll("@").length).toBe(10_001);
  });
});

test("a scanner carries only the code that its spec uses", async () => {
  const plain = await generate('%%\na  return "A";\nb  { yyextra; }');
  const features = [
    "yyless(0);",
    "yymore();",
    'unput("a");',
    "input();",
    "REJECT;",
    "ECHO;",
    "yylineno;",
    'pushInput("");',
  ];
  const marks = [
    /yyless/,
    /yymore/,
    /yyunput/,
    /yyinput/,
    /yyReject/,
    /yyEcho/,
    /yylineno/,
    /pushInput/,
  ];
  for (const [index, action] of features.entries()) {
    const code = await generate(`%%\na  ${action}`);
    expect(marks.filter((mark) => mark.test(code))).toEqual([marks[index]]);
  }
  expect(plain).not.toMatch(
    new RegExp(
      `${marks.map(({ source }) => source).join("|")}|yyCut|yyRunInBlocks|yyStalls|Stream`,
    ),
  );
});
