import { join } from "node:path";
import { execute, ROOT, workspace } from "./command.js";
import { range, seeded } from "./random.js";
import { BACKENDS, generate } from "./scanner.js";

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

/** Each is what one feature adds to a spec: to its first section, before its rules, and to them. */
const FEATURES: { head?: string; entry?: string; rules?: string }[] = [
  { rules: 'if  return "A";' },
  { rules: '" "+  ;\n"/*"(?until:"*/")  ;' },
  { rules: '[0-9]+  { yylval = Number(yytext) + yyleng; return "N"; }' },
  { rules: '\\p{Lu}\\p{ID_Continue}*  if (yyleng > 1) return "A"; else return "B";' },
  { rules: '^#  return "A";' },
  { rules: 'z+$  return "A";' },
  { rules: 'k/l+  return "A";' },
  { rules: 'k+/m  return "A";' },
  { rules: 'n+/.  return "A";\n./o+  return "B";' },
  { rules: 'p*/(p+q|<<EOF>>)  return "A";' },
  { head: "%x S", rules: "<*>s  BEGIN S;\n<S>t  { if (YY_START === S) yy_push_state(INITIAL); }" },
  { rules: "u  { yy_pop_state(); BEGIN(yy_top_state()); }" },
  { rules: '<<EOF>>  return "B";' },
  {
    head: "%x E",
    rules: '<E><<EOF>>  { if (this.line > 1) yyterminate(); this.fail("unclosed"); }',
  },
  { rules: "ab  yyless(1);" },
  { rules: "ac  yymore();" },
  { rules: "ad  { for (let i = yyleng - 1; i > 0; i--) unput(yytext[i]); }" },
  { rules: 'ae  { while (input() !== null) if (input() === "x") break; }' },
  { rules: "af+  REJECT;" },
  { rules: "ag  ECHO;" },
  { head: "%option default" },
  { rules: "ah  yy_set_bol(!YY_AT_BOL());" },
  { rules: 'ai  { if (yylineno > 1) return "A"; }' },
  { rules: "aj  yylineno++;" },
  {
    head: '%option extra-type="{ count: number }"',
    rules: "ak  { if (yyextra) yyextra.count++; }",
  },
  { rules: 'al  pushInput("text", "name");' },
  { rules: 'am  { switch (yytext) { case "a": return "A"; default: break; } break; }' },
  { rules: "an  { function size() { return yyleng; } if (size() > 1) return null; }" },
  { head: "%before{\n  if (yyleng > 100) break;\n%}" },
  {
    head: "%before{\n  const size = yyleng;\n  if (size > 50) break;\n%}",
    rules: 'ao  if (size) return "A";',
  },
  { entry: '  if (this.line > 100) return "B";' },
  { entry: "  let depth = 0;", rules: 'ap  { if (++depth > 1) return "A"; }' },
  {
    head: `%members{
  depth = 0;
  readonly names: string[] = [];
  #last?: string;
  saveMembers() { return this.depth; }
  restoreMembers(depth: number) { this.depth = depth; }
  note(): void { this.#last = yytext; if (this.#last === "") yyterminate(); }
%}`,
    rules: "aq  { this.note(); this.names.push(this.#last ?? yytext); }",
  },
  { head: "%option keep-bom" },
  { head: "%option debug" },
  { head: "%option stream" },
  { head: "%option adapter=nearley" },
  { head: "%option adapter=jison" },
  { head: "%option adapter=chevrotain" },
];

const TYPINGS = [
  "",
  '%token "A" "B" N<number>',
  "%token A<string> B<bigint> N<number>",
  '%type "A" | "B" | "N" | { kind: string }',
];

/** Specs with no feature, with each alone, with all, and with `mixes` random sets of them. */
export function specsAcrossFeatures(mixes: number) {
  const random = seeded(7);
  const sets = [
    [],
    ...FEATURES.map((feature) => [feature]),
    FEATURES,
    ...range(mixes).map(() => FEATURES.filter(() => random.chance(random.pick([10, 25, 50])))),
  ];
  const flex = sets.map((features, index) => {
    const part = (name: string) => features.flatMap((feature) => feature[name] ?? []);
    const typing = index > FEATURES.length ? random.pick(TYPINGS) : "";
    return [typing, ...part("head"), "%%", ...part("entry"), ...part("rules")].join("\n");
  });
  return flex.map((spec) => ({ spec, options: { backend: BACKENDS[Number(random.chance(30))] } }));
}

/** Their scanners, by file name. */
export async function scannersAcrossFeatures(mixes: number, more = {}) {
  const files: Record<string, string> = {};
  for (const [index, { spec, options }] of specsAcrossFeatures(mixes).entries())
    files[`scanner-${index}.ts`] = await generate(spec, { ...options, ...more });
  return files;
}
