import { readFileSync } from "node:fs";
import { Lexer, Source, TokenKind } from "graphql";

/** Its tokens have no text. */
export function advance({ inputPath }) {
  const source = new Source(readFileSync(inputPath, "utf8"));
  return () => {
    const lexer = new Lexer(source);
    let tokens = 0;
    let digest = 0;
    let rest = 0;
    for (let token = lexer.advance(); token.kind !== TokenKind.EOF; token = lexer.advance()) {
      const { kind, value, start, end, line, column } = token;
      digest = (digest + start + end) | 0;
      rest = (rest + kind.length + (value ? 1 : 0) + line + column) | 0;
      tokens++;
    }
    return { tokens, digest, rest };
  };
}
