// One walk over parsed code: which names it uses without declaring them, and how it is left.

import type * as Ast from "@babel/types";
import { textOf } from "../../source/source-file.js";
import type { ParsedCode } from "./parse.js";

interface Scope {
  readonly parent: Scope | undefined;
  readonly names: Set<string>;
  /** Whether `var` declares its names here. */
  readonly isFunction: boolean;
}

/** A node, with its way up to the top of the code. */
export interface Site<Node extends Ast.Node = Ast.Node> {
  readonly node: Node;
  readonly parent: Site | undefined;
  /** The property of the parent that holds the node. */
  readonly key: string;
  readonly scope: Scope;
  /** How many functions lie around it, and how many of those have a `this` of their own. */
  readonly functionDepth: number;
  readonly thisDepth: number;
  readonly canBreak: boolean;
  readonly canContinue: boolean;
  /** Set inside a pattern that declares names. */
  readonly declaresIn?: Scope;
  readonly isType: boolean;
}

export interface Survey {
  /** Uses of values that the code does not itself declare. */
  readonly freeNames: { name: string; site: Site }[];
  /** Declared at its top level; `declaredNames` has the types too. */
  readonly declaredValues: ReadonlySet<string>;
  readonly declaredNames: ReadonlySet<string>;
  /** The statements that leave the code itself, not a function or loop in it. */
  readonly returns: Ast.ReturnStatement[];
  readonly jumps: (Ast.BreakStatement | Ast.ContinueStatement)[];
  /** Every `.name`. */
  readonly properties: { name: string; site: Site<Ast.MemberExpression> }[];
  readonly strings: Site<Ast.StringLiteral>[];
}

const FUNCTIONS = /^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression|\w+Method)$/;
const FIELDS = /^Class(?:Private|Accessor)?Property$/;
const LOOPS = /^(?:For(?:In|Of)?|(?:Do)?While)Statement$/;
const BLOCKS = /^(?:BlockStatement|SwitchStatement|CatchClause|ClassExpression|TSModuleBlock)$/;
const TYPE_KEYS =
  /^(?:typeAnnotation|returnType|(?:superT|t)ype(?:Parameters|Arguments)|implements)$/;
const TYPE_DECLARATIONS =
  /^TS(?:InterfaceDeclaration|TypeAliasDeclaration|Declare\w+|IndexSignature)$/;
/** Keys under which a name is a label, not a use, unless it is computed. */
const LABEL_KEYS = /^(?:key|property|label|imported|exported|meta|id|right)$/;

export function surveyCode({ nodes, spanOf }: ParsedCode): Survey {
  const top: Scope = { parent: undefined, names: new Set(), isFunction: true };
  const types = new Set<string>();
  const uses: Survey["freeNames"] = [];
  const found: Pick<Survey, "returns" | "jumps" | "properties" | "strings"> = {
    returns: [],
    jumps: [],
    properties: [],
    strings: [],
  };
  const pending: Site[] = nodes.toReversed().map((node) => ({
    node,
    parent: undefined,
    key: "",
    scope: top,
    functionDepth: 0,
    thisDepth: 0,
    canBreak: false,
    canContinue: false,
    isType: false,
  }));

  for (let site = pending.pop(); site; site = pending.pop()) {
    const { node } = site;
    if (node.type === "Identifier") {
      // Not `node.name`: a condition's name may have been masked.
      const name = /^_+$/.test(node.name)
        ? textOf(spanOf(node)).slice(0, node.name.length)
        : node.name;
      if (declaresType(site)) {
        if (site.scope === top) types.add(name);
      } else if (site.declaresIn) site.declaresIn.names.add(name);
      else if (isUse(site)) uses.push({ name, site });
    } else if (node.type === "ReturnStatement") {
      if (site.functionDepth === 0) found.returns.push(node);
    } else if (node.type === "BreakStatement" || node.type === "ContinueStatement") {
      const isInner = node.type === "BreakStatement" ? site.canBreak : site.canContinue;
      if (!isInner && !node.label) found.jumps.push(node);
    } else if (node.type === "MemberExpression" || node.type === "OptionalMemberExpression") {
      const property = node.property.type === "PrivateName" ? node.property.id : node.property;
      if (!node.computed && property.type === "Identifier") {
        found.properties.push({ name: property.name, site: site as Site<Ast.MemberExpression> });
      }
    } else if (node.type === "StringLiteral") {
      found.strings.push(site as Site<Ast.StringLiteral>);
    }
    for (const child of childSites(site).reverse()) pending.push(child);
  }

  return {
    ...found,
    freeNames: uses.filter(({ name, site }) => !isDeclared(name, site.scope)),
    declaredValues: top.names,
    declaredNames: new Set([...top.names, ...types]),
  };
}

