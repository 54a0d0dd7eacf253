import { has } from "../features.js";
import { yyLineEnds } from "../generated.js";
import { yyUnitBefore, type yyCursor } from "./cursor.js";

/** Whether `^` holds where the next match starts. */
export function yyIsAtLineStart(at: yyCursor): boolean {
  if (has.setLineStart && at.pos === at.fixedAt) return at.fixedValue;
  const before = yyUnitBefore(at, at.pos);
  if (has.jflex && before === 13) return at.view.text.charCodeAt(at.pos) !== 10;
  return yyLineEnds.includes(before);
}
