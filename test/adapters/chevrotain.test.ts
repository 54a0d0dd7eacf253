// The adapter against Chevrotain's own lexer, on the same token types.

import { createToken, Lexer, tokenMatcher } from "chevrotain";
import { expect, test } from "vitest";
import { scannerOf } from "../support/scanner.js";
import { LAYERED, LAYERED_INPUT, ORIGIN } from "./support.js";

const adapted = (spec: string) => scannerOf(spec, { adapters: ["chevrotain"] });

test("tokens, groups and the places of errors are those of its own lexer", async () => {
  const { chevrotainTokens } = await adapted(String.raw`%%
[a-z]+       return "Word";
"<"[^>]*">"  return "Block";
\r?\n        return "Break";
" "+         return "Space";
#[^\r\n]*    return "Comment";
"@"          return "Mark";`);
  const Text = createToken({ name: "Text", pattern: Lexer.NA });
  const types = [
    Text,
    createToken({ name: "Word", pattern: /[a-z]+/, categories: Text }),
    createToken({ name: "Block", pattern: /<[^>]*>/, categories: Text }),
    createToken({ name: "Break", pattern: /\r?\n/ }),
    createToken({ name: "Space", pattern: / +/, group: Lexer.SKIPPED }),
    createToken({ name: "Comment", pattern: /#[^\r\n]*/, group: "comments" }),
    createToken({ name: "Mark", pattern: /@/, group: "marks" }),
  ];
  const input = "one  <a\r\nb😀> # note\r\n?? two\n# end";
  const own = new Lexer(types).tokenize(input);
  const errors = [];
  const onError = ({ start, end, line, column }) =>
    errors.push({ offset: start, length: end - start, line, column });
  const tokens = chevrotainTokens(input, types, { onError });

  expect([own.tokens.length, own.groups.comments.length, own.errors.length]).toEqual([5, 2, 1]);
  expect(tokens).toMatchObject(own.tokens);
  expect(tokens.groups).toMatchObject(own.groups);
  expect(Object.keys(tokens.groups)).toEqual(["comments", "marks"]);
  expect(own.errors).toMatchObject(errors);
  expect(tokens.filter((token) => tokenMatcher(token, Text))).toHaveLength(3);
});

test("indentation, yyemit, trivia, origin and onError reach the parser", async () => {
  const { chevrotainTokens, tokenize } = await adapted(LAYERED);
  const options = { origin: ORIGIN, trivia: true, onError: () => {} };
  const whole = tokenize(LAYERED_INPUT, options);
  const types = [...new Set(whole.map(({ type }) => type))].map((name) => createToken({ name }));
  expect(chevrotainTokens(LAYERED_INPUT, types, options)).toMatchObject(
    whole.map(({ type, text, value, start, end, line, column }) => ({
      ...{ tokenType: { name: type }, image: text, payload: value },
      ...{ startOffset: start, endOffset: end - 1, startLine: line, startColumn: column },
    })),
  );
});
