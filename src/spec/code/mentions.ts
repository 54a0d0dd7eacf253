// The free names in a spec's code to which tslex gives a meaning: the action API, and the names of
// tokens and start conditions. Whatever the spec's code declares itself comes first.

import type * as Ast from "@babel/types";
import { replacing } from "../../source/fixes.js";
import type { Problems } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import { reportUndeclaredCondition } from "../conditions.js";
import type { Spec } from "../spec.js";
import { apiNames, ASSIGNABLE, INSTEAD_OF_ASSIGNING, MATCH_PARTS, type Api } from "./api.js";
import { foreignNameFault } from "./foreign.js";
import { checkMatchPart, groupsRead, refuseMatchPart, type GroupRead } from "./match-parts.js";
import type { ParsedCode } from "./parse.js";
import { isAssigned, isStatement, memberOf } from "./sites.js";
import type { Site, Survey } from "./survey.js";

export interface ConstantMention {
  readonly name: string;
  readonly span: Span;
  /** As in `{ name }`, `typeof name` in a type, and `export { name }`. */
  readonly shape: "plain" | "shorthand" | "type-query" | "export";
  /** Set where TypeScript would infer `string` from it, as in `let last = INITIAL`. */
  readonly widensTo?: "token" | "condition";
}

export interface ApiMention {
  readonly api: Api;
  readonly span: Span;
  /** The call, `BEGIN S` included, or just the name where it is not called. */
  readonly whole: Span;
  readonly isCalled: boolean;
  readonly isShorthand: boolean;
  /** Whether `whole` is a statement by itself, and whether that runs whenever the code does. */
  readonly isStatement: boolean;
  readonly isUnconditional: boolean;
  /** `yylineno++` and the like. */
  readonly isIncremented: boolean;
  readonly inFunction: boolean;
  /** Where `this` is not the lexer: the place at which it last was, to take an alias there. */
  readonly aliasAt?: Span;
  /** The argument of `BEGIN S`, which has no brackets. */
  readonly bareArgument?: Span;
  /** The start condition that it goes to, where that is spelled out. */
  readonly condition?: number;
  /** The `x` of `yygroups.x` or `yyspans["x"]`; undefined where the object is used whole. */
  readonly group?: string;
  /** That group, or those that it is destructured into. */
  readonly groupsRead: readonly GroupRead[];
}

export interface Mentions {
  readonly constants: ConstantMention[];
  readonly api: ApiMention[];
  /** The identifiers among the constants, for working out what an action returns. */
  readonly constantNodes: Map<Ast.Node, string>;
  /** The same for the action API. */
  readonly apiSites: Map<Ast.Node, { readonly api: Api; readonly site: Site }>;
  /** Undeclared names in `BEGIN(saved)` that are no conditions, but variables. */
  readonly conditionVariables: Set<Ast.Node>;
}

export interface NameContext {
  readonly spec: Spec;
  readonly conditionNames: ReadonlySet<string>;
  readonly tokenNames: ReadonlySet<string>;
  readonly tokenConstants: ReadonlySet<string>;
  /** Declared around this code: by the module, or by entry and `%before` code. */
  readonly outerNames: ReadonlySet<string>;
  readonly memberNames: ReadonlySet<string>;
  /** Names that any of the spec's code assigns to, going by its text alone. */
  readonly assignedNames: () => ReadonlySet<string>;
  /** Whether some code around the actions does not parse, so that it may declare any name. */
  hasUnreadCode: boolean;
  readonly problems: Problems;
}

export type CodePlace = "module" | "members" | "statements";

