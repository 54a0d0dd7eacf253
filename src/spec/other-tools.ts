// Files of other tools that look enough like a spec to be tried as one.

import type { Problem } from "../source/problems.js";
import type { SourceFile } from "../source/source-file.js";

const JISON_DIFFERS =
  "Here the longest match wins, not the first, only double quotes make a string, and a value goes " +
  "in `yylval`; `--adapter jison` serves a jison parser";

interface Sign {
  readonly at: RegExp;
  /** What the file must also have. */
  readonly also: RegExp;
  readonly message: string;
}

/** Read as a spec, a parser's grammar gives only noise. */
const GRAMMARS: readonly Sign[] = [
  {
    at: /^%lex\b/m,
    also: /^\/lex\b/m,
    message: `this is a jison file; make a spec of what stands between \`%lex\` and \`/lex\`. ${JISON_DIFFERS}`,
  },
  {
    at: /^[a-z_]\w*(?=\s*:\s)/im,
    also: /\$\$\s*=|^%(?:left|right|nonassoc|union)\b/m,
    message:
      "this is a parser's grammar, for yacc, bison or jison; tslex takes the scanner's spec, most often a `.l` file",
  },
];

const JISON_OPTION = /^%options\b.*\b(?:flex|ranges|easy_keyword_rules|backtrack_lexer)\b/m;

/** Given the problems of a file that has errors: the same, with the cause named if it is another tool's. */
export function blameOtherTool(
  file: SourceFile,
  problems: readonly Problem[],
): { problems: readonly Problem[]; isSpec: boolean } {
  const errorAt = (found: RegExpExecArray | null, message: string): Problem => {
    const start = found?.index ?? 0;
    const span = { file, start, end: start + (found?.[0].length ?? 0) };
    return { severity: "error", code: "spec-syntax", span, message, related: [] };
  };
  for (const { at, also, message } of GRAMMARS) {
    const found = at.exec(file.text);
    if (found && also.test(file.text))
      return { problems: [errorAt(found, message)], isSpec: false };
  }
  const option = JISON_OPTION.exec(file.text);
  if (!option && !/\.jison(?:lex)?$/i.test(file.name)) return { problems, isSpec: true };
  const message = `this is a lexer for jison, and needs porting. ${JISON_DIFFERS}`;
  return { problems: [errorAt(option, message), ...problems], isSpec: true };
}
