// ESLint rules that keep src/ a pipeline. Imports of types count, and so do dynamic ones.

import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const SRC = fileURLToPath(new URL("../src", import.meta.url));

/** Each may import from those in an earlier row. */
const ROWS = [
  ["source", "runtime"],
  ["pattern"],
  ["spec"],
  ["grammar"],
  ["automata"],
  ["lint"],
  ["analysis"],
  ["emit"],
  ["compile.ts"],
  ["host"],
  ["index.ts", "inspect"],
  ["cli", "plugin", "lsp", "editor"],
  ["build"],
];

/** The command that starts the language server. */
const DOORS = new Set(["cli/commands/lsp.ts"]);

const nameOf = (path) => relative(SRC, path).replaceAll(sep, "/");
const roomOf = (path) => nameOf(path).split("/")[0];
const rowOf = (path) => ROWS.findIndex((row) => row.includes(roomOf(path)));

function targetOf(file, specifier) {
  const path = resolve(dirname(file), specifier.replace(/\.js$/, ".ts"));
  return specifier.startsWith(".") && path.endsWith(".ts") && existsSync(path) ? path : undefined;
}

function importsOf(file) {
  const found = readFileSync(file, "utf8").matchAll(/\b(?:from |import ?\(?)"(\.[^"]*)"/g);
  return [...found].flatMap(([, specifier]) => targetOf(file, specifier) ?? []);
}

/** The files along some chain of imports from `file` to `goal`. */
function chain(file, goal, seen) {
  if (file === goal) return [file];
  if (seen.has(file) || roomOf(file) !== roomOf(goal)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const rest = chain(next, goal, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

function faultOf(file, target) {
  if (roomOf(file) === roomOf(target)) {
    const circle = chain(target, file, new Set());
    return circle && `this import runs in a circle: ${circle.map(nameOf).join(", ")}`;
  }
  const isEarlier = rowOf(target) >= 0 && rowOf(target) < rowOf(file);
  if (isEarlier || DOORS.has(nameOf(file))) return undefined;
  return `${roomOf(file)} may not import from ${roomOf(target)}; see docs/architecture.md`;
}

export const importOrder = {
  create(context) {
    const check = ({ source }) => {
      const target = typeof source?.value === "string" && targetOf(context.filename, source.value);
      const message = target && faultOf(context.filename, target);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
