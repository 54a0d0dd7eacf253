import { join } from "node:path";
import { execute, ROOT, workspace } from "./command.js";

/** The strictest settings that a generated module is promised to pass. */
const COMPILER_OPTIONS = {
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  declaration: true,
  emitDeclarationOnly: true,
  outDir: "out",
  strict: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noFallthroughCasesInSwitch: true,
  noImplicitReturns: true,
  noImplicitOverride: true,
  exactOptionalPropertyTypes: true,
  erasableSyntaxOnly: true,
  verbatimModuleSyntax: true,
  noPropertyAccessFromIndexSignature: true,
  allowUnreachableCode: false,
};

/** tsc's errors for `files`, each as its first line. `typescript` is the package's folder. */
export function typeErrors(
  files: Record<string, string>,
  typescript = join(ROOT, "node_modules/typescript"),
  moreOptions = {},
) {
  const { folder } = workspace({
    ...files,
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...moreOptions } }),
  });
  const tsc = join(typescript, "bin/tsc");
  const { status, stdout, stderr } = execute(process.execPath, [tsc, "--pretty", "false"], {
    cwd: folder,
  });
  const errors = stdout.split("\n").filter((line) => /^\S/.test(line));
  if (status !== 0 && errors.length === 0) throw new Error(`tsc failed: ${stderr}`);
  return errors;
}
