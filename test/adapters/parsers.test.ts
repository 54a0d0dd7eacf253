import { createToken, EmbeddedActionsParser } from "chevrotain";
import jison from "jison";
import { describe, expect, test } from "vitest";
import { BACKENDS, scannerOf } from "../support/scanner.js";
import { nearleyParsers } from "./support.js";

const SPEC = `%token NUMBER<number> "+" END
%x COMMENT
%%
[0-9]+      { yylval = Number(yytext); return NUMBER; }
"+"         return "+";
^#.*        ;
[ \\r\\n]+    ;
"/*"        BEGIN(COMMENT);
<COMMENT>{
  "*/"      BEGIN(INITIAL);
  .|\\n      ;
  <<EOF>>   this.fail("comment is never closed");
}
`;

describe.each(BACKENDS)("with the %s back end", (backend) => {
  describe("nearley", async () => {
    const { nearleyLexer } = await scannerOf(SPEC, { backend, adapters: ["nearley"] });
    const parserWith = nearleyParsers(
      'sum -> %NUMBER {% d => d %} | sum "+" %NUMBER {% d => [...d[0], d[2]] %}',
    );
    const parse = (chunks: string[], lexer = nearleyLexer()) => {
      const parser = parserWith(lexer);
      for (const chunk of chunks) parser.feed(chunk);
      return parser.results[0].map(
        ({ value, line, col, offset }) => `${value}@${line}:${col}+${offset}`,
      );
    };

    test.for([
      ["1 + /* a\r\n# b */\n# c\n 23"],
      ["1 ", "+", " /* a\r", "\n# b", " */", "\n", "# c\n", " 23"],
      ["", "1 + /*", " a\r\n# b */\n# c\n 23", ""],
    ])("parses %j", (chunks) => {
      expect(parse(chunks)).toEqual(["1@1:1+0", "23@4:2+22"]);
    });

    test("keeps its place after later chunks that give no token", () => {
      expect(parse(["1 +", "\n/* 1", " + ", "*/ 2"])).toEqual(["1@1:1+0", "2@2:11+14"]);
    });

    test("holds `^` only where a chunk starts a line", () => {
      expect(() => parse(["1 ", "# c"])).toThrow(/<input>:1:3: no rule matches "#"/);
    });

    test("starts anew for a new parser, also after an error", () => {
      const lexer = nearleyLexer();
      expect(() => parse(["1 +\n + /*"], lexer)).toThrow(
        /Syntax error at line 2 col 2:\n\n {3}\+ \/\*\n {3}\^/,
      );
      expect(parse(["1 /*"], lexer)).toEqual(["1@1:1+0"]);
      expect(parse(["7"], lexer)).toEqual(["7@1:1+0"]);
    });

    test("runs <<EOF>> rules once it is told of the end", () => {
      const lexer = nearleyLexer();
      const parser = parserWith(lexer).feed("1 /* a");
      lexer.end();
      expect(() => parser.feed("")).toThrow(/1:7: comment is never closed/);
    });

    test("goes back with the parser", () => {
      const parser = parserWith(nearleyLexer()).feed("1 +\n");
      const saved = parser.save();
      parser.feed("2 /*");
      parser.restore(saved);
      expect(parser.feed("3").results[0][1]).toMatchObject({
        type: "NUMBER",
        value: 3,
        line: 2,
        col: 1,
      });
    });

    test("knows its types, and gives them as strings", async () => {
      expect(["NUMBER", "+", "OTHER"].map(nearleyLexer().has)).toEqual([true, true, false]);
      const numbered = (
        await scannerOf("%%\na  return 0;", { backend, adapters: ["nearley"] })
      ).nearleyLexer();
      numbered.reset("a");
      expect([numbered.has("0"), numbered.next().type]).toEqual([true, "0"]);
    });
  });

  describe("jison", async () => {
    const { jisonLexer } = await scannerOf(SPEC, { backend, adapters: ["jison"] });
    const item = "{ value: $1, at: @1, length: yyleng, line: yylineno }";
    const parser = new jison.Parser({
      bnf: {
        all: [["sum", "return $1"]],
        sum: [
          ["item", "$$ = [$1]"],
          ["sum + item", "$$ = [...$1, $3]"],
        ],
        item: [["NUMBER", `$$ = ${item}`]],
      },
    });
    parser.lexer = jisonLexer();

    test("parses, with a place for each token", () => {
      const at = (line, first, last) => ({
        first_line: line,
        first_column: first,
        last_line: line,
        last_column: last,
      });
      expect(parser.parse("1 +\r\n /* */ 234")).toEqual([
        { value: 1, at: at(1, 0, 1), length: 1, line: 0 },
        { value: 234, at: at(2, 7, 10), length: 3, line: 1 },
      ]);
    });

    test("shows where a parse fails, and can parse again", () => {
      expect(() => parser.parse("1\n+ + 2")).toThrow(
        /line 2:\n {2}\+ \+ 2\n {4}\^\nExpecting 'NUMBER', got '\+'/,
      );
      expect(() => parser.parse("1 ?")).toThrow(/1:3: no rule matches "\?"/);
      expect(parser.parse("5")[0].value).toBe(5);
    });
  });

  describe("Chevrotain", async () => {
    const { chevrotainTokens } = await scannerOf(SPEC, { backend, adapters: ["chevrotain"] });
    const [NUMBER, Plus] = ["NUMBER", "Plus"].map((name) => createToken({ name }));
    class Sum extends EmbeddedActionsParser {
      constructor() {
        super([NUMBER, Plus]);
        this.RULE("sum", () => {
          let total = 0;
          this.AT_LEAST_ONE_SEP({
            SEP: Plus,
            DEF: () => void (total += this.CONSUME(NUMBER).payload),
          });
          return total;
        });
        this.performSelfAnalysis();
      }
    }

    test("parses, with inclusive ends", () => {
      const parser = new Sum();
      parser.input = chevrotainTokens("1 +\n 234", { NUMBER, "+": Plus });
      expect([parser.sum(), parser.errors]).toEqual([235, []]);
      expect(parser.input[2]).toEqual({
        ...{ image: "234", payload: 234, tokenType: NUMBER, tokenTypeIdx: NUMBER.tokenTypeIdx },
        ...{ startOffset: 5, endOffset: 7, startLine: 2, endLine: 2, startColumn: 2, endColumn: 4 },
      });
    });

    test("takes an array of types too, and names one that is missing", () => {
      expect(chevrotainTokens("1", [Plus, NUMBER])[0].tokenType).toBe(NUMBER);
      expect(() => chevrotainTokens("1+", [Plus, NUMBER])).toThrow(/1:2: none of .* is named \+/);
    });
  });
});
