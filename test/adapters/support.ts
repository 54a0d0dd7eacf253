import nearley from "nearley";
import compileGrammar from "nearley/lib/compile.js";
import generateGrammar from "nearley/lib/generate.js";
import bootstrapped from "nearley/lib/nearley-language-bootstrapped.js";

/** Gives a function that makes a parser of these rules. Parsers on one lexer share one grammar. */
export function nearleyParsers(rules: string) {
  const grammarParser = new nearley.Parser(nearley.Grammar.fromCompiled(bootstrapped));
  grammarParser.feed(`@lexer lexer\n${rules}\n`);
  const source = generateGrammar(compileGrammar(grammarParser.results[0], {}), "grammar");
  const grammars = new Map();
  return (lexer, options = {}) => {
    if (!grammars.has(lexer)) {
      const module = { exports: {} };
      new Function("module", "lexer", source)(module, lexer);
      grammars.set(lexer, nearley.Grammar.fromCompiled(module.exports));
    }
    return new nearley.Parser(grammars.get(lexer), options);
  };
}

/** A spec with all that lies between the actions and a parser. */
export const LAYERED = String.raw`%indent NEWLINE INDENT DEDENT
%brackets "(" ")"
%trivia COMMENT
%%
(?<name>[a-z]+):  { yyemit("LABEL", yyspans.name); return ":"; }
[a-z]+            { yylval = yylineno; return "NAME"; }
[()]              return yytext;
^"!"              return "BANG";
"{"[^}\r\n]*"}"   return COMMENT;
\n|\r             return NEWLINE;
[ \t]             ;
`;

export const LAYERED_INPUT = "a: (b\n c)\n \t{x} d ?\r \t e\n\n \tf\n!\n  g";
export const ORIGIN = { offset: 100, line: 7, column: 1 };