export function findMentions(
  code: ParsedCode,
  survey: Survey,
  place: CodePlace,
  context: NameContext,
): Mentions {
  const { spec, conditionNames, tokenConstants, outerNames, problems } = context;
  const mentions: Mentions = {
    constants: [],
    api: [],
    constantNodes: new Map(),
    apiSites: new Map(),
    conditionVariables: new Set(),
  };
  const arguments_ = new Map<Ast.Node, number | undefined>();
  const freeNodes = new Set(survey.freeNames.map(({ site }) => site.node));

  for (const { name, site } of survey.freeNames) {
    const { file, start } = code.spanOf(site.node);
    const span = { file, start, end: start + name.length };
    // In `BEGIN(S)`, S is the condition even if the module has an S of its own.
    if (arguments_.has(site.node) && conditionNames.has(name)) {
      mentions.constants.push({ name, span, shape: "plain" });
      continue;
    }
    if (outerNames.has(name)) continue;
    const api = apiNames(spec.dialect).get(name);
    const isConstant = tokenConstants.has(name) || conditionNames.has(name);
    if (api && !(isConstant && !isUsedAsCommand(site))) {
      if (place === "module") {
        const message = `${quoteSource(name)} is in scope only in actions and %members; pass it in, or make this a method there`;
        if (MATCH_PARTS.has(api)) refuseMatchPart(api, span, problems);
        else problems.warning("api-out-of-scope", span, message);
        continue;
      }
      mentions.apiSites.set(site.node, { api, site });
      const argument = api === "begin" || api === "push" ? argumentOf(site) : undefined;
      const condition = argument && conditionNamed(argument, freeNodes, code, mentions, context);
      if (argument) arguments_.set(argument, condition);
      mentions.api.push({ ...describeUse(api, site, span, code, place, problems), condition });
    } else if (isConstant) {
      if (!canBeString(site)) continue;
      const kind = tokenConstants.has(name) ? "token" : "condition";
      const isBoth = kind === "token" && conditionNames.has(name);
      const widensTo = !isBoth && givesVariableItsType(site) ? kind : undefined;
      mentions.constants.push({ name, span, shape: shapeOf(site), widensTo });
      mentions.constantNodes.set(site.node, name);
    } else if (arguments_.has(site.node)) {
      if (mayBeVariable(name, context)) mentions.conditionVariables.add(site.node);
      else reportUndeclaredCondition(spec, name, span, problems);
    } else if (site.parent?.node.type !== "ReturnStatement") {
      const fault = foreignNameFault(name, span, spec.dialect);
      if (fault) problems.error(fault.code, fault.span, fault.message);
    }
  }
  return mentions;
}

function mayBeVariable(name: string, context: NameContext): boolean {
  const { memberNames, assignedNames, hasUnreadCode } = context;
  return (
    memberNames.has(name) || assignedNames().has(name) || (hasUnreadCode && /\p{Ll}/u.test(name))
  );
}

/** A token may be called BEGIN or ECHO; the API is meant only where a string would be pointless. */
function isUsedAsCommand(site: Site): boolean {
  return site.key === "callee" || isAssigned(site) || isStatement(site);
}

/** A token may be called Error or Number and leave `new Error()` and `Number.isNaN` as they are. */
function canBeString({ key, parent }: Site): boolean {
  const holder = parent?.node;
  if (key === "callee" || key === "superClass" || key === "tag") return false;
  if (holder?.type === "BinaryExpression")
    return holder.operator !== "instanceof" || key === "left";
  if (holder?.type !== "MemberExpression" || key !== "object" || holder.computed) return true;
  return holder.property.type === "Identifier" && holder.property.name in String.prototype;
}

/** Whether it initialises, perhaps within a collection, a variable or field that has no annotation. */
function givesVariableItsType(site: Site): boolean {
  for (let inner = site; inner.parent; inner = inner.parent) {
    const holder = inner.parent.node;
    if (holder.type === "VariableDeclarator") {
      const declaration = inner.parent.parent?.node;
      const isConstant =
        declaration?.type === "VariableDeclaration" && declaration.kind === "const";
      const isAnnotated = "typeAnnotation" in holder.id && Boolean(holder.id.typeAnnotation);
      return inner.key === "init" && !isAnnotated && !(isConstant && inner === site);
    }
    if (holder.type === "ClassProperty" || holder.type === "ClassPrivateProperty")
      return inner.key === "value" && !holder.typeAnnotation;
    const isCollection =
      /^(?:Array|Object)Expression$/.test(holder.type) ||
      (holder.type === "ObjectProperty" && inner.key === "value") ||
      (holder.type === "NewExpression" && inner !== site && !holder.typeParameters);
    if (!isCollection) return false;
  }
  return false;
}

function shapeOf({ parent }: Site): ConstantMention["shape"] {
  const holder = parent?.node;
  if (holder?.type === "TSTypeQuery") return "type-query";
  if (holder?.type === "ExportSpecifier") return "export";
  return holder?.type === "ObjectProperty" && holder.shorthand ? "shorthand" : "plain";
}

