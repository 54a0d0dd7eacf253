// Where a piece of code ends. It is read as TypeScript's tokens, so that what stands in strings,
// comments, templates and regex literals counts for nothing. C and Java mostly read the same way.

import jsTokens, { type Token } from "js-tokens";
import type { Cursor } from "../../source/cursor.js";
import { Fault } from "../../source/problems.js";
import type { Span } from "../../source/source-file.js";
import { endOfPlainReturn } from "./plain-return.js";

export interface CodeToken {
  readonly type: Token["type"];
  readonly value: string;
  readonly start: number;
}

const CLOSERS: Readonly<Record<string, string | undefined>> = { "(": ")", "[": "]", "{": "}" };

export function* codeTokens(text: string, from = 0): Generator<CodeToken> {
  let start = from;
  let previous = "";
  for (let restart = true; restart;) {
    restart = false;
    // js-tokens knows no TypeScript, and takes the slash in `x! / 2` for the start of a regex.
    const resumes = start > from;
    let skipped = resumes ? 0 : 1;
    for (const { type, value } of jsTokens((resumes ? "0" : "") + text.slice(start))) {
      if (skipped++ === 0) continue;
      if (type === "RegularExpressionLiteral" && previous === "postfix !") {
        restart = true;
        previous = "";
        break;
      }
      yield { type, value, start };
      const isPostfix = value === "!" && previous === "operand";
      const isOperand = type === "IdentifierName" ? value !== "return" : /^[)\]]$/.test(value);
      if (type !== "WhiteSpace") previous = isPostfix ? "postfix !" : isOperand ? "operand" : "";
      else if (previous === "operand") previous = "";
      start += value.length;
    }
  }
}

type Ending = "line" | "line-or-scope" | "brace";

/**
 * Takes code up to the first newline at which its brackets balance. In a scope, a `}` that closes
 * nothing in the code ends it too.
 */
export function takeBalancedLines(cursor: Cursor, inScope = false): Span {
  return takeBalanced(cursor, inScope ? "line-or-scope" : "line");
}

/** Takes the `{ … }` at the cursor, braces included. */
export function takeBraces(cursor: Cursor): Span {
  return takeBalanced(cursor, "brace");
}

function takeBalanced(cursor: Cursor, ending: Ending): Span {
  const from = cursor.offset;
  const plainEnd = endOfPlainReturn(cursor.text, from);
  if (plainEnd !== undefined && (ending === "brace" || cursor.text[plainEnd] === "\n")) {
    cursor.offset = plainEnd;
    return cursor.span(from, plainEnd);
  }
  const open: CodeToken[] = [];
  const giveUp = (token: CodeToken, message: string): Fault => {
    cursor.offset = token.start;
    const at = cursor.here(token.type === "MultiLineComment" ? 2 : 1);
    return new Fault("code-syntax", at, message);
  };
  let end = from;
  for (const token of codeTokens(cursor.text, from)) {
    const { type, value, start } = token;
    if (type === "LineTerminatorSequence" && value === "\n") {
      if (open.length === 0 || /^%%[ \t]*(\n|$)/.test(cursor.text.slice(start + 1, start + 80)))
        break;
      continue;
    }
    if (type === "MultiLineComment" && (value.length < 4 || !value.endsWith("*/"))) {
      throw giveUp(token, "this comment is never closed");
    }
    if (type === "NoSubstitutionTemplate" && (value.length < 2 || !value.endsWith("`"))) {
      throw giveUp(token, "this template is never closed");
    }
    if (type === "TemplateHead" || (type === "Punctuator" && CLOSERS[value])) open.push(token);
    else if (type === "TemplateTail") open.pop();
    else if (type === "Punctuator" && ")]}".includes(value)) {
      if (open.length === 0 && value === "}" && ending === "line-or-scope") break;
      // A mismatch is left for the parser, which words it better; `}` still ends what it can.
      if (value !== "}") {
        if (CLOSERS[open.at(-1)?.value ?? ""] === value) open.pop();
      } else while (open.length > 0 && open.pop()?.value !== "{");
    }
    if (type !== "WhiteSpace") end = start + value.length;
    if (ending === "brace" && open.length === 0) break;
  }
  if (open.length > 0) throw giveUp(open[0], `this \`${open[0].value[0]}\` is never closed`);
  cursor.offset = end;
  return cursor.span(from, end);
}

/** Takes the code between `opener`, which was just read, and `closer`, such as `%}`. */
export function takeBlock(cursor: Cursor, opener: Span, closer = "%}"): Span {
  const from = cursor.offset;
  let end = -1;
  for (const { type, start } of codeTokens(cursor.text, from)) {
    if (type !== "Punctuator" || !cursor.text.startsWith(closer, start)) continue;
    end = start;
    break;
  }
  // Code in another language, or with a string left open, may have hidden the closer.
  if (end < 0) end = cursor.text.indexOf(`\n${closer}`, from) + 1 || -1;
  if (end < 0) {
    cursor.eat(/[^]*?(?=^%%)|[^]*/my);
    throw new Fault("spec-syntax", opener, `this block is never closed by \`${closer}\``);
  }
  cursor.offset = end + closer.length;
  return cursor.span(from, end);
}

export function hasCode(span: Span): boolean {
  for (const { type } of codeTokens(span.file.text.slice(span.start, span.end))) {
    if (!isTrivia(type)) return true;
  }
  return false;
}

export function isTrivia(type: Token["type"]): boolean {
  return type === "WhiteSpace" || type === "LineTerminatorSequence" || type.endsWith("Comment");
}
