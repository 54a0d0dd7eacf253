// Specs that between them have every feature, alone and in mixes.

import { range, seeded } from "./random.js";
import { generate } from "./scanner.js";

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
  saveMembers(): number { return this.depth; }
  restoreMembers(depth: number): void { this.depth = depth; }
  note(): void { this.#last = yytext; if (this.#last === "") yyterminate(); }
%}`,
    rules: "aq  { this.note(); this.names.push(this.#last ?? yytext); }",
  },
  {
    rules: `(?<whole>[0-9]+)("."(?<part>[0-9]+))?"px"  {
  yylval = Number(yygroups.whole) + (yygroups.part?.length ?? 0) + yyspans.whole.start;
  return "N";
}`,
  },
  { rules: '"<"((?<name>[a-z]+)|(?<name>[0-9])",")*">"  { if (yygroups.name) return "A"; }' },
  { rules: 'ar(?<tail>s+)  { yyemit("A"); yyemit("N", yyspans.tail, 1); return "B"; }' },
  { head: "%trivia SPACE", rules: "\\t  return SPACE;" },
  {
    head: '%indent NEWLINE INDENT DEDENT NL\n%brackets "(" ")"',
    rules: '\\n  return NEWLINE;\n"("  return "(";\n")"  return ")";',
  },
  {
    rules:
      'at  { if (this.peek(2)?.type === "A" && this.lex() === "A") return this.valueAs("A") ? "A" : "B"; }',
  },
  { rules: 'au  { yymore(); pushInput("text"); }' },
  { rules: '^av  unput("a");' },
  { rules: '"{"[^}]*("}"|<<EOF>>)  return "A";' },
  { head: "%s FIRST\n%option initial=FIRST" },
  { head: "%option document" },
  { head: '%highlight keyword "A"' },
  { head: '%highlight string "B"\n%option adapter=codemirror' },
  { head: '%highlight number "N"\n%option adapter=monaco' },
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
  '%type "A" | "B" | "N" | "SPACE" | "(" | ")" | { kind: string }',
];

const isForDocument = ({ head = "" }) => /document|codemirror|monaco|%highlight/.test(head);
const pushesInput = ({ rules = "" }) => rules.includes("pushInput");

/** With `yymore` or without `%token`, these would return any string. */
const TEXT_RETURNS = `%token "+" "-" "<" "<=" N<number>
%%
[-+]  return yytext;
"<""="?  { if (yyleng > 1) return yytext; return yytext[0]; }`;

const JAVA_RULES = `%state S
%line
%{
  count = 0;
%}
%init{
  this.count = 1;
%init}
%eof{
  this.count = 0;
%eof}
%%
<YYINITIAL>[a-z]+  { this.count += yylength() + yyline + yycolumn + yychar; return 1; }
<YYINITIAL>^"#"  { yybegin(S); yypushback(1); }
<S>[0-9]+$  { yybegin(YYINITIAL); if (yytext() === "") return YYEOF; return 2; }
.  { }`;

const JAVA_SPECS = [
  ["jlex", `%%\n%integer\n%function next\n%eofval{\n  return 0;\n%eofval}\n${JAVA_RULES}`],
  ["jflex", `%%\n%class Scanner\n%int\n${JAVA_RULES}\n<S>a+/b  { yyline++; yyclose(); }`],
  ["jflex", `%%\n%option stream adapter=nearley\n%standalone\n${JAVA_RULES}`],
  ["jflex", `%%\n%option document\n%%\n[a-z]+  { return yyline > 1 ? "A" : "B"; }`],
  ["jflex", 'export class Yytoken {}\n%%\n%%\n~"a"  { return new Yytoken(); }'],
];

/** Every feature but those of documents, and every feature that a document can have. */
export const FULL_SPECS = [isForDocument, pushesInput].map((isLeftOut) =>
  specWith(FEATURES.filter((feature) => !isLeftOut(feature))),
);

function specWith(features, typing = ""): string {
  const part = (name: string) => features.flatMap((feature) => feature[name] ?? []);
  return [typing, ...part("head"), "%%", ...part("entry"), ...part("rules")].join("\n");
}

/** Specs with no feature, with each alone, with all, with `mixes` random sets, and in each dialect. */
export function specsAcrossFeatures(mixes: number) {
  const random = seeded(7);
  const mix = () => {
    const [share, isLeftOut] = [
      random.pick([10, 25, 50]),
      random.pick([isForDocument, pushesInput]),
    ];
    const features = FEATURES.filter((feature) => !isLeftOut(feature) && random.chance(share));
    return specWith(features, random.pick(TYPINGS));
  };
  const alone = FEATURES.map((feature) => specWith([feature]));
  const flex = [specWith([]), ...alone, TEXT_RETURNS, ...FULL_SPECS, ...range(mixes).map(mix)];
  return [...flex.map((spec) => ["flex", spec]), ...JAVA_SPECS].map(([dialect, spec]) => ({
    spec,
    options: { dialect, backend: random.pick(["table", "table", "simd", "direct"]) },
  }));
}

/** Their scanners, by file name. */
export async function scannersAcrossFeatures(mixes: number, more = {}) {
  const files: Record<string, string> = {};
  for (const [index, { spec, options }] of specsAcrossFeatures(mixes).entries())
    files[`scanner-${index}.ts`] = await generate(spec, { ...options, ...more });
  return files;
}