function argumentOf(site: Site): Ast.Node | undefined {
  const holder = site.parent?.node;
  if (holder?.type === "AssignmentExpression" && site.key === "left") return holder.right;
  return holder?.type === "CallExpression" && site.key === "callee"
    ? holder.arguments[0]
    : undefined;
}

function conditionNamed(
  argument: Ast.Node,
  freeNodes: ReadonlySet<Ast.Node>,
  code: ParsedCode,
  mentions: Mentions,
  { spec, problems }: NameContext,
): number | undefined {
  const span = code.spanOf(argument);
  // flex numbers its conditions in the order of their declaration.
  if (argument.type === "NumericLiteral" && argument.value in spec.conditions) {
    mentions.constants.push({ name: spec.conditions[argument.value].name, span, shape: "plain" });
    return argument.value;
  }
  const isLiteral = argument.type === "StringLiteral" || argument.type === "NumericLiteral";
  if (!isLiteral && !freeNodes.has(argument)) return undefined;
  const name = isLiteral ? String(argument.value) : textOf(span);
  const index = spec.conditions.findIndex((condition) => condition.name === name);
  if (index < 0 && isLiteral) reportUndeclaredCondition(spec, name, span, problems);
  return index < 0 ? undefined : index;
}

function describeUse(
  api: Api,
  site: Site,
  span: Span,
  code: ParsedCode,
  place: CodePlace,
  problems: Problems,
): ApiMention {
  const holder = site.parent?.node;
  const isBare = api === "begin" && isAssigned(site) && holder?.type === "AssignmentExpression";
  const isCalled = isBare || (site.key === "callee" && holder?.type === "CallExpression");
  const whole = isCalled && site.parent ? site.parent : site;
  if (isAssigned(site) && !isBare && !ASSIGNABLE.has(api)) {
    const instead = INSTEAD_OF_ASSIGNING[api] ?? "give a variable of your own another name";
    problems.error(
      "api-misuse",
      span,
      `${quoteSource(textOf(span))} cannot be assigned; ${instead}`,
    );
  }
  if (MATCH_PARTS.has(api)) checkMatchPart(api, site, span, code, problems);
  const groups = api === "groups" || api === "spans" ? groupsRead(site, code) : [];
  if (api === "text" && isCalled) {
    const message = "in a flex spec `yytext` is a string; only JLex and JFlex call it";
    problems.error("api-misuse", span, replacing(message, code.spanOf(whole.node), "yytext"));
  }
  let outermost = whole.parent;
  while (outermost?.parent?.node.type === "BlockStatement") outermost = outermost.parent;
  return {
    api,
    span,
    whole: code.spanOf(whole.node),
    isCalled,
    isShorthand: shapeOf(site) === "shorthand",
    isStatement: isStatement(whole),
    isUnconditional: isStatement(whole) && outermost?.parent === undefined,
    isIncremented: isAssigned(site) && !(holder && "operator" in holder && holder.operator === "="),
    inFunction: site.functionDepth > 0,
    aliasAt: findAliasPlace(site, span, code, place, problems),
    bareArgument: isBare ? code.spanOf(holder.right) : undefined,
    group: memberOf(site) && groups.at(0)?.name,
    groupsRead: groups,
  };
}

function findAliasPlace(
  site: Site,
  span: Span,
  code: ParsedCode,
  place: CodePlace,
  problems: Problems,
): Span | undefined {
  if (place === "statements") {
    const { file, start } = code.spanOf(code.nodes[0]);
    return site.thisDepth > 0 ? { file, start, end: start } : undefined;
  }
  let member = site;
  while (member.parent) member = member.parent;
  const { node } = member;
  const isStatic = node.type === "StaticBlock" || ("static" in node && node.static === true);
  if (!isStatic && site.thisDepth <= 1) return undefined;
  if (!isStatic && (node.type === "ClassMethod" || node.type === "ClassPrivateMethod")) {
    const { file, start } = code.spanOf(node.body);
    return { file, start: start + 1, end: start + 1 };
  }
  const message = `${quoteSource(textOf(span))} needs the lexer, which is not \`this\` here; use a method or an arrow function`;
  problems.error("api-misuse", span, message);
  return undefined;
}
