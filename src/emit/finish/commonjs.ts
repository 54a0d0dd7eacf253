// From the emitted ES module towards CommonJS. What is taken out leaves blanks and what is added goes
// at the end, so the origins still hold.

import { parse } from "@babel/parser";
import type * as Ast from "@babel/types";
import { Fault } from "../../source/problems.js";
import { quoteSource } from "../../source/wording.js";
import type { Emitted } from "../code/embedding.js";
import { spanFinder } from "./origins.js";

/** Node wraps a CommonJS file in a function with these parameters. */
const WRAPPER_NAMES = new Set(["exports", "require", "module", "__filename", "__dirname"]);

interface Export {
  readonly local: string;
  /** As it is written: a name, or a string. */
  readonly name: string;
  readonly isType: boolean;
}

/** Throws a Fault for code that only an ES module can have. */
export function prepareCommonJs(emitted: Emitted, language: "ts" | "js"): string {
  const { code } = emitted;
  const { body } = parse(code, {
    sourceType: "module",
    plugins: ["typescript"],
    attachComment: false,
    errorRecovery: true,
  }).program;
  refuseModuleCode(body, emitted);
  if (language === "js") return withListsLast(code, body);
  return body.some(needsCompiler) ? code : withExportAssignment(code, body);
}

function refuseModuleCode(body: readonly Ast.Statement[], emitted: Emitted): void {
  const refuse = (node: Ast.Node, what: string, remedy: string): void => {
    const span = spanFinder(emitted)(node.start ?? 0);
    if (span) throw new Fault("unsupported", span, `CommonJS output cannot ${what}; ${remedy}`);
  };
  for (const { id } of body.flatMap(declaredBy).filter(({ isType }) => !isType)) {
    if (WRAPPER_NAMES.has(id.name))
      refuse(id, `declare ${quoteSource(id.name)}`, "Node does, so choose another name");
  }
  const pending = body.map((node): [Ast.Node, boolean] => [node, true]);
  for (const [node, isTopLevel] of pending) {
    if (node.type === "MetaProperty" && node.meta.name === "import")
      refuse(node, "have `import.meta`", "use `__filename`, `__dirname` or `require`");
    if (isTopLevel && (node.type === "AwaitExpression" || ("await" in node && node.await)))
      refuse(node, "have `await` outside a function", "write an ES module");
    for (const child of Object.values(node).flat() as (Partial<Ast.Node> | null)[]) {
      if (typeof child?.type === "string")
        pending.push([child as Ast.Node, isTopLevel && !("params" in node)]);
    }
  }
}

/** The names that a statement declares in its module. */
function declaredBy(node: Ast.Node): { id: Ast.Identifier; isType: boolean }[] {
  if (node.type === "ExportNamedDeclaration")
    return node.declaration ? declaredBy(node.declaration) : [];
  const isType =
    node.type === "TSInterfaceDeclaration" ||
    node.type === "TSTypeAliasDeclaration" ||
    ("declare" in node && node.declare === true) ||
    (node.type === "TSModuleDeclaration" && holdsOnlyTypes(node));
  const ids =
    node.type === "VariableDeclaration"
      ? node.declarations.flatMap(({ id }) => boundBy(id))
      : boundBy("id" in node ? node.id : null);
  return ids.map((id) => ({ id, isType }));
}

function holdsOnlyTypes({ body }: Ast.TSModuleDeclaration): boolean {
  if (body?.type === "TSModuleDeclaration") return holdsOnlyTypes(body);
  return (body?.body ?? []).flatMap(declaredBy).every(({ isType }) => isType);
}

function boundBy(pattern: Ast.Node | null | undefined): Ast.Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ObjectPattern":
      return pattern.properties.flatMap(boundBy);
    case "ArrayPattern":
      return pattern.elements.flatMap(boundBy);
    case "ObjectProperty":
      return boundBy(pattern.value);
    case "AssignmentPattern":
      return boundBy(pattern.left);
    case "RestElement":
      return boundBy(pattern.argument);
    default:
      return [];
  }
}

/** Sucrase runs `export { a }` where it stands, which may be ahead of `const a`. */
function withListsLast(code: string, body: readonly Ast.Statement[]): string {
  const lists = body.filter(
    (node) => node.type === "ExportNamedDeclaration" && !node.declaration && !node.source,
  );
  const moved = lists.map((node) => `${code.slice(node.start ?? 0, node.end ?? 0)}\n`);
  return `${blanked(code, lists)}\n${moved.join("")}`;
}

/** Only a compiler, which knows what the other module holds, can turn these into `require`. */
function needsCompiler(node: Ast.Statement): boolean {
  return (
    (node.type === "ImportDeclaration" && node.importKind !== "type") ||
    (node.type === "TSImportEqualsDeclaration" && node.isExport) ||
    (node.type === "ExportNamedDeclaration" && Boolean(node.source)) ||
    node.type === "ExportAllDeclaration" ||
    node.type === "ExportDefaultDeclaration"
  );
}

/**
 * Under `verbatimModuleSyntax` a .cts file may export values only by `export =`. The namespace gives
 * CommonJS's own `exports` its type, and `Object.defineProperty` is a form in which Node finds the
 * names for an ES module that imports them.
 */
function withExportAssignment(code: string, body: readonly Ast.Statement[]): string {
  const statements = body.filter((node) => node.type === "ExportNamedDeclaration");
  const values = new Set(
    body.flatMap(declaredBy).flatMap(({ id, isType }) => (isType ? [] : id.name)),
  );
  const found = statements.flatMap((node) => exportsOf(node, code, values));
  const exports = [...new Map(found.map((entry) => [entry.name, entry])).values()];
  const list = exports.map(
    ({ local, name, isType }) =>
      `${isType ? "type " : ""}${local}${local === name ? "" : ` as ${name}`}`,
  );
  const getters = exports
    .filter(({ isType }) => !isType)
    .map(({ local, name }) => {
      const key = /^["']/.test(name) ? name : `"${name}"`;
      return `Object.defineProperty(exports, ${key}, { enumerable: true, get() { return ${local}; } });\n`;
    });
  const removed = statements.map(({ start, end, declaration }) => ({
    start,
    end: declaration?.start ?? end,
  }));
  const prefix = values.has("Object") ? "globalThis." : "";
  return `${blanked(code, removed)}
declare namespace exports {
  export { ${list.join(", ")} };
}
${getters.map((getter) => prefix + getter).join("")}export = exports;
`;
}

function exportsOf(
  node: Ast.ExportNamedDeclaration,
  code: string,
  values: ReadonlySet<string>,
): Export[] {
  const declared = declaredBy(node).map(({ id: { name } }) => ({
    local: name,
    name,
    isType: !values.has(name),
  }));
  const listed = node.specifiers
    .filter((specifier) => specifier.type === "ExportSpecifier")
    .map(({ local, exported, exportKind }) => ({
      local: local.name,
      name: code.slice(exported.start ?? 0, exported.end ?? 0),
      isType: node.exportKind === "type" || exportKind === "type" || !values.has(local.name),
    }));
  return [...declared, ...listed];
}

function blanked(code: string, stretches: readonly Pick<Ast.Node, "start" | "end">[]): string {
  let result = "";
  for (const { start, end } of stretches) {
    result += code.slice(result.length, start ?? 0);
    result += code.slice(result.length, end ?? 0).replace(/[^\n]/g, " ");
  }
  return result + code.slice(result.length);
}
