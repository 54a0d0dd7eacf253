import { readdirSync, readFileSync } from "node:fs";
import type * as Ast from "@babel/types";
import { ROOT } from "../assets.js";
import { parseModule } from "./syntax.js";

const FOLDER = new URL("src/runtime/", ROOT);
/** What a reader of a scanner wants first comes first, as far as the imports allow. */
const LEADING = ["lex-error.ts", "options.ts", "tokenize.ts", "token-table.ts"];

export interface RuntimeFile {
  readonly source: string;
  readonly program: Ast.Program;
}

/** Each after those that it imports, so that nothing is used before it is declared. */
export function readRuntime(): RuntimeFile[] {
  const files: RuntimeFile[] = [];
  // The templates have the real declarations for these.
  const seen = new Set([new URL("generated.ts", FOLDER).href]);
  const visit = (url: URL): void => {
    if (seen.has(url.href)) return;
    seen.add(url.href);
    const source = readFileSync(url, "utf8").replaceAll("\r\n", "\n");
    const program = parseModule(source);
    for (const node of program.body) {
      if (node.type !== "ImportDeclaration") continue;
      visit(new URL(node.source.value.replace(/\.js$/, ".ts"), url));
    }
    files.push({ source, program });
  };
  const paths = readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).sort();
  for (const path of [...LEADING, ...paths]) {
    if (path.endsWith(".ts")) visit(new URL(path.replaceAll("\\", "/"), FOLDER));
  }
  return files;
}
