import { readFileSync } from "node:fs";
import { tokenizer, TokenType } from "@csstools/css-tokenizer";

/** Its tokens have no line or column, and their ends are inclusive. */
export function next({ inputPath }) {
  const css = readFileSync(inputPath, "utf8");
  return () => {
    const lexer = tokenizer({ css });
    let tokens = 0;
    let digest = 0;
    let rest = 0;
    for (let token = lexer.nextToken(); token[0] !== TokenType.EOF; token = lexer.nextToken()) {
      digest = (digest + token[2] + token[3] + 1) | 0;
      rest = (rest + token[0].length + token[1].length + (token[4] ? 1 : 0)) | 0;
      tokens++;
    }
    return { tokens, digest, rest };
  };
}
