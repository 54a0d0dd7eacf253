import { TextDocument } from "vscode-languageserver-textdocument";
import { expect, test } from "vitest";
import { range, seeded } from "../support/random.js";
import { documentScanner } from "./support.js";

const scanner = await documentScanner(
  String.raw`%trivia COMMENT
%highlight keyword IF ELSE
%highlight comment COMMENT
%highlight operator "+"
%%
if                 return IF;
else               return ELSE;
"+"                return "+";
"@@"               { yyemit(IF, { start: this.start + 1, end: this.end }); yyemit(IF); return "+"; }
"/*"(?until:"*/")  return COMMENT;
[a-z😀/*@]         return "OTHER";
\s+                ;
`,
  { isTiny: true },
);
const { TokenDocument, semanticTokens, semanticTokensLegend } = scanner;

test("the legend has the classes in use", () => {
  expect(semanticTokensLegend).toEqual({
    tokenTypes: ["keyword", "comment", "operator"],
    tokenModifiers: [],
  });
});

test("places are relative, and a token over several lines is split", () => {
  const document = new TokenDocument("if 😀 + /* a\r\n\r\nb\rc */ else");
  expect(semanticTokens(document)).toEqual(
    [
      [0, 0, 2, 0, 0],
      [0, 6, 1, 2, 0],
      [0, 2, 4, 1, 0],
      [2, 0, 1, 1, 0],
      [1, 0, 4, 1, 0],
      [0, 5, 4, 0, 0],
    ].flat(),
  );
  expect(semanticTokens(document, 24, 25)).toEqual([3, 5, 4, 0, 0]);
});

test("tokens come in order, and none is empty or overlaps another", () => {
  expect(semanticTokens(new TokenDocument("@@"))).toEqual([0, 0, 2, 2, 0]);
});

test("the protocol's own reading of the text finds each token's characters", () => {
  const random = seeded(1);
  const pieces = ["if", "+", "/*", "*/", "\r", "\n", "\r\n", " ", "😀", "\ufeff"];
  for (const round of range(200)) {
    const text = range(round % 40)
      .map(() => random.pick(pieces))
      .join("");
    const document = new TokenDocument(text);
    const expected = Array(text.length).fill(undefined);
    for (const { type, start, end } of document.tokens()) {
      expected.fill({ IF: "keyword", COMMENT: "comment", "+": "operator" }[type], start, end);
    }
    for (const { index } of text.matchAll(/[\r\n]/g)) expected[index] = undefined;

    const [data, lines] = [semanticTokens(document), TextDocument.create("", "", 0, text)];
    const found = Array(text.length).fill(undefined);
    for (let at = 0, line = 0, character = 0; at < data.length; at += 5) {
      line += data[at];
      character = (data[at] === 0 ? character : 0) + data[at + 1];
      const start = lines.offsetAt({ line, character });
      found.fill(semanticTokensLegend.tokenTypes[data[at + 3]], start, start + data[at + 2]);
    }
    expect(found, JSON.stringify(text)).toEqual(expected);
  }
});
