// What is seen of a scan, against what the same scanner gives a parser.

import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { finishModule } from "../../src/emit/finish/finish.js";
import { emitModule } from "../../src/emit/module/module.js";
import { finalTypeOf, isDelivered } from "../../src/inspect/trace/observation.js";
import { observe } from "../../src/inspect/trace/observe.js";
import { range, seeded } from "../support/random.js";
import { scannerOf } from "../support/scanner.js";
import { analysisOf } from "./support.js";

const specWith = (blank: string, end: string) => String.raw`%indent NEWLINE INDENT DEDENT ${blank}
%brackets "(" ")"
%trivia COMMENT ${blank === "HIDDEN" ? blank : ""}
%%
(?<a>k)(?<b>#)?:  { yyemit("KEY", yyspans.a); if (yyspans.b) yyemit(COMMENT, yyspans.b); }
e                 { yyemit("EMPTY"); return "E"; }
p                 return this.peek(2) ? "P" : "LAST";
!                 { yyemit("BANG"); this.fail("no"); }
[a()]             return yytext;
#                 return COMMENT;
\n                return NEWLINE;
" "               ;
${end}`;
const PIECES = [
  "k:",
  "k#:",
  "e",
  "p",
  "p",
  "a",
  "(",
  ")",
  "#",
  "\n",
  "\n",
  "\n ",
  "\n  ",
  "\n    ",
  " ",
  "!",
];

test.for([
  ["", ""],
  ["NL", '<<EOF>>  return "END";'],
  ["HIDDEN", '<<EOF>>  yyemit("END");'],
])(
  "with the fourth name %j and %j, every token and error is seen, in order",
  async ([blank, end]) => {
    const spec = specWith(blank, end);
    const analysis = analysisOf(spec);
    const emitted = emitModule(analysis, { backend: "direct", command: "", isWatched: true });
    const { code } = await finishModule(emitted, {
      language: "ts",
      format: false,
      sourceMap: false,
    });
    const watched = { exports: {} };
    new Function("module", transformSync(code, { loader: "ts", format: "cjs" }).code)(watched);
    const { Lexer } = await scannerOf(spec);

    for (const seed of range(300)) {
      const random = seeded(seed);
      const input = range(random.below(14))
        .map(() => random.pick(PIECES))
        .join("");
      const given = [];
      const lexer = new Lexer(input, { filename: "in" });
      for (let token; token !== null;) {
        try {
          token = lexer.nextToken() ?? null;
          if (token) given.push(`${token.type} ${token.start}-${token.end}`);
        } catch (error) {
          given.push(error.message);
        }
      }
      const options = { input, filename: "in", patternRuleCount: analysis.grammar.rules.length };
      const words = { show: String, showError: ({ message }) => message };
      // The results are read as each observation comes, as the trace reads them.
      const seen = Array.from(
        observe(watched.exports.Lexer, { ...options, ...words }),
        ({ results }) =>
          results
            .filter(isDelivered)
            .map((one) => one.message ?? `${finalTypeOf(one)} ${one.start}-${one.end}`),
      );
      // An error that is thrown through a peek is seen in both actions.
      const once = seen
        .flat()
        .filter((one, index, all) => !one.startsWith("in:") || all.indexOf(one) === index);
      expect(once, JSON.stringify(input)).toEqual(given);
    }
  },
);
