import { readFileSync } from "node:fs";
import { join } from "node:path";
import { GraphQLError, Lexer, Source } from "graphql";
import { describe, expect, test } from "vitest";
import { ROOT } from "../support/command.js";
import { range, seeded } from "../support/random.js";
import { BACKENDS } from "../support/scanner.js";
import { example, exampleScanner } from "./examples.js";

const REFUSED = "refused";

function tokensOfGraphqlJs(text: string) {
  const lexer = new Lexer(new Source(text));
  const first = lexer.token;
  try {
    while (lexer.advance().kind !== "<EOF>");
  } catch (error) {
    if (error instanceof GraphQLError) return REFUSED;
    throw error;
  }
  const tokens = [];
  // Comments are only on this list.
  for (let token = first.next; token.kind !== "<EOF>"; token = token.next) {
    const type = token.kind.replace(/\B[A-Z]/, "_$&").toUpperCase();
    tokens.push([
      type,
      token.start,
      token.end,
      token.line,
      token.column,
      token.value ?? token.kind,
    ]);
  }
  return tokens;
}

const STRING_PIECES = [
  ...'""\\\\\\unt/x{}0 \t\n😀',
  ...String.raw`\u00e9 \uD83D \uDE00 \uD83D\uDE00 \u{1F600} \u{110000} \u{0d800} \u{} \u{041}`.split(
    " ",
  ),
  "\ud800",
];
const PIECES = {
  "numbers and names": { pieces: [..."00119--+..eE_a ,", "..."], quote: "" },
  "punctuation and comments": {
    pieces: [...'!$&():=@[]{|}#"a \n\ufeff\0😀\ud800', "\r\n"],
    quote: "",
  },
  strings: { pieces: STRING_PIECES, quote: '"' },
  "block strings": { pieces: [...'""\\\\ab    \t\n\n\n\n\r😀', '\\"""', "\r\n"], quote: '"""' },
};

describe.each(BACKENDS)("the GraphQL example, %s", async (backend) => {
  const { tokenize } = await exampleScanner("graphql", backend);

  function tokensOf(text: string) {
    try {
      return tokenize(text, { trivia: true }).map(({ type, start, end, line, column, value }) => [
        type,
        start,
        end,
        line,
        column,
        value,
      ]);
    } catch (error) {
      if (error.name === "LexError") return REFUSED;
      throw error;
    }
  }

  test("gives the tokens of graphql-js on its sample and on GitHub's schema", () => {
    const path = join(ROOT, "node_modules/@octokit/graphql-schema/schema.graphql");
    for (const text of [example("graphql").sample, readFileSync(path, "utf8")]) {
      const [found, expected] = [tokensOf(text), tokensOfGraphqlJs(text)];
      expect(found).not.toBe(REFUSED);
      expect(found.length).toBe(expected.length);
      const at = found.findIndex((token, at) => token.some((part, n) => part !== expected[at][n]));
      expect(found[at]).toEqual(expected[at]);
    }
  });

  test.for(Object.keys(PIECES))("agrees with graphql-js on random %s", (kind) => {
    const { pieces, quote } = PIECES[kind];
    const random = seeded(2021);
    // graphql-js starts a line after a lone CR, and counts a byte order mark as a column.
    const unplaced = (tokens) =>
      tokens === REFUSED ? tokens : tokens.map((token) => token.toSpliced(3, 2));
    let accepted = 0;
    for (let round = 0; round < 5000; round++) {
      const body = range(random.below(quote.length > 1 ? 14 : 6)).map(() => random.pick(pieces));
      const text = quote + body.join("") + quote;
      const expected = unplaced(tokensOfGraphqlJs(text));
      expect(unplaced(tokensOf(text)), JSON.stringify(text)).toEqual(expected);
      if (expected !== REFUSED) accepted++;
    }
    expect(accepted).toBeGreaterThan(1000);
  });
});
