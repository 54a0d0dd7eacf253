// The adapter against moo, which it replaces, and against one scan of the whole input.

import moo from "moo";
import { describe, expect, test } from "vitest";
import { range, seeded } from "../support/random.js";
import { scannerOf } from "../support/scanner.js";
import { LAYERED, LAYERED_INPUT, nearleyParsers, ORIGIN } from "./support.js";

const adapted = (spec: string) => scannerOf(spec, { adapters: ["nearley"] });
const parsers = nearleyParsers(`@{% const ANY = { test: () => true }; %}
all -> null {% () => [] %} | all %ANY {% ([all, token]) => [...all, token] %}`);
/** A parser that lists its tokens. Denying the name has the grammar use the test above for it. */
const anyTokens = (lexer) => parsers(Object.assign(lexer, { has: () => false }));
const fed = (parser, chunks: string[]) =>
  chunks.reduce((next, chunk) => next.feed(chunk), parser).results[0];

describe("beside moo", async () => {
  const { nearleyLexer } = await adapted(String.raw`%x STRING
%%
[0-9]+         { yylval = Number(yytext); return "number"; }
[ \n]+         return "space";
\"             { yy_push_state(STRING); return "open"; }
<STRING>[^"]+  return "text";
<STRING>\"     { yy_pop_state(); return "close"; }`);
  const mooLexer = () =>
    moo.states({
      INITIAL: {
        number: { match: /[0-9]+/, value: Number },
        space: { match: /[ \n]+/, lineBreaks: true },
        open: { match: '"', push: "STRING" },
      },
      STRING: { text: { match: /[^"]+/, lineBreaks: true }, close: { match: '"', pop: 1 } },
    });
  const FIELDS = ["type", "value", "text", "line", "col", "lineBreaks"];
  const shown = (tokens, fields = FIELDS) =>
    Array.from(tokens, (token) => [`${token}`, ...fields.map((field) => token[field])]);
  const both = (use) => {
    expect(use(nearleyLexer())).toEqual(use(mooLexer()));
  };

  test("tokens have the same fields", () => {
    both((lexer) => shown(lexer.reset('12 \n\n "a\n1" 3'), [...FIELDS, "offset"]));
  });

  test("the stack carries over between chunks", () => {
    both((lexer) => shown(fed(anyTokens(lexer), ['1 "a', "\n2", '" 3'])));
  });

  test("the parser can steer", () => {
    both((lexer) => {
      lexer.reset('1"2x');
      lexer.popState();
      lexer.pushState("STRING");
      const tokens = [lexer.next(), lexer.next(), lexer.next()];
      lexer.setState("STRING");
      return shown([...tokens, ...lexer]);
    });
  });
});

describe("chunks that give no token", async () => {
  const { nearleyLexer } = await adapted(String.raw`%x COMMENT
%%
[a-z]           return "LETTER";
\s              ;
"/*"            BEGIN(COMMENT);
<COMMENT>"*/"   BEGIN(INITIAL);
<COMMENT>.|\n   ;`);
  const places = (tokens) => tokens.map(({ text, line, col }) => `${text}@${line}:${col}`);

  test.for(["\n\n", "/* open", ""])("leave nothing of %j to a new parser", (first) => {
    const lexer = nearleyLexer();
    anyTokens(lexer).feed(first);
    expect(places(fed(anyTokens(lexer), ["a"]))).toEqual(["a@1:1"]);
  });

  test("are not lost at the start if the caller saves", () => {
    const lexer = nearleyLexer();
    const parser = anyTokens(lexer);
    for (const chunk of ["\n/* a", " b ", "*/ c"]) {
      parser.feed(chunk);
      parser.lexerState = lexer.save();
    }
    const saved = parser.save();
    parser.feed("/*");
    lexer.save();
    parser.restore(saved);
    expect(places(fed(parser, ["d"]))).toEqual(["c@2:11", "d@2:12"]);
  });

  test("are not lost where two parsers take turns", () => {
    const lexer = nearleyLexer();
    const [one, other] = [anyTokens(lexer).feed("a"), anyTokens(lexer).feed("b")];
    one.feed("/* x");
    other.feed("\n");
    expect(places(fed(one, ["y */c"]))).toEqual(["a@1:1", "c@1:10"]);
    expect(places(fed(other, ["d"]))).toEqual(["b@1:1", "d@2:1"]);
  });
});

describe.each(["BigInt(yytext)", "{ size: BigInt(yytext) }"])(
  "with the value %s",
  async (value) => {
    const { nearleyLexer } = await adapted(
      `%%\n[0-9]+  { yylval = ${value}; return "N"; }\n" "  ;`,
    );
    const parserOf = (postprocess: string) =>
      nearleyParsers(`one -> %N {% ${postprocess} %}`)(nearleyLexer());
    const isClean = () => !("toJSON" in BigInt.prototype);

    test("a syntax error is one, and the value stays a bigint", () => {
      expect(() => parserOf("id").feed("1 23")).toThrow(
        /Syntax error at line 1 col 3[^]*N token: .*23/,
      );
      expect(isClean()).toBe(true);
      const [{ value: given }] = parserOf("id").feed("23").results;
      expect([given.size ?? given, isClean()]).toEqual([23n, true]);
    });

    test("a postprocessor that throws leaves bigints as they were", async () => {
      expect(() => parserOf("() => { throw new Error('own'); }").feed("1")).toThrow("own");
      await Promise.resolve();
      expect(isClean()).toBe(true);
    });
  },
);

test.for([
  ["flex", '%%\n^a  return "FIRST";\na  return "A";\n\\r|\\n  ;'],
  ["jlex", '%%\n%%\n^a { return "FIRST"; }\na { return "A"; }\n\\r|\\n { }'],
])("in %s, `^` and lines go by the text, wherever a chunk ends", async ([, spec]) => {
  const { nearleyLexer, tokenize } = await adapted(spec);
  const input = "a\ra\r\na\n\raa";
  const whole = tokenize(input);
  expect(fed(anyTokens(nearleyLexer()), [...input])).toMatchObject(whole);
  expect(
    fed(
      anyTokens(nearleyLexer()),
      [...input].flatMap((one) => [one, ""]),
    ),
  ).toMatchObject(whole);
});

test.for([false, true])(
  "indentation, yyemit, origin and onError over any chunks; trivia: %j",
  async (trivia) => {
    const { nearleyLexer, tokenize } = await adapted(LAYERED);
    const faults = [];
    const options = {
      trivia,
      origin: ORIGIN,
      onError: ({ start, reason }) => faults.push([start, reason]),
    };
    const whole = tokenize(LAYERED_INPUT, options);
    const wholeFaults = faults.splice(0);
    expect([whole.filter(({ type }) => type === "DEDENT").length, wholeFaults.length]).toEqual([
      3, 1,
    ]);

    const pieces = LAYERED_INPUT.match(/[a-z]+:?|\{.*?\}|[^]/g);
    for (const seed of range(40)) {
      const random = seeded(seed);
      const chunks = [""];
      for (const piece of pieces) {
        chunks[chunks.length - 1] += piece;
        if (random.chance(40)) chunks.push("");
      }
      const lexer = nearleyLexer(options);
      const parser = anyTokens(lexer);
      fed(parser, chunks);
      lexer.end();
      expect(fed(parser, [""]), JSON.stringify(chunks)).toMatchObject(whole);
      expect(faults.splice(0)).toEqual(wholeFaults);
    }
  },
);

test("the types that %indent makes are known", async () => {
  const spec = "%token A\n%indent NEWLINE INDENT DEDENT\n%%\na  return A;\n\\n  return NEWLINE;";
  const { nearleyLexer } = await adapted(spec);
  expect(["INDENT", "DEDENT", "B"].map(nearleyLexer().has)).toEqual([true, true, false]);
});
