import type { Problem } from "../../source/problems.js";
import { holds, lineText, positionOf, textOf, type Span } from "../../source/source-file.js";
import type { Spec } from "../spec.js";
import type { CodePlace } from "./mentions.js";

/** Adds to a syntax error the likely cause, where that lies in the spec's layout. */
export function withLayoutHint(problem: Problem, place: CodePlace, spec: Spec): Problem {
  if (problem.code !== "code-syntax" || spec.dialect !== "flex") return problem;
  const hint = layoutHint(problem.span, place, spec);
  return hint ? { ...problem, message: `${problem.message}. ${hint}`, isInCode: false } : problem;
}

function layoutHint(at: Span, place: CodePlace, { code, rules }: Spec): string | undefined {
  const isIn = (block: Span): boolean => holds(block, at);
  const line = lineText(at.file, positionOf(at).line).slice(0, 300);
  if (place === "members" && /^\s*(?:let|const|var|function)\s/.test(line))
    return "Members are written as in a class, with no `let`, `const` or `function`";
  const looksLikeRule = /^\s*\S+\s+(?:return\b|\{\s|;)/.test(line);
  if (looksLikeRule && code.epilogue.some(isIn)) return "All that follows a second `%%` is code";
  if (looksLikeRule && code.entry.some(isIn))
    return "An indented line before the first rule is code; start a rule in the first column";
  const action = rules.find((rule) => isIn(rule.action))?.action;
  const start = action
    ? textOf(action)
        .slice(0, 300)
        .replace(/^(?:\/\*.*?\*\/\s*)+/, "")
    : "";
  if (
    /^(?!\{\s|\{[^\s}]*[;(]|return\b|(?:if|for|while|switch)\s*\(|(?:do|try)\s*\{|[\w.]+\(.*\);)\S.*\s(?:return\b|\{\s)/.test(
      start,
    )
  )
    return "A blank ends the pattern, so quote or remove any that belong to it";
  return undefined;
}
