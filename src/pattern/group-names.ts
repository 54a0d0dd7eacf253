// `(?<name>…)`, which every dialect writes alike: in none of them has `(?<` another meaning.

import type { Cursor } from "../source/cursor.js";
import { replacing } from "../source/fixes.js";
import { Fault } from "../source/problems.js";
import { textOf } from "../source/source-file.js";
import type { Wrapper } from "./builder.js";

const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*(?=>)/uy;

/** Call just after a `(`. Reads `?<name>`, if that comes next, and returns what names the group. */
export function readGroupName(cursor: Cursor): Wrapper | undefined {
  if (cursor.sees("?P<")) {
    const span = cursor.here(3);
    const advice = replacing("a named group is `(?<name>…)`, with no `P`", span, "?<");
    throw new Fault("pattern-syntax", span, advice);
  }
  const opener = cursor.take(/\?<(?![=!])/y);
  if (opener === undefined) return undefined;
  const nameSpan = cursor.take(NAME);
  if (nameSpan === undefined) {
    throw new Fault(
      "pattern-syntax",
      cursor.take(/[^\s<>()]+(?=>)/y) ?? opener,
      "`(?<` needs a name that can follow `yygroups.` and then a `>`, as in `(?<digits>[0-9]+)`",
    );
  }
  cursor.offset++;
  const group = { name: textOf(nameSpan), span: nameSpan };
  if (group.name === "__proto__") {
    const message = "`__proto__` means something to every object; give the group another name";
    throw new Fault("reserved-name", nameSpan, message);
  }
  return (body, span) => ({ kind: "group", body, group, span });
}
