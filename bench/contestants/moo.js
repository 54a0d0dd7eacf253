import { readFileSync } from "node:fs";
import moo from "moo";
import { languageOf } from "./languages.js";

function compileLexer(language) {
  const { keywords, punctuators, early, late } = languageOf(language);
  const keywordTypes = moo.keywords(Object.fromEntries(keywords.map((word) => [word, word])));
  const literalRule = (text) => [text, text];
  const patternRule = ({ type, regex, spansLines = false }) => [
    type,
    { match: regex, lineBreaks: spansLines, ...(type === "name" && { type: keywordTypes }) },
  ];
  // moo finds single characters without its RegExp, provided that their rules come first.
  const standsAlone = (text) =>
    text.length === 1 && !punctuators.some((other) => other !== text && other.startsWith(text));
  return moo.compile(
    Object.fromEntries([
      ...punctuators.filter(standsAlone).map(literalRule),
      ...early.map(patternRule),
      ...punctuators.filter((text) => !standsAlone(text)).map(literalRule),
      ...late.map(patternRule),
    ]),
  );
}

export function next({ language, inputPath }) {
  const lexer = compileLexer(language);
  const input = readFileSync(inputPath, "utf8");
  return () => {
    let tokens = 0;
    let digest = 0;
    lexer.reset(input);
    for (let token = lexer.next(); token !== undefined; token = lexer.next()) {
      const { type, text, value, offset, line, col } = token;
      // moo has no way to skip a match.
      if (type === "space" || type === "lineComment" || type === "blockComment") continue;
      const end = offset + text.length;
      digest = (digest + type.length + text.length + value.length + offset + end + line + col) | 0;
      tokens++;
    }
    return { tokens, digest };
  };
}
