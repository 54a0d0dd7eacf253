// What a piece of code can return, as far as its text shows.

import type * as Ast from "@babel/types";
import { textOf, type Span } from "../../source/source-file.js";
import type { Mentions } from "./mentions.js";
import type { ParsedCode } from "./parse.js";
import { callOf, isCall, isMember, keyName, stringOf } from "./sites.js";
import type { Survey } from "./survey.js";

export type TokenLiteral = string | number;

export interface TextReturn {
  readonly span: Span;
  /** `yytext[0]`. */
  readonly isFirstOnly: boolean;
}

/** The token types that some expressions may come to. */
export interface Outcomes {
  readonly literals: { value: TokenLiteral; span: Span }[];
  /** Expressions whose value only running them would tell. */
  readonly others: Ast.Node[];
  readonly hasNull: boolean;
}

export function findReturns(code: ParsedCode, survey: Survey, mentions: Mentions): Outcomes {
  return outcomesOf(
    survey.returns.flatMap(({ argument }) => argument ?? []),
    code,
    mentions,
  );
}

export function findEmits(code: ParsedCode, mentions: Mentions): Outcomes {
  const types = [...mentions.apiSites.values()]
    .filter(({ api }) => api === "emit")
    // Where it is handed on uncalled, the name stands for whatever it will be given.
    .map(({ site }) => callOf(site)?.arguments.at(0) ?? site.node);
  return outcomesOf(types, code, mentions);
}

export function emitsValue({ apiSites }: Mentions): boolean {
  return [...apiSites.values()].some(({ api, site }) => {
    const given = callOf(site)?.arguments;
    return (
      api === "emit" &&
      (!given || given.length > 2 || given.some(({ type }) => type === "SpreadElement"))
    );
  });
}

function outcomesOf(expressions: Ast.Node[], code: ParsedCode, mentions: Mentions): Outcomes {
  const literals: Outcomes["literals"] = [];
  const others: Ast.Node[] = [];
  let hasNull = false;
  const endsScan = new Set(
    mentions.api
      .filter(({ api }) => api === "terminate" || api === "javaEnd")
      .map(({ whole }) => whole.start),
  );
  const outcomes = [...expressions];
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

/** Whether `node` is `yytext`, or in JLex and JFlex `yytext()`. */
export function isText(node: Ast.Node, { apiSites }: Mentions): boolean {
  if (isCall(node)) return apiSites.get(node.callee)?.api === "javaText";
  return apiSites.get(node)?.api === "text";
}

export function asTextReturn(
  node: Ast.Node,
  code: ParsedCode,
  mentions: Mentions,
): TextReturn | undefined {
  const isFirstOnly = isFirstOfText(node, mentions);
  return isFirstOnly || isText(node, mentions)
    ? { span: code.spanOf(node), isFirstOnly }
    : undefined;
}

/** `yytext[0]`, `yytext.charAt(0)` or `yycharat(0)`. */
function isFirstOfText(node: Ast.Node, mentions: Mentions): boolean {
  const isZero = (index?: Ast.Node): boolean =>
    index?.type === "NumericLiteral" && index.value === 0;
  if (isMember(node)) return isZero(node.property) && isText(node.object, mentions);
  if (!isCall(node) || !isZero(node.arguments[0])) return false;
  const { callee } = node;
  return isMember(callee)
    ? keyName(callee.property, callee.computed) === "charAt" && isText(callee.object, mentions)
    : mentions.apiSites.get(callee)?.api === "javaCharAt";
}

function isTransparent(node: Ast.Node): node is Ast.Node & { expression: Ast.Expression } {
  if (node.type === "TSSatisfiesExpression" || node.type === "TSNonNullExpression") return true;
  if (node.type !== "TSAsExpression" || node.typeAnnotation.type !== "TSTypeReference")
    return false;
  const { typeName } = node.typeAnnotation;
  return typeName.type === "Identifier" && typeName.name === "const";
}

function literalValue(node: Ast.Node, mentions: Mentions): TokenLiteral | undefined {
  if (node.type === "NumericLiteral") return Number.isFinite(node.value) ? node.value : undefined;
  if (node.type === "UnaryExpression" && node.argument.type === "NumericLiteral") {
    return node.operator === "-" ? -node.argument.value : undefined;
  }
  return stringOf(node) ?? mentions.constantNodes.get(node);
}

/** Says so where an action does nothing at all, or nothing but return a literal. */
export function findShortcut(
  code: ParsedCode,
  mentions: Mentions,
): "skip" | { returns: TokenLiteral } | undefined {
  const statements = plainStatements(code);
  if (statements.length === 0) return "skip";
  const [only] = statements;
  if (statements.length > 1) return undefined;
  if (only.type === "ReturnStatement" && only.argument) {
    const value = literalValue(only.argument, mentions);
    return value === undefined ? undefined : { returns: value };
  }
  return /^(?:Return|Break|Continue)Statement$/.test(only.type) ? "skip" : undefined;
}

/** The literal that is returned, where the code is nothing but `yylval = yytext` and that return. */
export function findTextValue(code: ParsedCode, mentions: Mentions): TokenLiteral | undefined {
  const statements = plainStatements(code);
  if (statements.length !== 2) return undefined;
  const [first, last] = statements;
  const setting = first.type === "ExpressionStatement" ? first.expression : first;
  const setsText =
    setting.type === "AssignmentExpression" &&
    setting.operator === "=" &&
    mentions.apiSites.get(setting.left)?.api === "value" &&
    mentions.apiSites.get(setting.right)?.api === "text";
  return setsText && last.type === "ReturnStatement" && last.argument
    ? literalValue(last.argument, mentions)
    : undefined;
}

export function onlyReturnsText(code: ParsedCode, mentions: Mentions): boolean {
  const statements = plainStatements(code);
  const only = statements.length === 1 ? statements[0] : undefined;
  if (only?.type !== "ReturnStatement" || !only.argument) return false;
  return asTextReturn(only.argument, code, mentions) !== undefined;
}

/** Less the empty ones, and the braces around them all. */
function plainStatements(code: ParsedCode): readonly Ast.Node[] {
  for (let statements = code.nodes; ;) {
    statements = statements.filter((statement) => statement.type !== "EmptyStatement");
    const [first] = statements;
    if (statements.length !== 1 || first.type !== "BlockStatement") return statements;
    statements = first.body;
  }
}
