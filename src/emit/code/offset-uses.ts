// Whether code does the same wherever its match lies. That holds if it takes offsets only to make
// spans for `yyemit`, lengths and comparisons. A document need not run such code again when an edit
// has moved its token. Whatever is not understood here counts as depending on the place.

import type * as Ast from "@babel/types";
import { isCall, isMember, keyName } from "../../spec/code/sites.js";

/** What an expression holds. `absent` is `undefined` or `null`, and `spans` is `yyspans`. */
type Kind = "plain" | "absent" | "offset" | "span" | "spans" | "lexer";

export interface OffsetContext {
  /** Which of `yyemit` and `yyspans` an identifier stands for. */
  apiOf(node: Ast.Identifier): string | undefined;
  /** The spec's own members that depend on the place. */
  readonly absoluteMembers: ReadonlySet<string>;
  /** Whether a variable may be seen by code other than this. */
  isShared(name: string): boolean;
}

const GIVES_TOKEN = new Set(["token", "peek", "nextToken"]);
const PLACELESS_FIELDS = new Set(["type", "text", "value"]);
const COMPARISON = /^(?:[<>]=?|[=!]==?)$/;
const CASTS = /^TS(?:As|Satisfies|NonNull)Expression$/;
/** Keys under which a node is a type or a name, unless it is computed, and so gives no value. */
const NO_VALUE = /^(?:key|label|typeAnnotation|returnType|type(?:Parameters|Arguments))$/;

export function dependsOnPlace(nodes: readonly Ast.Node[], context: OffsetContext): boolean {
  const uses = new OffsetUses(context);
  try {
    for (const node of nodes) uses.expectPlain(node);
  } catch (error) {
    // Code that nests deeper than the stack allows is not understood.
    if (error instanceof RangeError) return true;
    throw error;
  }
  return uses.isAbsolute;
}

class OffsetUses {
  isAbsolute = false;
  private readonly context: OffsetContext;
  /** Scopes are not told apart, so a name has to have one kind throughout. */
  private readonly variables = new Map<string, Kind>();

  constructor(context: OffsetContext) {
    this.context = context;
  }

  expectPlain(node: Ast.Node): void {
    this.merged(this.kindOf(node), "plain");
  }

  private unless(isUnderstood: boolean, kind: Kind = "plain"): Kind {
    this.isAbsolute ||= !isUnderstood;
    return isUnderstood ? kind : "plain";
  }

  /** The kind of what may be either. */
  private merged(one: Kind, other: Kind): Kind {
    if (one === "absent" || other === "absent") {
      const kind = one === "absent" ? other : one;
      return this.unless(kind !== "lexer" && kind !== "spans", kind);
    }
    return this.unless(one === other, one);
  }

  /** Only whether it is there matters. An offset would be false at 0. */
  private test(node: Ast.Node): void {
    if (node.type === "LogicalExpression") {
      this.test(node.left);
      this.test(node.right);
    } else {
      this.unless(this.kindOf(node) !== "offset");
    }
  }

  private kindOf(node: Ast.Node): Kind {
    if (CASTS.test(node.type)) return this.kindOf((node as Ast.TSAsExpression).expression);
    if (isMember(node)) {
      if (node.computed) this.expectPlain(node.property);
      const name =
        node.property.type === "PrivateName"
          ? `#${node.property.id.name}`
          : keyName(node.property, node.computed);
      return this.fieldOf(this.kindOf(node.object), name);
    }
    if (isCall(node)) return this.kindOfCall(node);
    switch (node.type) {
      case "ThisExpression":
      case "Super":
        return "lexer";
      case "NullLiteral":
        return "absent";
      case "Identifier":
        return this.kindOfName(node);
      case "ObjectExpression":
        return this.kindOfObject(node);
      case "BinaryExpression":
        return this.operate(node.operator, this.kindOf(node.left), this.kindOf(node.right));
      case "LogicalExpression": {
        const [left, right] = [this.kindOf(node.left), this.kindOf(node.right)];
        if (node.operator === "&&" && left === "span") return this.merged("absent", right);
        this.unless(node.operator === "??" || left !== "offset");
        return this.merged(left, right);
      }
      case "ConditionalExpression":
        this.test(node.test);
        return this.merged(this.kindOf(node.consequent), this.kindOf(node.alternate));
      case "UpdateExpression":
        return this.kindOfTarget(node.argument);
      case "AssignmentExpression": {
        const [left, right] = [this.kindOfTarget(node.left), this.kindOf(node.right)];
        const operator = node.operator.slice(0, -1);
        return this.merged(left, operator === "" ? right : this.operate(operator, left, right));
      }
      case "VariableDeclarator":
        this.declare(node.id, node.init ? this.kindOf(node.init) : "plain");
        return "plain";
      default:
        this.visitChildren(node);
        return "plain";
    }
  }

