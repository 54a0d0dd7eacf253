import type { Problem } from "../source/problems.js";
import { lineText, positionOf } from "../source/source-file.js";
import type { Options } from "../spec/spec.js";

export function isSilenced(
  { severity, code, span }: Pick<Problem, "severity" | "code" | "span">,
  { warn, allow }: Options,
): boolean {
  if (severity === "error") return false;
  if (allow.includes(code) || (severity === "warning" && !warn)) return true;
  const { line } = positionOf(span);
  const above = line > 1 ? lineText(span.file, line - 1) : "";
  const allowed = [
    /^\s*\/[/*]\s*tslex-allow\s([\w\s,-]+)/.exec(above),
    /\/[/*]\s*tslex-allow\s([\w\s,-]+)/.exec(lineText(span.file, line).slice(-500)),
  ];
  return allowed.some((found) => found?.[1].split(/[\s,]+/).includes(code));
}
