// Cuts the run-time into units: declarations, their members, and where a function depends on many
// features, its statements. Each unit is then worked out for every choice of the features in it.

import type * as Ast from "@babel/types";
import type { Feature, Unit, Variant } from "../../emit/runtime/unit.js";
import type { RuntimeFile } from "./files.js";
import { featuresIn, Folder } from "./fold.js";
import { shape, type Place } from "./shape.js";
import { descendantsOf, outerStart, rangeOf } from "./syntax.js";

const MOST_FEATURES_UNCUT = 2;
const BODY = "// body";

/** A node, with the comments that stand right before it. */
interface Item {
  readonly node: Ast.Node;
  readonly source: string;
  readonly comment: string;
  readonly followsBlankLine: boolean;
}

export async function cutIntoUnits(files: readonly RuntimeFile[]): Promise<Unit[]> {
  const all = files.flatMap(({ source, program }) =>
    program.body.map((node) => itemOf(node, source)),
  );
  const cutter = new Cutter(all);
  const written = all.filter(({ node }) => node.type !== "ImportDeclaration" && !isAmbient(node));
  const units: Unit[] = [];
  for (const item of written) {
    if (!cutter.isInnerLayer(item)) units.push(await cutter.declaration(item));
  }
  return units;
}

function itemOf(written: Ast.Node, source: string): Item {
  const node = (written.type === "ExportNamedDeclaration" && written.declaration) || written;
  const before = source.slice(outerStart(written), rangeOf(written)[0]);
  // A comment that a blank line sets apart is about its file.
  const comment = before.split("\n\n").at(-1) ?? "";
  const followsBlankLine = /\n\n *$/.test(source.slice(0, outerStart(written)).slice(-20));
  return { node, source, comment, followsBlankLine };
}

function isAmbient(node: Ast.Node): boolean {
  return node.type === "TSDeclareFunction" || ("declare" in node && node.declare === true);
}

function nameOf(node: Ast.Node | null | undefined): string | undefined {
  if (node?.type === "Identifier") return node.name;
  if (node?.type === "VariableDeclaration") return nameOf(node.declarations[0].id);
  if (node && "key" in node)
    return "computed" in node && node.computed ? undefined : nameOf(node.key);
  return node && "id" in node ? nameOf(node.id) : undefined;
}

/** A class that is the scanner's own business, so that any member may go if it is not used. */
function isInternal(node: Ast.Node): node is Ast.ClassDeclaration {
  const isPlainClass = node.type === "ClassDeclaration" && !node.abstract && !node.implements;
  return isPlainClass && nameOf(node)?.startsWith("yy") === true;
}

class Cutter {
  private readonly layers = new Map<string | undefined, Item>();
  private readonly declared = new Set<string | undefined>();
  private readonly internalFields = new Set<string | undefined>();
  private readonly shaped = new Map<string, Promise<Variant>>();

  constructor(items: readonly Item[]) {
    for (const item of items) {
      const { node } = item;
      this.declared.add(nameOf(node));
      if (node.type !== "ClassDeclaration") continue;
      if (node.abstract) this.layers.set(nameOf(node), item);
      for (const member of node.body.body) {
        this.declared.add(`.${nameOf(member)}`);
        if (isInternal(node)) this.internalFields.add(nameOf(member));
      }
    }
  }

  /** An abstract class that another extends becomes part of that one. */
  isInnerLayer({ node }: Item): boolean {
    return [...this.layers.values()].some((layer) => this.layerUnder(layer.node)?.node === node);
  }

  declaration(item: Item): Promise<Unit> {
    const { node } = item;
    const facts = { name: nameOf(node), isOptional: true, followsBlankLine: true };
    if (node.type === "ClassDeclaration") {
      const members = this.membersOf(item).map((member) => this.member(member, isInternal(node)));
      return this.container(item, "module", node.body, members, facts);
    }
    if (node.type === "TSInterfaceDeclaration") {
      const members = node.body.body.map((member) =>
        this.leaf(itemOf(member, item.source), "interface", {}),
      );
      return this.container(item, "module", node.body, members, facts);
    }
    return this.routine(item, "module", facts);
  }

  private layerUnder(node: Ast.Node): Item | undefined {
    const isLayer = node.type === "ClassDeclaration" && node.abstract;
    return isLayer ? this.layers.get(nameOf(node.superClass)) : undefined;
  }

  private membersOf({ node, source }: Item): Item[] {
    const under = this.layerUnder(node);
    const own = (node as Ast.ClassDeclaration).body.body.map((member, index) => {
      const item = itemOf(member, source);
      return index === 0 ? { ...item, followsBlankLine: true } : item;
    });
    const names = own.map((member) => nameOf(member.node));
    const isImplemented = ({ node: member }: Item): boolean =>
      member.type === "TSDeclareMethod" && names.includes(nameOf(member));
    return [...(under ? this.membersOf(under) : []).filter((one) => !isImplemented(one)), ...own];
  }

