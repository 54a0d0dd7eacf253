import type { Problem } from "./problems.js";
import { lineText, positionOf, type Span } from "./source-file.js";
import { count, visible } from "./wording.js";

const EXCERPT_WIDTH = 100;
const MOST_SHOWN = 100;
const COLOURS = { error: "1;31", warning: "1;33", note: "1;36", place: "1", gutter: "2" };

type Paint = (role: keyof typeof COLOURS, text: string) => string;

/** Each problem as `file:line:column: severity: message [code]`, over its marked source line. */
export function renderProblems(problems: readonly Problem[], colour = false): string {
  const paint: Paint = (role, text) => (colour ? `\x1b[${COLOURS[role]}m${text}\x1b[0m` : text);
  const errorsFirst = problems.toSorted(
    (a, b) => Number(b.severity === "error") - Number(a.severity === "error"),
  );
  const shown = new Set(errorsFirst.slice(0, MOST_SHOWN));
  const blocks = problems
    .filter((problem) => shown.has(problem))
    .flatMap(({ span, severity, message, code, related }) => [
      renderBlock(span, severity, `${message} [${code}]`, paint),
      ...related.map((other) => renderBlock(other.span, "note", other.message, paint)),
    ]);
  const hidden = problems.length - shown.size;
  if (hidden > 0) blocks.push(`${count(hidden, "more diagnostic")} not shown\n`);
  return blocks.join("");
}

function renderBlock(
  span: Span,
  severity: Problem["severity"],
  message: string,
  paint: Paint,
): string {
  const { line, column } = positionOf(span);
  const { text, indent, marks } = excerpt(span);
  const gutter = (label: string): string =>
    paint("gutter", `${label.padStart(String(line).length + 2)} |`);
  const place = paint("place", `${visible(span.file.name)}:${line}:${column}:`);
  return (
    `${place} ${paint(severity, `${severity}:`)} ${visible(message)}\n` +
    `${`${gutter(String(line))} ${text}`.trimEnd()}\n` +
    `${gutter("")} ${indent}${paint(severity, marks)}\n`
  );
}

function excerpt(span: Span): { text: string; indent: string; marks: string } {
  const { line, column } = positionOf(span);
  const whole = lineText(span.file, line);
  const at = column - 1;
  const from = whole.length <= EXCERPT_WIDTH ? 0 : Math.max(0, at - EXCERPT_WIDTH / 2);
  const to = Math.min(whole.length, from + EXCERPT_WIDTH);
  const markEnd = Math.min(to, at + span.end - span.start);
  const show = (start: number, end: number): string =>
    visible(whole.slice(start, end).replaceAll("\t", "    "));
  const before = (from > 0 ? "…" : "") + show(from, at);
  const marked = show(at, markEnd);
  return {
    text: before + marked + show(markEnd, to) + (to < whole.length ? "…" : ""),
    indent: " ".repeat(terminalWidth(before)),
    marks: "^".padEnd(terminalWidth(marked), "~"),
  };
}

function terminalWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;
  return [...text.replace(/\p{Mn}/gu, "").replace(wide, "  ")].length;
}
