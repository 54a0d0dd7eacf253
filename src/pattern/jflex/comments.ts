import type { Cursor } from "../../source/cursor.js";
import { Fault } from "../../source/problems.js";

/** Passes one comment, if one comes next. JFlex's block comments nest. */
export function skipNestedComment(cursor: Cursor): boolean {
  if (cursor.eat(/\/\/[^\n]*/y)) return true;
  const opener = cursor.take(/\/\*/y);
  if (opener === undefined) return false;
  for (let depth = 1; depth > 0;) {
    const delimiter = cursor.match(/[^]*?(\/\*|\*\/)/y)?.[1];
    if (delimiter === undefined) {
      cursor.offset = cursor.text.length;
      const message = "this comment is never closed; in JFlex each `/*` in it needs its own `*/`";
      throw new Fault("spec-syntax", opener, message);
    }
    depth += delimiter === "/*" ? 1 : -1;
  }
  return true;
}

/** Passes blanks, line breaks and comments. */
export function skipSpace(cursor: Cursor): void {
  do cursor.eat(/[ \t\n\f\v]+/y);
  while (skipNestedComment(cursor));
}
