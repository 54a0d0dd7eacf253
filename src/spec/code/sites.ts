// Questions about how an expression is used, which its way up the syntax tree answers.

import type * as Ast from "@babel/types";
import type { Site } from "./survey.js";

type Member = Ast.MemberExpression | Ast.OptionalMemberExpression;
type Call = Ast.CallExpression | Ast.OptionalCallExpression;

export function isMember(node: Ast.Node | undefined): node is Member {
  return node?.type === "MemberExpression" || node?.type === "OptionalMemberExpression";
}

export function isCall(node: Ast.Node | undefined): node is Call {
  return node?.type === "CallExpression" || node?.type === "OptionalCallExpression";
}

/** The text of `"x"` or of a template with nothing to fill in. */
export function stringOf(node: Ast.Node): string | undefined {
  if (node.type === "StringLiteral") return node.value;
  const isPlain = node.type === "TemplateLiteral" && node.expressions.length === 0;
  return isPlain ? (node.quasis[0].value.cooked ?? undefined) : undefined;
}

/** The `x` of `.x`, `["x"]` or `{ x: … }`. */
export function keyName(key: Ast.Node, isComputed: boolean): string | undefined {
  return key.type === "Identifier" && !isComputed ? key.name : stringOf(key);
}

/** The call of which `site` is the callee. */
export function callOf({ key, parent }: Site): Call | undefined {
  return key === "callee" && isCall(parent?.node) ? parent.node : undefined;
}

/** Steps out of `x!`, `x as T` and `x satisfies T`. */
export function outsideCasts(site: Site): Site {
  let outer = site;
  while (outer.key === "expression" && outer.parent?.node.type.startsWith("TS"))
    outer = outer.parent;
  return outer;
}

/** `x.name` or `x[…]`, where `site` is the x. */
export function memberOf(site: Site): Site<Member> | undefined {
  const { key, parent } = outsideCasts(site);
  return key === "object" && isMember(parent?.node) ? (parent as Site<Member>) : undefined;
}

export function isAssigned({ key, parent }: Site): boolean {
  const type = parent?.node.type;
  return type === "UpdateExpression" || (type === "AssignmentExpression" && key === "left");
}

export function isStatement(site: Site): boolean {
  return site.parent?.node.type === "ExpressionStatement";
}

const MUTATORS =
  /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear)$/;

/** Whether the variable at `site`, or anything that it holds, is plainly changed there. */
export function isChanged(site: Site): boolean {
  let outer = site;
  for (let member = memberOf(outer); member; member = memberOf(outer)) {
    const { property, computed } = member.node;
    if (callOf(member)) return MUTATORS.test(keyName(property, computed) ?? "");
    outer = member;
  }
  outer = outsideCasts(outer);
  const holder = outer.parent?.node;
  if (holder?.type === "UnaryExpression") return holder.operator === "delete";
  if (holder?.type === "ObjectProperty")
    return outer.key === "value" && outer.parent?.parent?.node.type === "ObjectPattern";
  if (holder?.type === "ArrayPattern" || holder?.type === "RestElement") return true;
  const isTarget = /^(?:AssignmentPattern|For(?:In|Of)Statement)$/.test(holder?.type ?? "");
  return isAssigned(outer) || (isTarget && outer.key === "left");
}
