import { parse } from "@babel/parser";
import type * as Ast from "@babel/types";

export function parseModule(text: string): Ast.Program {
  return parse(text, { sourceType: "module", plugins: ["typescript"], errorRecovery: true })
    .program;
}

export function rangeOf(node: Ast.Node | Ast.Comment): [start: number, end: number] {
  return [node.start ?? 0, node.end ?? 0];
}

/** Where a node starts, with the comments before it. */
export function outerStart(node: Ast.Node): number {
  return rangeOf(node.leadingComments?.[0] ?? node)[0];
}

/** In the order of the text. A shorthand property's key and value are one child. */
export function childrenOf(node: Ast.Node): Ast.Node[] {
  const children = Object.entries(node)
    .flatMap(([key, value]: [string, unknown]) => (key.endsWith("Comments") ? [] : value))
    .filter((value): value is Ast.Node => typeof (value as Ast.Node | null)?.type === "string");
  const isShorthand = node.type === "ObjectProperty" && node.shorthand;
  return isShorthand ? [node.value] : children.sort((a, b) => rangeOf(a)[0] - rangeOf(b)[0]);
}

export function descendantsOf(node: Ast.Node): Ast.Node[] {
  return [node, ...childrenOf(node).flatMap(descendantsOf)];
}

/** Every name that `node` refers to, with a dot before those of members. */
export function namesUsedBy(node: Ast.Node): string[] {
  const member = (key: Ast.Node): string[] =>
    key.type === "Identifier" ? [`.${key.name}`] : namesUsedBy(key);
  switch (node.type) {
    case "Identifier":
      return [node.name, ...childrenOf(node).flatMap(namesUsedBy)];
    // As in `lexer["yyCore"]`.
    case "StringLiteral":
      return [`.${node.value}`];
    case "MemberExpression":
    case "OptionalMemberExpression":
      return [node.object]
        .flatMap(namesUsedBy)
        .concat(node.computed ? namesUsedBy(node.property) : member(node.property));
    case "ObjectPattern":
      return node.properties
        .flatMap((property) => (property.type === "ObjectProperty" ? member(property.key) : []))
        .concat(childrenOf(node).flatMap(namesUsedBy));
    default:
      return childrenOf(node)
        .filter((child) => !("key" in node && child === node.key && child.type === "Identifier"))
        .flatMap(namesUsedBy);
  }
}
