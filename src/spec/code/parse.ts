// The spec's code as syntax trees, with every node traceable to its place in the spec.

import * as babel from "@babel/parser";
import type { Node } from "@babel/types";
import { Fault } from "../../source/problems.js";
import { lastAtMost, textOf, type Span } from "../../source/source-file.js";
import { clip } from "../../source/wording.js";
import { codeTokens, isTrivia } from "./extent.js";
import { foreignSyntaxFault } from "./foreign.js";
import { parsePlainReturn } from "./plain-return.js";

export type CodeKind = "module" | "members" | "statements" | "type";

/** Blocks of code that are read as one text. */
export interface ParsedCode {
  /** Its statements, class members or type. */
  readonly nodes: readonly Node[];
  readonly spanOf: (node: Node) => Span;
}

/** What makes a module of each kind of code, and the way down from that module to its nodes. */
const WRAPPERS: Record<CodeKind, { before: string; after: string; path: (string | number)[] }> = {
  module: { before: "", after: "", path: [] },
  members: { before: "class _ extends _ {", after: "}", path: [0, "body", "body"] },
  statements: {
    before: "class _ { _() { for (;;) {",
    after: "}}}",
    path: [0, "body", "body", 0, "body", "body", 0, "body", "body"],
  },
  type: { before: "type _ =", after: "", path: [0, "typeAnnotation"] },
};

const PARSER_OPTIONS: babel.ParserOptions = {
  sourceType: "module",
  plugins: ["typescript"],
  attachComment: false,
  errorRecovery: true,
};

/** What the code may use that is declared outside it. */
export interface Surroundings {
  readonly conditionNames: ReadonlySet<string>;
  /** The bare names of token types. */
  readonly tokenConstants: ReadonlySet<string>;
  /** The `#names` in `%members`, without the `#`. */
  readonly privateNames: ReadonlySet<string>;
}

export function parseCode(
  blocks: readonly Span[],
  kind: CodeKind,
  surroundings: Surroundings = {
    conditionNames: new Set(),
    tokenConstants: new Set(),
    privateNames: new Set(),
  },
): ParsedCode {
  const plain = kind === "statements" && blocks.length === 1 && parsePlainReturn(textOf(blocks[0]));
  if (plain) {
    const [{ file, start }] = blocks;
    const spanOf = (node: Node): Span => ({
      file,
      start: start + (node.start ?? 0),
      end: start + (node.end ?? 0),
    });
    return { nodes: [plain], spanOf };
  }
  const { before, after, path } = WRAPPERS[kind];
  const starts: number[] = [];
  let text = before;
  for (const block of blocks) {
    starts.push(text.length);
    text += `${maskBegins(textOf(block), surroundings.conditionNames)}\n`;
  }
  const spanAt = (start: number, end: number): Span => {
    const index = lastAtMost(starts, start);
    const block = blocks[index];
    const place = (offset: number): number =>
      Math.max(block.start, Math.min(block.end, block.start + offset - starts[index]));
    return { file: block.file, start: place(start), end: place(end) };
  };

  let inner: unknown;
  try {
    const { program, errors } = babel.parse(text + after, PARSER_OPTIONS);
    const error = errors?.find(({ message }) => !isDeclaredOutside(message, surroundings));
    if (error) throw error as SyntaxError;
    inner = program.body;
  } catch (error) {
    const at = (error as { pos?: number }).pos ?? before.length;
    throw syntaxFault(error, spanAt(at, at + 1), blocks);
  }
  for (const key of path) {
    // A stray `}` that a later `{` makes up for parses, but leaves more than the wrapper had.
    if (Array.isArray(inner) && inner.length !== 1) {
      const { start } = inner[1] as Node;
      const at = spanAt(start ?? 0, (start ?? 0) + 1);
      throw new Fault(
        "code-syntax",
        at,
        "this is outside the code's brackets: one closes too early",
      );
    }
    inner = (inner as Record<string | number, unknown>)[key];
  }
  return {
    nodes: [inner].flat() as Node[],
    spanOf: (node) => spanAt(node.start ?? 0, node.end ?? 0),
  };
}

/** Whether the parser's `message` misses a name that the surroundings have. */
function isDeclaredOutside(message: string, around: Surroundings): boolean {
  const [, member = "", exported = ""] =
    /^(?:Private name #(\S+)|Export '(\S+)') is not defined/.exec(message) ?? [];
  return (
    around.privateNames.has(member) ||
    around.tokenConstants.has(exported) ||
    around.conditionNames.has(exported)
  );
}

function syntaxFault(error: unknown, at: Span, blocks: readonly Span[]): Fault {
  if (error instanceof RangeError)
    return new Fault("limit", at, "this code nests too deeply to read");
  if (!(error instanceof SyntaxError)) throw error;
  if (/parser plugin.*decorator/.test(error.message))
    return new Fault(
      "unsupported",
      at,
      "a spec's code cannot have decorators or `accessor` fields",
    );
  const reason = clip(error.message.replace(/\.? \(\d+:\d+\)$/, ""), 200);
  const message = `this is not valid TypeScript: ${reason[0].toLowerCase()}${reason.slice(1)}`;
  return foreignSyntaxFault(at, blocks) ?? new Fault("code-syntax", at, message);
}

/** The value of a string literal. */
export function stringValue(literal: Span): string {
  const [type] = parseCode([literal], "type").nodes;
  const isString = type.type === "TSLiteralType" && type.literal.type === "StringLiteral";
  return isString ? String((type.literal as { value: string }).value) : textOf(literal);
}

const TAKES_CONDITION = /^(?:BEGIN|yy_push_state|yybegin)$/;
const INFIX_WORDS = /^(?:as|in|of|instanceof|satisfies|from|extends|implements)$/;

/**
 * Makes TypeScript of two things that C's preprocessor allows, moving nothing: `BEGIN S` becomes
 * `BEGIN=S`, and in `BEGIN(default)` a condition's name, which may be a keyword, becomes underscores.
 */
function maskBegins(code: string, conditionNames: ReadonlySet<string>): string {
  if (!/BEGIN|yy_push_state|yybegin/.test(code)) return code;
  const tokens = [...codeTokens(code)].filter((token) => !isTrivia(token.type));
  const units = code.split("");
  tokens.forEach(({ value, start }, index) => {
    if (!TAKES_CONDITION.test(value) || tokens[index - 1]?.value === ".") return;
    const hasBrackets = tokens[index + 1]?.value === "(";
    const argument = tokens.at(index + (hasBrackets ? 2 : 1));
    if (argument === undefined) return;
    const isCondition = conditionNames.has(argument.value);
    if (!hasBrackets) {
      const gap = code.slice(start + value.length, argument.start);
      const isOperand = /^(IdentifierName|NumericLiteral|StringLiteral)$/.test(argument.type);
      if (value !== "BEGIN" || !isOperand || !/^[ \t]+$/.test(gap)) return;
      if (INFIX_WORDS.test(argument.value) && !isCondition) return;
      units[argument.start - 1] = "=";
    }
    if (isCondition) units.fill("_", argument.start, argument.start + argument.value.length);
  });
  return units.join("");
}
