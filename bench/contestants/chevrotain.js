import { readFileSync } from "node:fs";
import { createToken, Lexer } from "chevrotain";
import { languageOf } from "./languages.js";

export function tokenize({ language, inputPath }) {
  const { keywords, punctuators, early, late } = languageOf(language);
  const fromPattern = ({ type, regex, isSkipped }) =>
    createToken({ name: type, pattern: regex, ...(isSkipped && { group: Lexer.SKIPPED }) });
  const earlyTypes = early.map(fromPattern);
  const name = earlyTypes.find((type) => type.name === "name");
  const lexer = new Lexer(
    [
      ...keywords.map((word) => createToken({ name: word, pattern: word, longer_alt: name })),
      ...earlyTypes,
      ...punctuators.map((text) => createToken({ name: text, pattern: text })),
      ...late.map(fromPattern),
    ],
    { positionTracking: "onlyOffset", ensureOptimizations: true },
  );
  const input = readFileSync(inputPath, "utf8");
  return () => {
    const { tokens, errors } = lexer.tokenize(input);
    if (errors.length > 0) throw new Error(errors[0].message);
    return { tokens: tokens.length };
  };
}
