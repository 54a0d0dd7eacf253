import type { Cursor } from "../../source/cursor.js";
import { Fault, type Problems } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import { codeTokens } from "../code/extent.js";
import { stringValue } from "../code/parse.js";
import type { TokenDeclaration } from "../spec.js";

/** Reads what follows `%token`: `A B<Type> "+"`. */
export function readTokenDeclarations(
  cursor: Cursor,
  tokens: TokenDeclaration[],
  problems: Problems,
): void {
  do {
    const bare = cursor.take(/[\p{ID_Start}_$][\p{ID_Continue}$]*/uy);
    const span = bare ?? cursor.take(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/y);
    if (span === undefined) {
      const message = '`%token` takes names and strings, as in `%token NUMBER<number> "+"`';
      throw new Fault("spec-syntax", cursor.here(), message);
    }
    const name = bare ? textOf(span) : stringValue(span);
    const valueType = cursor.sees("<") ? readValueType(cursor) : undefined;
    const earlier = tokens.find((token) => token.name === name);
    if (earlier) {
      problems.error("duplicate-name", span, `the token ${quoteSource(name)} is declared twice`, [
        { span: earlier.span, message: "first declared here" },
      ]);
    } else {
      tokens.push({ name, isConstant: bare !== undefined, valueType, span });
    }
    cursor.eat(/[ \t,]+/y);
  } while (!cursor.atLineEnd && !cursor.sees(/\/[/*]/y));
}

function readValueType(cursor: Cursor): Span {
  const opener = cursor.here();
  let depth = 0;
  for (const { type, value, start } of codeTokens(cursor.text, opener.start)) {
    if (value === "\n") break;
    if (type !== "Punctuator" || value === "=>") continue;
    depth += value.split("<").length - value.split(">").length;
    if (depth > 0) continue;
    cursor.offset = start + value.length;
    return cursor.span(opener.end, cursor.offset - 1);
  }
  throw new Fault("spec-syntax", opener, "this `<` is never closed");
}
