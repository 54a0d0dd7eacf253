// The adapter against jison-lex, which it replaces, under the same grammar.

import jison from "jison";
import { describe, expect, test } from "vitest";
import { scannerOf } from "../support/scanner.js";
import { LAYERED, LAYERED_INPUT, ORIGIN } from "./support.js";

const adapted = (spec: string) => scannerOf(spec, { adapters: ["jison"] });

const SPEC = String.raw`%x RAW
%%
[a-z]+      { yyextra.words.push(yytext); return "WORD"; }
"<"         return "<";
[ \n]       ;
<RAW>[^>]+  return "TEXT";
<RAW>">"    return ">";`;
const LEX = {
  startConditions: { RAW: 1 },
  rules: [
    ["[a-z]+", "yy.words.push(yytext); return 'WORD';"],
    ["<", "return '<';"],
    ["[ \\n]", ""],
    [["RAW"], "[^>]+", "return 'TEXT';"],
    [["RAW"], ">", "return '>';"],
  ],
};
const STATES =
  "[yy.lexer.topState(), yy.lexer.topState(1), yy.lexer.topState(5), yy.lexer.stateStackSize()]";
const grammarWith = (enter: string) => ({
  all: [["items", "return [$1, @1, yy.words, yy.lexer.popState()]"]],
  items: [
    ["item", "$$ = [$1]"],
    ["items item", "$$ = [...$1, $2]"],
  ],
  item: [
    ["WORD", "$$ = [$1, @1, yyleng, yylineno, yy.lexer.pastInput(), yy.lexer.upcomingInput()]"],
    ["open TEXT close WORD", "$$ = [$1, $2, $3, @$]"],
  ],
  open: [["<", `yy.lexer.${enter}("RAW"); $$ = ${STATES}`]],
  close: [[">", `$$ = [yy.lexer.popState(), ${STATES}]`]],
});

describe("beside jison-lex", async () => {
  const { jisonLexer, LexError } = await adapted(SPEC);
  /** What `use` gives for a parser with our lexer, and for one with jison's. */
  const both = (use, { enter = "begin", ranges = false } = {}) =>
    [true, false].map((isOurs) => {
      const parser = new jison.Parser({
        lex: structuredClone({ ...LEX, options: {} }),
        bnf: grammarWith(enter),
      });
      if (isOurs) parser.lexer = jisonLexer();
      parser.lexer.options.ranges = ranges;
      parser.yy = { words: [] };
      return use(parser);
    });
  const thrownBy = (call) => {
    try {
      return call();
    } catch (error) {
      return error;
    }
  };

  test.for([{}, { enter: "pushState" }, { ranges: true }])("the same parse with %j", (how) => {
    const input = `one <a ?\nb>\n two ${"long ".repeat(6)}${"x".repeat(25)}`;
    const [ours, theirs] = both((parser) => parser.parse(input), how);
    expect(ours).toEqual(theirs);
    expect([ours[0][1][1], ours[2].length, "range" in ours[1]]).toEqual([
      "a ?\nb",
      9,
      "ranges" in how,
    ]);
  });

  test.for(["a\n?", "a\n<b"])("the same hash for the error in %j", (input) => {
    const [ours, theirs] = both((parser) => thrownBy(() => parser.parse(input)));
    expect(ours.hash).toEqual(theirs.hash);
    expect([ours.hash.line, ours instanceof LexError]).toEqual([1, input.includes("?")]);
  });

  test("yy.parseError takes the lexer's errors", () => {
    const [ours, theirs] = both((parser) => {
      parser.yy.parseError = function (message, hash) {
        throw Object.assign(new Error(message), { seen: [hash, this === parser] });
      };
      return thrownBy(() => parser.parse("a\n?")).seen;
    });
    expect([ours, ours[1]]).toEqual([theirs, true]);
  });
});

test("where yy.parseError returns, the scan goes on; onError comes before it", async () => {
  const { jisonLexer } = await adapted(SPEC);
  const seen = [];
  const parser = new jison.Parser({ bnf: grammarWith("begin") });
  parser.yy = { words: [], parseError: (message) => seen.push(message.split("\n")[0]) };
  parser.lexer = jisonLexer();
  expect(parser.parse("a ?? b")[2]).toEqual(["a", "b"]);
  parser.lexer = jisonLexer({ onError: ({ start }) => seen.push(start) });
  parser.parse("c ?");
  expect(seen).toEqual(['<input>:1:3: no rule matches "??"', 2]);
});

test("the option extra comes before yy", async () => {
  const { jisonLexer } = await adapted(SPEC);
  const [extra, yy] = [{ words: [] }, { words: [] }];
  jisonLexer({ extra }).setInput("a", yy).lex();
  expect([extra.words, yy.words]).toEqual([["a"], []]);
});

test("indentation, yyemit, trivia, origin and onError reach the parser", async () => {
  const { jisonLexer, tokenize } = await adapted(LAYERED);
  const options = { origin: ORIGIN, onError: () => {} };
  const lexer = jisonLexer(options).setInput(LAYERED_INPUT);
  lexer.options.ranges = true;
  for (const { type, text, value, start, end, line, column } of tokenize(LAYERED_INPUT, options)) {
    expect([lexer.lex(), lexer.match, lexer.yytext]).toEqual([type, text, value]);
    expect(lexer.yylloc).toMatchObject({
      first_line: line,
      first_column: column - 1,
      range: [start, end],
    });
  }
  expect(lexer.lex()).toBe(lexer.EOF);
});
