// What a piece of code can return, as far as its text shows.

import type * as Ast from "@babel/types";
import { textOf, type Span } from "../../source/source-file.js";
import type { Mentions } from "./mentions.js";
import type { ParsedCode } from "./parse.js";
import type { Survey } from "./survey.js";

export type TokenLiteral = string | number;

export interface TextReturn {
  readonly span: Span;
  /** `yytext[0]`. */
  readonly isFirstOnly: boolean;
}

export interface Returns {
  readonly literals: { value: TokenLiteral; span: Span }[];
  /** Returned expressions whose value only running them would tell. */
  readonly others: Ast.Node[];
  readonly hasNull: boolean;
}

export function findReturns(code: ParsedCode, survey: Survey, mentions: Mentions): Returns {
  const literals: Returns["literals"] = [];
  const others: Ast.Node[] = [];
  let hasNull = false;
  const endsScan = new Set(
    mentions.api
      .filter(({ api }) => api === "terminate" || api === "javaEnd")
      .map(({ whole }) => whole.start),
  );
  const outcomes: Ast.Node[] = survey.returns.flatMap(({ argument }) => argument ?? []);
  for (const node of outcomes) {
    const value = literalValue(node, mentions);
    const span = code.spanOf(node);
    if (value !== undefined) literals.push({ value, span });
    else if (node.type === "ConditionalExpression") outcomes.push(node.consequent, node.alternate);
    else if (node.type === "LogicalExpression") outcomes.push(node.left, node.right);
    else if (node.type === "SequenceExpression") outcomes.push(...node.expressions.slice(-1));
    else if (isTransparent(node)) outcomes.push(node.expression);
    else if (node.type === "NullLiteral" || endsScan.has(span.start)) hasNull = true;
    else if (node.type !== "Identifier" || node.name !== "undefined") others.push(node);
  }
  const castsNull = (node: Ast.Node): boolean =>
    node.type === "TSAsExpression" && /\bnull\b/.test(textOf(code.spanOf(node.expression)));
  return { literals, others, hasNull: hasNull || others.some(castsNull) };
}

function isTransparent(node: Ast.Node): node is Ast.Node & { expression: Ast.Expression } {
  if (node.type === "TSSatisfiesExpression" || node.type === "TSNonNullExpression") return true;
  if (node.type !== "TSAsExpression" || node.typeAnnotation.type !== "TSTypeReference")
    return false;
  const { typeName } = node.typeAnnotation;
  return typeName.type === "Identifier" && typeName.name === "const";
}

function literalValue(node: Ast.Node, mentions: Mentions): TokenLiteral | undefined {
  if (node.type === "StringLiteral") return node.value;
  if (node.type === "NumericLiteral") return Number.isFinite(node.value) ? node.value : undefined;
  if (node.type === "TemplateLiteral" && node.expressions.length === 0) {
    return node.quasis[0].value.cooked ?? undefined;
  }
  if (node.type === "UnaryExpression" && node.argument.type === "NumericLiteral") {
    return node.operator === "-" ? -node.argument.value : undefined;
  }
  return mentions.constantNodes.get(node);
}

/** Says so where an action does nothing at all, or nothing but return a literal. */
export function findShortcut(
  code: ParsedCode,
  mentions: Mentions,
): "skip" | { returns: TokenLiteral } | undefined {
  let statements = code.nodes;
  for (;;) {
    statements = statements.filter((statement) => statement.type !== "EmptyStatement");
    if (statements.length === 0) return "skip";
    const [only] = statements;
    if (statements.length > 1) return undefined;
    if (only.type === "BlockStatement") {
      statements = only.body;
    } else if (only.type === "ReturnStatement" && only.argument) {
      const value = literalValue(only.argument, mentions);
      return value === undefined ? undefined : { returns: value };
    } else {
      return /^(?:Return|Break|Continue)Statement$/.test(only.type) ? "skip" : undefined;
    }
  }
}
