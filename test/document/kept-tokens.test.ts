// Tokens that the members keep, to point at them later.

import { expect, test } from "vitest";
import { seeded } from "../support/random.js";
import { checkedDocument, documentScanner } from "./support.js";

const specOf = (use: string, saved = "this.opened") => String.raw`%{
class Box { #held: unknown; constructor(held: unknown) { this.#held = held; } get held() { return this.#held; } }
%}
%members{
  opened: any[] = [];
  saveMembers() { return ${saved}; }
  restoreMembers(opened: any[]) { this.opened = opened; }
%}
%%
[([]     { yyextra.actions++; this.opened.push(this.token()); return "OPEN"; }
")"      { yylval = this.opened.pop()?.text; return "CLOSE"; }
"?"      { const last = this.opened.at(-1); if (last) { ${use} } return "USE"; }
[a\n]    return "OTHER";
<<EOF>>  { if (this.opened.length > 0) this.fail("never closed", this.opened.at(-1)); }
`;

test("cost nothing while their places are not asked for", async () => {
  const extra = { actions: 0 };
  const { TokenDocument } = await documentScanner(specOf("yylval = last.text;"));
  const document = new TokenDocument(`(${"(a?[a)\n)".repeat(2000)})`, { extra });
  extra.actions = 0;
  expect(document.edit(0, 0, "a\n")).toEqual({ index: 0, removed: 0, added: 2 });
  expect(document.edit(8003, 8003, "a")).toEqual({ index: 8003, removed: 0, added: 1 });
  expect(extra.actions).toBeLessThan(100);
});

test.each([
  ["yylval = last.text;"],
  ["yylval = last.line;"],
  ["yylval = { last };"],
  ["last.column++; yylval = last.column;"],
  ["last.start = last.end;"],
  ["yylval = Object.freeze(last).line;"],
  ['if (last.start === 0 && last.end === 0) throw new Error("no place");'],
  ['yyemit("AGAIN", last);'],
  ["if (last.box) yylval = last.box.held.start; else last.box = new Box(last);"],
  ["yylval = last.text;", "this.opened.map((token) => ({ ...token }))"],
])("are as in a new scan: %s %s", async (use, saved) => {
  const scanner = await documentScanner(specOf(use, saved), { isTiny: true });
  const random = seeded(6);
  for (const text of ["a(aaa\naa[aa)aaa?aaaa)a\n".repeat(6), `aaa(${"aaa\n(aaaa)".repeat(12)}`]) {
    const { editAtRandom } = checkedDocument(scanner, text, { extra: { actions: 0 } });
    editAtRandom(random, 120, () => random.pick([..."aaaa\n()?", "(aaaaaa)", ")("]));
  }
});

test("one that stands in for another, at no change of length, is the one that an error names", async () => {
  const scanner = await documentScanner(specOf(""));
  const { edit, document } = checkedDocument(scanner, `(${"a".repeat(999)}`, {
    extra: { actions: 0 },
  });
  edit(0, 2, "a(");
  expect(document.errors).toMatchObject([{ start: 1, reason: "never closed" }]);
});

test("one inside a value that is no plain data has its place", async () => {
  const { TokenDocument } = await documentScanner(specOf("yylval = new Box(last);"));
  const document = new TokenDocument(`${"a".repeat(500)}(${"a".repeat(500)}?)`, {
    extra: { actions: 0 },
  });
  document.edit(0, 0, "a");
  expect(document.at(1002).value.held).toMatchObject({ text: "(", start: 501 });
});
