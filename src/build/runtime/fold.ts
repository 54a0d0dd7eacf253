// Works the feature constants out of a piece of the run-time, and leaves the rest of its text alone.

import type * as Ast from "@babel/types";
import { childrenOf, descendantsOf, outerStart, rangeOf } from "./syntax.js";

function featureOf(node: Ast.Node): string | undefined {
  if (node.type !== "MemberExpression" || node.object.type !== "Identifier") return undefined;
  const { object, property } = node;
  return object.name === "has" && property.type === "Identifier" ? property.name : undefined;
}

export function featuresIn(node: Ast.Node): string[] {
  return [...new Set(descendantsOf(node).flatMap((inner) => featureOf(inner) ?? []))];
}

export class Folder {
  private readonly source: string;
  private readonly on: ReadonlySet<string>;

  constructor(source: string, on: ReadonlySet<string>) {
    this.source = source;
    this.on = on;
  }

  /** A member or a statement, of which nothing or several statements may be left. */
  item(node: Ast.Node): string {
    const branch = this.branchOf(node);
    if (branch === undefined) return "";
    if (branch === node || branch.type !== "BlockStatement") return this.print(branch);
    return this.print(branch).slice(1, -1).trim();
  }

  private valueOf(node: Ast.Node): boolean | undefined {
    const feature = featureOf(node);
    if (feature !== undefined) return this.on.has(feature);
    if (node.type === "UnaryExpression" && node.operator === "!") {
      const value = this.valueOf(node.argument);
      return value === undefined ? undefined : !value;
    }
    if (node.type !== "LogicalExpression" || node.operator === "??") return undefined;
    const deciding = node.operator === "||";
    const values = [this.valueOf(node.left), this.valueOf(node.right)];
    if (values.includes(deciding)) return deciding;
    return values.includes(undefined) ? undefined : !deciding;
  }

  /** What is left of an `if` whose test is known. */
  private branchOf(node: Ast.Node | null | undefined): Ast.Node | undefined {
    if (node?.type !== "IfStatement") return node ?? undefined;
    const value = this.valueOf(node.test);
    return value === undefined ? node : this.branchOf(value ? node.consequent : node.alternate);
  }

  private print(node: Ast.Node): string {
    const value = this.valueOf(node);
    if (value !== undefined) return String(value);
    switch (node.type) {
      case "LogicalExpression": {
        const open = [node.left, node.right].filter((side) => this.valueOf(side) === undefined);
        return open.length === 1 ? `(${this.print(open[0])})` : this.splice(node);
      }
      case "ConditionalExpression": {
        const test = this.valueOf(node.test);
        if (test === undefined) return this.splice(node);
        return `(${this.print(test ? node.consequent : node.alternate)})`;
      }
      case "IfStatement":
        return this.printIf(node);
      case "BlockStatement":
        return this.printList(node, node.body, (statement) => this.item(statement));
      case "ObjectExpression":
        return this.printList(node, node.properties, (property) => this.property(property));
      default:
        return this.splice(node);
    }
  }

  private printIf(node: Ast.IfStatement): string {
    const branch = this.branchOf(node);
    if (branch !== node) return branch ? this.print(branch) : "{}";
    const alternate = this.branchOf(node.alternate);
    const head = `if (${this.print(node.test)}) ${this.print(node.consequent)}`;
    return alternate ? `${head} else ${this.print(alternate)}` : head;
  }

  /** `...(has.x && { a })` is `a`, or nothing. */
  private property(node: Ast.Node): string {
    if (node.type !== "SpreadElement" || node.argument.type !== "LogicalExpression") {
      return this.print(node);
    }
    const value = this.valueOf(node.argument.left);
    if (value === undefined) return this.print(node);
    return value ? this.print(node.argument.right).slice(1, -1) : "";
  }

  /** An item that comes to nothing takes its comments, its comma and its line with it. */
  private printList(
    list: Ast.Node,
    items: readonly Ast.Node[],
    print: (item: Ast.Node) => string,
  ): string {
    let [done] = rangeOf(list);
    let text = "";
    for (const item of items) {
      const [start, end] = rangeOf(item);
      const own = print(item);
      if (own === "") text += this.source.slice(done, outerStart(item)).replace(/\n *$/, "");
      else text += this.source.slice(done, start) + own;
      done = own === "" && this.source[end] === "," ? end + 1 : end;
    }
    return text + this.source.slice(done, rangeOf(list)[1]);
  }

  private splice(node: Ast.Node): string {
    return this.printList(node, childrenOf(node), (child) => this.print(child));
  }
}