function isDeclared(name: string, from: Scope): boolean {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    if (scope.names.has(name)) return true;
  }
  return false;
}

function declaresType({ key, parent }: Site): boolean {
  if (key === "id") return /^TS(?:Interface|TypeAlias)Declaration$/.test(parent?.node.type ?? "");
  const importsType = (site?: Site): boolean =>
    site !== undefined && "importKind" in site.node && site.node.importKind === "type";
  return key === "local" && (importsType(parent) || importsType(parent?.parent));
}

function isUse({ key, parent, isType }: Site): boolean {
  const holder = parent?.node;
  if (holder === undefined || isType) return holder?.type === "TSTypeQuery";
  if (holder.type === "ExportSpecifier") {
    const declaration = parent?.parent?.node;
    return key === "local" && declaration?.type === "ExportNamedDeclaration" && !declaration.source;
  }
  if (key === "right") return holder.type !== "TSQualifiedName";
  return !LABEL_KEYS.test(key) || ("computed" in holder && holder.computed === true);
}

function childSites(parent: Site): Site[] {
  const { node } = parent;
  const isFunction = FUNCTIONS.test(node.type);
  const isLoop = LOOPS.test(node.type);
  const opensScope = isFunction || isLoop || BLOCKS.test(node.type);
  const scope = opensScope
    ? { parent: parent.scope, names: new Set<string>(), isFunction }
    : parent.scope;

  const children: Site[] = [];
  for (const [key, value] of Object.entries(node) as [string, unknown][]) {
    if (typeof value !== "object" || value === null || key === "loc" || key === "extra") continue;
    const entersFunction = (isFunction || FIELDS.test(node.type)) && key !== "key";
    const bindsThis = entersFunction && node.type !== "ArrowFunctionExpression";
    for (const child of Array.isArray(value) ? (value as unknown[]) : [value]) {
      if (typeof child !== "object" || child === null || !("type" in child)) continue;
      children.push({
        node: child as Ast.Node,
        parent,
        key,
        scope,
        functionDepth: parent.functionDepth + Number(entersFunction),
        thisDepth: parent.thisDepth + Number(bindsThis),
        canBreak: parent.canBreak || isLoop || node.type === "SwitchStatement",
        canContinue: parent.canContinue || isLoop,
        declaresIn: declaringScope(parent, key, scope),
        isType: parent.isType || TYPE_KEYS.test(key) || TYPE_DECLARATIONS.test(node.type),
      });
    }
  }
  return children;
}

/** The scope in which the child under `key` declares names, if it does. */
function declaringScope(site: Site, key: string, inner: Scope): Scope | undefined {
  const { node } = site;
  if (site.isType) return undefined;
  switch (node.type) {
    case "VariableDeclarator": {
      if (key !== "id") return undefined;
      let { scope } = site;
      const declaration = site.parent?.node;
      const isVar = declaration?.type === "VariableDeclaration" && declaration.kind === "var";
      while (isVar && !scope.isFunction && scope.parent) scope = scope.parent;
      return scope;
    }
    case "ObjectPattern":
    case "ArrayPattern":
    case "RestElement":
      return TYPE_KEYS.test(key) ? undefined : site.declaresIn;
    case "ObjectProperty":
      return key === "value" ? site.declaresIn : undefined;
    case "AssignmentPattern":
      return key === "left" ? site.declaresIn : undefined;
    case "TSParameterProperty":
      return site.declaresIn;
    case "TSDeclareFunction":
      return key === "id" ? site.scope : undefined;
    case "CatchClause":
      return key === "param" ? inner : undefined;
  }
  if (key === "params" && FUNCTIONS.test(node.type)) return inner;
  if (key === "local" && node.type.startsWith("Import")) return site.scope;
  if (key !== "id") return undefined;
  if (node.type.endsWith("Declaration")) return site.scope;
  return node.type.endsWith("Expression") ? inner : undefined;
}
