// An edit costs in proportion to what it changes. The cost is counted in actions, not timed.

import { expect, test } from "vitest";
import { checkedDocument, documentScanner } from "./support.js";

const LINE = "ab = (cd);\n";
const LINES = LINE.repeat(2000);
const MIDDLE = LINES.length / 2;

const specOf = (word: string, head = "", rules = "") => String.raw`${head}
%before{
  yyextra.actions++;
%}
%%
${rules}
(?<first>[a-z])[a-z]*  { ${word} }
\n                     return "NEWLINE";
" "                    ;
.                      return "SIGN";
`;

/** The actions that the last of `edits` runs. */
async function costOf(spec: string, text: string, ...edits: [number, number, string][]) {
  const scanner = await documentScanner(spec);
  const checked = checkedDocument(scanner, text, { extra: { actions: 0 } });
  const extra = { actions: 0 };
  const document = new scanner.TokenDocument(text, { extra });
  for (const edit of edits) {
    extra.actions = 0;
    checked.edit(...edit);
    document.edit(...edit);
  }
  return extra.actions;
}

const FEW = 400;

test.each([
  'return "WORD";',
  'yylval = yytext.length; if (yylval > 9) return; return "WORD";',
  'yyemit("FIRST", yyspans.first); yyemit("REST", { start: yyspans.first.end, end: this.end });',
  'for (let at = this.start; at < this.end; at++) yyemit("ONE", { start: at, end: at + 1 });',
  'const { first } = yyspans; if (first) yyemit("A", { ...first, end: Math.min(first.end + 1, this.end) });',
  'const { start, end } = this; yylval = end - start; return "WORD";',
  'return this.peek()?.type === "SIGN" ? "CALL" : "WORD";',
  'if (yyleng > 9) this.fail(`long, on line ${this.line}`, this.token()); return "WORD";',
  'yylval = this.column; return "WORD";',
  'if (yyleng > 1) yyless(1); return "WORD";',
  'if (yytext === "ab") unput("x "); return "WORD";',
])("a new line at the top moves the rest for nothing: %s", async (word) => {
  expect(await costOf(specOf(word), LINES, [0, 0, "z\n"])).toBeLessThan(FEW);
});

// Each of these would give other tokens than a new scan if it were taken for one of the above.
test.each([
  "yylval = this.start;",
  "yylval = yyspans.first;",
  "yylval = this.end % 2;",
  "yylval = this.start + this.end;",
  "yylval = 100 - this.start;",
  "yylval = this.start ? 1 : 0;",
  "yylval = Math.min(this.start, 5000) - this.end;",
  "yylval = this.peek()?.line;",
  "yylval = this.token().column;",
  "yylval = this.own();",
  "yylval = this['start'];",
  "yylval = ((lexer) => lexer.start)(this);",
  "const { start } = this; yylval = [start];",
  "let at = 0; at = this.start; yylval = at;",
  "const span = { ...yyspans.first }; span.start = 0; yylval = span.end - span.start;",
  "const read = () => at; const at = this.start; yylval = read();",
  "const at = this.start; this.lex(); yylval = this.start - at + this.end;",
  "switch (this.start) { case 9001: yylval = 1; }",
  'yyemit("FIXED", { start: 9000, end: 9001 });',
  'yyemit("GROWING", { start: 0, end: this.end }, 1);',
])("what depends on its place is scanned again: %s", async (word) => {
  const members =
    "%members{\n  own() { return this.inner(); }\n  inner() { return this.start; }\n%}";
  const text = LINE.repeat(900);
  const cost = await costOf(specOf(`${word} return "WORD";`, members), text, [0, 0, "z\n"]);
  expect(cost).toBeGreaterThan(5000);
});

test("line numbers matter only when a line comes or goes", async () => {
  const spec = specOf('yylval = yylineno; return "WORD";');
  expect(await costOf(spec, LINES, [0, 0, "z "])).toBeLessThan(FEW);
  expect(await costOf(spec, LINES, [0, 0, "\n"])).toBeGreaterThan(10_000);
});

test("a value that nothing reads is no part of the state", async () => {
  const spec = specOf(
    'return "WORD";',
    "",
    '[0-9]+  { yylval = yytext; yylval = Number(yylval); return "N"; }',
  );
  expect(await costOf(spec, `1 ${LINES}`, [0, 1, "2"])).toBeLessThan(FEW);
});

test("an unclosed comment above is tried again, but not what lies between", async () => {
  const spec = specOf('return "WORD";', "", '"/*"(?until:"*/")  ;');
  expect(await costOf(spec, `/*${LINES}`, [MIDDLE, MIDDLE, "z"])).toBeLessThan(2 * FEW);
});

test("a long stretch without tokens", async () => {
  const spec = specOf(
    'return "WORD";',
    "%x C",
    '"/*"  BEGIN(C);\n<C>"*/"  BEGIN(INITIAL);\n<C>.|\\n  ;',
  );
  expect(await costOf(spec, `/*${LINES}*/`, [MIDDLE, MIDDLE, "z"])).toBeLessThan(MIDDLE / 2);
});

test("blocks that end after an error, or after tokens that waited", async () => {
  const strays = '%%\n[a-z]+  { yyextra.actions++; return "WORD"; }\n" "  ;';
  expect(await costOf(strays, "ab ? ".repeat(3000), [7000, 7000, "z"])).toBeLessThan(FEW);
  const emits = specOf('yyemit("A"); yyemit("B"); return "WORD";');
  expect(await costOf(emits, "ab ".repeat(5000), [6000, 6000, "z"])).toBeLessThan(FEW);
});

test("tokens from entry code", async () => {
  const spec = '%%\n  if (yytext === "a") return "AFTER";\na  { yyextra.actions++; return "A"; }';
  expect(await costOf(spec, "a".repeat(9000), [20, 20, "a"])).toBeLessThan(FEW);
});

test("one long line, blocks, and a deep stack", async () => {
  const plain = specOf('return "WORD";');
  expect(await costOf(plain, LINES.replaceAll("\n", " "), [MIDDLE, MIDDLE, "z"])).toBeLessThan(FEW);
  const indented = specOf('return "WORD";', "%indent NEWLINE INDENT DEDENT");
  expect(await costOf(indented, "a\n b\n  c\n".repeat(2000), [9000, 9000, " "])).toBeLessThan(FEW);
  const nested = specOf('return "WORD";', "", '"("  { yy_push_state(INITIAL); return "OPEN"; }');
  expect(await costOf(nested, LINES, [0, 0, "z"], [MIDDLE, MIDDLE, "z"])).toBeLessThan(FEW);
  expect(await costOf(nested, LINES, [0, 0, "("])).toBeGreaterThan(10_000);
});

test("typing just before a very long token leaves that alone", async () => {
  const spec = specOf(
    'return "WORD";',
    "",
    '"<"[^>]*">"  { yyextra.actions += yyleng; return "LONG"; }',
  );
  expect(await costOf(spec, `a b c d <${LINES}> a`, [1, 1, "z"], [2, 2, "z"])).toBeLessThan(FEW);
});
