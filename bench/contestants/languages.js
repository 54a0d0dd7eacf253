// specs/js.lex and specs/json.lex for the peers that cannot read them. The patterns are in the
// order in which a lexer that takes the first match, not the longest, has to try them.

import { readBenchFile } from "../harness/files.js";

const { raw } = String;

const SPACE = {
  type: "space",
  regex: /[ \t\r\n]+/,
  re2c: raw`[ \t\r\n]+`,
  isSkipped: true,
  spansLines: true,
};

const quotedForRe2c = (quote) => raw`[${quote}] ([^${quote}\\\n\x00] | [\\][^\n\x00])* [${quote}]`;

const PATTERNS = {
  js: [
    SPACE,
    { type: "name", regex: /[A-Za-z_$][A-Za-z0-9_$]*/, re2c: "[A-Za-z_$][A-Za-z0-9_$]*" },
    { type: "lineComment", regex: /\/\/[^\n]*/, re2c: raw`"//" [^\n\x00]*`, isSkipped: true },
    {
      type: "blockComment",
      regex: /\/\*[^]*?\*\//,
      re2c: raw`"/*" ([^*\x00] | "*"+ [^/*\x00])* "*"+ "/"`,
      isSkipped: true,
      spansLines: true,
    },
    {
      type: "number",
      regex: /0[xX][0-9a-fA-F]+|[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/,
      re2c: `"0" [xX] [0-9a-fA-F]+ | [0-9]+ ("." [0-9]+)? ([eE] [+-]? [0-9]+)?`,
    },
    {
      type: "string",
      regex: /"(?:[^"\\\n]|\\[^\n])*"|'(?:[^'\\\n]|\\[^\n])*'/,
      re2c: `${quotedForRe2c('"')} | ${quotedForRe2c("'")}`,
    },
    // Chevrotain cannot index a negated class by first character.
    { type: "other", regex: /[!-\uffff]/, re2c: raw`[^\n\x00]`, isLast: true },
  ],
  json: [
    SPACE,
    { type: "string", regex: /"(?:[^"\\\n]|\\[^\n])*"/, re2c: quotedForRe2c('"') },
    {
      type: "number",
      regex: /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/,
      re2c: `"-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?`,
    },
  ],
};

/** Literals come from the spec, longest first. `keywords` are those that a name could swallow. */
export function languageOf(name) {
  const rules = readBenchFile(`specs/${name}.lex`).matchAll(/^("?)(\S+)\1 +return "\2";$/gm);
  const literals = [...rules].map((rule) => rule[2]).sort((a, b) => b.length - a.length);
  const patterns = PATTERNS[name];
  const hasNames = patterns.some(({ type }) => type === "name");
  const keywords = literals.filter((text) => hasNames && /^\w/.test(text));
  const punctuators = literals.filter((text) => !keywords.includes(text));
  return {
    keywords,
    punctuators,
    patterns,
    early: patterns.filter(({ isLast }) => !isLast),
    late: patterns.filter(({ isLast }) => isLast),
  };
}