  private member(item: Item, isOfInternal: boolean): Promise<Unit> {
    const name = nameOf(item.node);
    if (name === undefined || name === "constructor") return this.routine(item, "class", {});
    const isOptional = isOfInternal || name.startsWith("yy");
    return this.routine(item, "class", { name: `.${name}`, isOptional });
  }

  private routine(item: Item, place: "module" | "class", facts: Partial<Unit>): Promise<Unit> {
    const { node, source } = item;
    if (node.type !== "FunctionDeclaration" && node.type !== "ClassMethod") {
      return this.leaf(item, place, facts);
    }
    const { body } = node;
    const hasStores = body.body.some((statement) => this.fieldStoredBy(statement) !== undefined);
    if (!hasStores && featuresIn(node).length <= MOST_FEATURES_UNCUT) {
      return this.leaf(item, place, facts);
    }
    const statements = body.body.map((statement) => {
      const field = this.fieldStoredBy(statement);
      const stored = field === undefined ? {} : { name: `.${field}`, isOptional: true };
      return this.leaf(
        itemOf(statement, source),
        place === "class" ? "method" : "function",
        stored,
      );
    });
    return this.container(item, place, body, statements, facts);
  }

  /** A statement that only stores in a field does not make that used, and goes if the field does. */
  private fieldStoredBy(node: Ast.Statement): string | undefined {
    if (node.type !== "ExpressionStatement") return undefined;
    const { expression: store } = node;
    if (store.type !== "AssignmentExpression" || store.left.type !== "MemberExpression") {
      return undefined;
    }
    const isPlain = [store.left, store.right]
      .flatMap(descendantsOf)
      .every(({ type }) =>
        /^(?:Identifier|MemberExpression|ThisExpression|\w+Literal)$/.test(type),
      );
    const field = store.left.computed ? undefined : nameOf(store.left.property);
    return isPlain && field !== undefined && this.internalFields.has(field) ? field : undefined;
  }

  private async container(
    item: Item,
    place: "module" | "class",
    body: Ast.Node,
    children: readonly Promise<Unit>[],
    facts: Partial<Unit>,
  ): Promise<Unit> {
    const written = item.source.slice(rangeOf(item.node)[0], rangeOf(body)[0]);
    const head = this.layerUnder(item.node) ? written.replace(/\s+extends \w+/, "") : written;
    const { comment, needs } = splitComment(item.comment);
    const { text, uses } = await this.shape(`${comment}${head}{\n${BODY}\n}`, place);
    const lines = text.split("\n");
    return {
      ...{ isOptional: false, followsBlankLine: item.followsBlankLine, ...facts, needs },
      ...{ features: [], choices: [0], variants: [{ text: lines.slice(0, -2).join("\n"), uses }] },
      children: await Promise.all(children),
      closer: lines.at(-1),
    };
  }

  private async leaf(item: Item, place: Place, facts: Partial<Unit>): Promise<Unit> {
    const { comment, needs } = splitComment(item.comment);
    const features = featuresIn(item.node) as Feature[];
    const folded = Array.from({ length: 2 ** features.length }, (_, bits) => {
      const on = new Set(features.filter((_feature, bit) => (bits >> bit) & 1));
      const text = new Folder(item.source, on).item(item.node);
      return text && comment + text;
    });
    const distinct = [...new Set(folded)];
    return {
      ...{ isOptional: false, followsBlankLine: item.followsBlankLine, ...facts, needs },
      features,
      choices: folded.map((text) => distinct.indexOf(text)),
      variants: await Promise.all(distinct.map((text) => this.shape(text, place))),
    };
  }

  private shape(text: string, place: Place): Promise<Variant> {
    const key = `${place} ${text}`;
    const variant =
      this.shaped.get(key) ??
      shape(text, place).then((shaped) => ({
        text: shaped.text,
        uses: shaped.uses.filter((name) => this.declared.has(name) || name.startsWith("yy")),
      }));
    this.shaped.set(key, variant);
    return variant;
  }
}

/** Takes the `@if name` out of a comment. */
function splitComment(written: string): { comment: string; needs: Feature | undefined } {
  const needs = /@if (\w+)/.exec(written)?.[1] as Feature | undefined;
  const comment = written
    .replace(/\/\*\* @if \w+ \*\/\s*|\n *\* @if \w+/, "")
    .replace(/\/\*\*\n *\* (.*)\n *\*\//, "/** $1 */");
  return { comment, needs };
}
