// Where code names a token type or a start condition, bare or as a string, declared or not.

import type * as Ast from "@babel/types";
import type { Span } from "../../source/source-file.js";
import { STEERING_METHODS } from "./api.js";
import type { Mentions, NameContext } from "./mentions.js";
import { isCall, isMember, keyName } from "./sites.js";
import type { ReadPiece } from "./read-piece.js";
import { namesGiven } from "./slips.js";
import type { Site } from "./survey.js";

type NameKind = "token" | "condition";

export interface NameUse {
  readonly kind: NameKind;
  readonly name: string;
  /** Inside any quotes. */
  readonly span: Span;
  readonly isQuoted: boolean;
  /** As in `{ name }`. */
  readonly isShorthand: boolean;
}

export function findNameUses(piece: ReadPiece, context: NameContext): NameUse[] {
  const { parsed, survey, mentions, returns, emits } = piece;
  const { conditionNames, tokenConstants, outerNames } = context;
  const constants = new Map(mentions.constants.map((constant) => [constant.span.start, constant]));
  const given = new Set(namesGiven(piece).map(({ site }) => site));
  const uses: NameUse[] = [];
  for (const { name, site } of survey.freeNames) {
    const { file, start } = parsed.spanOf(site.node);
    const constant = constants.get(start);
    const isConstant = constant?.name === name;
    if (mentions.apiSites.has(site.node) || (!isConstant && outerNames.has(name))) continue;
    const expected = given.has(site) ? "token" : kindExpectedAt(site, mentions);
    const isCondition =
      conditionNames.has(name) && (expected === "condition" || !tokenConstants.has(name));
    const kind = isConstant ? (isCondition ? "condition" : "token") : expected;
    if (kind === undefined || (!isConstant && name in globalThis)) continue;
    const span = { file, start, end: start + name.length };
    uses.push({ kind, name, span, isQuoted: false, isShorthand: constant?.shape === "shorthand" });
  }
  const literals = new Set([...returns.literals, ...emits.literals].map(({ span }) => span.start));
  for (const site of survey.strings) {
    const { file, start, end } = parsed.spanOf(site.node);
    const kind = literals.has(start) ? "token" : kindExpectedAt(site, mentions);
    const span = { file, start: start + 1, end: end - 1 };
    if (kind) uses.push({ kind, name: site.node.value, span, isQuoted: true, isShorthand: false });
  }
  return uses;
}

/** What an argument, one side of a comparison or a `case` must be, going by what is around it. */
function kindExpectedAt({ node, key, parent }: Site, mentions: Mentions): NameKind | undefined {
  const holder = parent?.node;
  if (isCall(holder))
    return holder.arguments[0] === node ? kindTakenBy(holder.callee, mentions) : undefined;
  // `BEGIN S` is read as an assignment.
  if (holder?.type === "AssignmentExpression")
    return key === "right" ? kindTakenBy(holder.left, mentions) : undefined;
  if (holder?.type === "BinaryExpression" && /^[=!]==?$/.test(holder.operator))
    return kindHeldBy(key === "left" ? holder.right : holder.left, mentions);
  const choice = holder?.type === "SwitchCase" ? parent?.parent?.node : undefined;
  return choice?.type === "SwitchStatement" ? kindHeldBy(choice.discriminant, mentions) : undefined;
}

function kindTakenBy(callee: Ast.Node, { apiSites }: Mentions): NameKind | undefined {
  const method = propertyOf(callee);
  if (method === "valueAs") return "token";
  const api = apiSites.get(callee)?.api ?? STEERING_METHODS.get(method);
  return api === "begin" || api === "push" ? "condition" : undefined;
}

function kindHeldBy(node: Ast.Node, { apiSites }: Mentions): NameKind | undefined {
  const api = apiSites.get(isCall(node) ? node.callee : node)?.api;
  if (api === "condition" || api === "javaCondition" || api === "top") return "condition";
  const property = propertyOf(node);
  return property === "state" ? "condition" : property === "type" ? "token" : undefined;
}

function propertyOf(node: Ast.Node): string {
  return (isMember(node) && keyName(node.property, node.computed)) || "";
}
