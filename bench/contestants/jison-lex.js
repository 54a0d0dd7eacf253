import { readFileSync } from "node:fs";
import JisonLex from "jison-lex";
import { languageOf } from "./languages.js";

/** It takes the first match: its `flex` option would try every rule at every token. */
export function lex({ language, inputPath }) {
  const { keywords, punctuators, early, late } = languageOf(language);
  const returning = (type) => `return ${JSON.stringify(type)};`;
  const patternRule = ({ type, regex, isSkipped }) => [
    regex.source,
    isSkipped ? "" : returning(type),
  ];
  const lexer = new JisonLex({
    rules: [
      ...early.filter(({ isSkipped }) => isSkipped).map(patternRule),
      ...keywords.map((word) => [`${word}(?![\\w$])`, returning(word)]),
      ...early.filter(({ isSkipped }) => !isSkipped).map(patternRule),
      ...punctuators.map((text) => [text.replace(/\W/g, "\\$&"), returning(text)]),
      ...late.map(patternRule),
    ],
  });
  const input = readFileSync(inputPath, "utf8");
  return () => {
    let tokens = 0;
    lexer.setInput(input);
    while (lexer.lex() !== lexer.EOF) tokens++;
    return { tokens };
  };
}