  private visitChildren(node: Ast.Node): void {
    const isNegation = node.type === "UnaryExpression" && node.operator === "!";
    const isComputed = "computed" in node && node.computed === true;
    for (const [key, value] of Object.entries(node) as [string, unknown][]) {
      if (NO_VALUE.test(key) && !(key === "key" && isComputed)) continue;
      for (const child of [value].flat()) {
        if (typeof child !== "object" || child === null || !("type" in child)) continue;
        const isDropped = node.type === "ExpressionStatement" || node.type === "ForStatement";
        if (isNegation || (key === "test" && node.type !== "SwitchCase"))
          this.test(child as Ast.Node);
        else if (isDropped) this.drop(child as Ast.Node);
        else this.expectPlain(child as Ast.Node);
      }
    }
  }

  private drop(node: Ast.Node): void {
    if (node.type === "SequenceExpression") for (const one of node.expressions) this.drop(one);
    else this.kindOf(node);
  }

  private kindOfName(node: Ast.Identifier): Kind {
    const api = this.context.apiOf(node);
    if (api !== undefined) return this.unless(api === "spans", "spans");
    if (node.name === "undefined") return "absent";
    const kind = this.variables.get(node.name) ?? "plain";
    this.variables.set(node.name, kind);
    return kind;
  }

  /** Only a local variable may be given an offset. */
  private kindOfTarget(node: Ast.Node): Kind {
    const kind = this.kindOf(node);
    return this.unless(node.type === "Identifier" || kind === "plain", kind);
  }

  private fieldOf(holder: Kind, name: string | undefined): Kind {
    if (holder === "plain" || holder === "absent") return "plain";
    if (holder === "spans") return "span";
    if (holder === "offset" || name === undefined) return this.unless(false);
    if (name === "start" || name === "end") return "offset";
    if (holder === "span") return this.unless(PLACELESS_FIELDS.has(name));
    return this.unless(!GIVES_TOKEN.has(name) && !this.context.absoluteMembers.has(name));
  }

  private operate(operator: string, left: Kind, right: Kind): Kind {
    const kinds = [left, right].map((kind) => (kind === "absent" ? "plain" : kind)).join(" ");
    if (kinds === "plain plain") return "plain";
    if (kinds === "offset offset")
      return this.unless(operator === "-" || COMPARISON.test(operator));
    if (/^[=!]=/.test(operator)) return this.unless(left === "absent" || right === "absent");
    if (kinds === "plain offset") return this.unless(operator === "+", "offset");
    return this.unless(kinds === "offset plain" && /^[-+]$/.test(operator), "offset");
  }

  private kindOfObject({ properties }: Ast.ObjectExpression): Kind {
    const fields = new Map<string | undefined, Kind>();
    for (const property of properties) {
      if (property.type === "ObjectProperty" && !property.computed) {
        fields.set(keyName(property.key, false), this.kindOf(property.value));
      } else if (property.type === "SpreadElement" && this.kindOf(property.argument) === "span") {
        fields.set("start", "offset").set("end", "offset");
      } else {
        this.visitChildren(property);
        fields.set(undefined, "plain");
      }
    }
    const kinds = [...fields.values()];
    if (kinds.every((kind) => kind === "plain" || kind === "absent")) return "plain";
    const isSpan = fields.get("start") === "offset" && fields.get("end") === "offset";
    return this.unless(isSpan && fields.size === 2, "span");
  }

  private kindOfCall({
    callee,
    arguments: given,
  }: Ast.CallExpression | Ast.OptionalCallExpression): Kind {
    const isEmit = callee.type === "Identifier" && this.context.apiOf(callee) === "emit";
    const [object, method] = isMember(callee)
      ? [callee.object, keyName(callee.property, callee.computed)]
      : [];
    const own = object?.type === "ThisExpression" ? method : undefined;
    if (
      object?.type === "Identifier" &&
      object.name === "Math" &&
      /^(?:min|max)$/.test(method ?? "")
    ) {
      return given
        .map((one) => this.kindOf(one))
        .reduce((one, other) => this.merged(one, other), "absent");
    }
    const givesToken = GIVES_TOKEN.has(own ?? "");
    if (!isEmit && !givesToken) this.expectPlain(callee);
    given.forEach((argument, index) => {
      if (isEmit && (index === 1 || argument.type === "SpreadElement"))
        this.merged(this.kindOf(argument), "span");
      // A document notes for itself that `fail` was given a place.
      else if (own === "fail" && index === 1) this.kindOf(argument);
      else this.expectPlain(argument);
    });
    return givesToken ? "span" : "plain";
  }

  private declare(target: Ast.Node, given: Kind): void {
    const kind = given === "absent" ? "plain" : given;
    if (kind === "plain") {
      this.expectPlain(target);
    } else if (target.type === "Identifier") {
      const known = this.variables.get(target.name) ?? kind;
      this.unless(known === kind && kind !== "lexer" && !this.context.isShared(target.name));
      this.variables.set(target.name, kind);
    } else if (target.type === "ObjectPattern") {
      for (const property of target.properties) {
        if (property.type === "RestElement" || property.computed) this.unless(false);
        else this.declare(property.value, this.fieldOf(kind, keyName(property.key, false)));
      }
    } else {
      this.unless(false);
    }
  }
}
