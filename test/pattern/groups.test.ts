// Named groups and `<<EOF>>` in a head, as they are read and checked.

import { expect, test } from "vitest";
import { draftSpec } from "../../src/analysis/draft.js";
import { referencesIn } from "../../src/grammar/references.js";
import { textsOf } from "../../src/pattern/texts.js";
import { textOf } from "../../src/source/source-file.js";
import { range } from "../support/random.js";
import { BACKENDS, diagnosticsOf, scannerOf, streamed } from "../support/scanner.js";

const flex = (pattern: string, definitions = "") => `${definitions}\n%%\n${pattern}  ;`;
const java = (pattern: string, macros = "") => `%%\n${macros}\n%%\n${pattern}  { }`;
const ruleOf = (spec: string, dialect?: string) => draftSpec(spec, { dialect }).grammar.rules[0];
const groupsIn = (spec: string, dialect?: string) =>
  ruleOf(spec, dialect)
    .groups.map(({ name, isAlways }) => name + (isAlways ? "" : "?"))
    .join(" ");
const doubling = (first: string, length: number) =>
  [`D0  ${first}`, ...range(length).map((at) => `D${at + 1}  {D${at}}{D${at}}`)].join("\n");

test.for([
  ["(?<b>x(?<a>y))(?<c>z)?", "", "b a c?"],
  ["(?<a>x)|(?<b>y)(?<a>z)", "", "a b?"],
  ["((?<a>x)|y)+((?<b>x)y?){2,3}(?<c>x)*(?<d>x){0}", "", "a? b c? d?"],
  ["(?<a>x)?(?<a>y)", "", "a"],
  ["(?<größe$>(?until:x))", "", "größe$"],
  ["(?i:{D})|{D}", "D  (?<a>x)", "a"],
  ["{A}", "A  (?<a>x){B}?\nB  (?<b>y){A}", "a b?"],
  ["{A}", "A  x{A}|y{B}\nB  z{A}|(?<a>w)", "a"],
  ["{A}", "A  x{A}|y{B}?\nB  z{A}|(?<a>w)", "a?"],
  ["{D40}", doubling("(?<a>x)", 40), "a"],
])("the groups of %s", ([pattern, definitions, groups]) => {
  expect(groupsIn(flex(pattern, definitions))).toBe(groups);
});

test.for(["jlex", "jflex"])("%s has groups, also before a `$`", (dialect) => {
  expect(groupsIn(java("(?<a>[^;]+){M}?$", "M = (?<b>;)"), dialect)).toBe("a b?");
});

test.for([
  ["a/(?<x>b)", "", "x", /trailing context/],
  ["(?not:(?<x>b))", "", "x", /inside `\(\?not/],
  ["{D}(?until:{D})", "D  (?<x>b)", "x", /inside `\(\?not/],
  ["(?<x>[ab]){-}[b]", "", "[ab]", /around the whole operation/],
  ["{A}", "A  (?<x>a{A}?)", "{A}", /inside a named group/],
  ["(?<1x>a)", "", "1x", /needs a name/],
  ["(?<x-y>a)", "", "x-y", /needs a name/],
  ["(?<>a)", "", "?<", /needs a name/],
  ["(?<__proto__>a)", "", "__proto__", /another name/],
  ["(?P<x>a)", "", "?P<", /no `P`/],
  ["a(b|<<EOF>>)c?", "", "<<EOF>>", /something does/],
  ["a(b|<<EOF>>)+", "", "<<EOF>>", /another round/],
  ["a(b|<<EOF>>)/c", "", "<<EOF>>", /trailing context does/],
  ["a(b|<<EOF>>)$", "", "<<EOF>>", /trailing context does/],
  ["a(?until:<<EOF>>b)", "", "<<EOF>>", /something does/],
  ["a(?not:b<<EOF>>)", "", "<<EOF>>", /text alone/],
  ["a/(?not:b<<EOF>>)", "", "<<EOF>>", /text alone/],
  ["a{E}{E}", "E  b|<<EOF>>", "<<EOF>>", /something does/],
  ["a{E}{-}[b]", "E  b|<<EOF>>", "{E}", /needs a character class/],
  ["\\n|<<EOF>>", "", "<<EOF>>", /never matches/],
])("%s is a fault", ([pattern, definitions, at, message]) => {
  const { problems } = draftSpec(flex(pattern, definitions), {});
  expect(problems.map(({ span }) => textOf(span))).toEqual([expect.stringContaining(at)]);
  expect(problems[0].message).toMatch(message);
});

test("a fault in a definition names the rule that makes it one", async () => {
  const spec = "E  b|<<EOF>>\n%%\na{E}  ;\nc{E}c  ;";
  expect(await diagnosticsOf(spec)).toMatchObject([{ line: 1, related: [{ line: 4 }] }]);
});

test.for(BACKENDS)("`<<EOF>>` ends a head, %s", async (backend) => {
  const spec = String.raw`
END   \"|<<EOF>>
LIST  ,{LIST}|;|<<EOF>>
%%
x+                         return "X";
x+<<EOF>>                  return "LAST";
\"[^"]*{END}               return "STRING";
"/*"(?until:"*/"|<<EOF>>)  return "COMMENT";
"#"[a-z]*(\n|<<EOF>>)      return "LINE";
@{LIST}                    return "LIST";
!/(?until:;|<<EOF>>)       return "BANG";
.|\n                       ;
<<EOF>>                    return "END";`;
  expect(await diagnosticsOf(spec)).toEqual([]);
  const scanner = await scannerOf(spec, { backend, stream: true });
  for (const [input, tokens] of Object.entries({
    "xx xx": "X:xx LAST:xx",
    '"a" "😀': 'STRING:"a" STRING:"😀',
    '"a"': 'STRING:"a"',
    "/**/ /*": "COMMENT:/**/ COMMENT:/*",
    "/* */": "COMMENT:/* */",
    "#a\n#b": "LINE:#a\n LINE:#b",
    "@,; @,,": "LIST:@,; LIST:@,,",
    "!a;!b": "BANG:! BANG:!",
  })) {
    for (const found of [scanner.tokenize(input), [...streamed(scanner, input)]]) {
      expect(found.map(({ type, text }) => `${type}:${text}`).join(" ")).toBe(`${tokens} END:`);
    }
  }
});

test("a rule that takes the end of input can be hidden there", async () => {
  expect(await diagnosticsOf("%%\n[a-z]+(;|<<EOF>>)  ;\nif<<EOF>>  ;")).toMatchObject([
    { code: "unreachable-rule", message: expect.stringContaining('"if" at the end of input') },
  ]);
});

test.for([
  ["[-+]|(?<x>ab?){1,2}", 9, "+ - a aa aab ab aba abab"],
  ["(?i:if)😀(;|<<EOF>>)", 8, "IF😀 IF😀; If😀 If😀; iF😀 iF😀; if😀 if😀;"],
  ["(a|a|a)(b{0})*(a?){2}", 3, "a aa aaa"],
  ["[a-d]", 4, "a b c d"],
  ["[a-d]", 3, undefined],
  ["[ab][ab]|c", 4, undefined],
  ["a+", 256, undefined],
  ["(?until:a)", 256, undefined],
  ["{D60}", 256, undefined],
  ["(a{100000}){100000}", 256, undefined],
])("the texts of %s, if at most %i", ([pattern, most, texts]) => {
  const { head } = ruleOf(flex(pattern, doubling("a", 60)));
  expect(textsOf(head, most)?.sort().join(" ")).toBe(texts);
});

test.for([
  ["flex", flex('{A}{P}/{B}"{A}"', "A  {B}[{B}]\nB  b\nP  {A}\\p{L}$\nU  {B}({C}"), "BABCAPB"],
  ["jlex", java('{A}[{B}]"{A}"', 'A = {B}"{B}"\nB = b\nU = [{A}]'), "BAAB"],
  ["jflex", java("~{A}[{B}]/{C}", "A = {B}\nB = [b]"), "BABC"],
])("every reference in a %s spec is known, once", ([dialect, spec, names]) => {
  const references = referencesIn(draftSpec(spec, { dialect }).spec);
  const sorted = (list: string[]) => list.sort().join("");
  expect(sorted(references.map(({ name }) => name))).toBe(sorted([...names]));
  for (const { name, span } of references) expect(textOf(span)).toBe(`{${name}}`);
});

test.for([
  ["flex", "*a", '"*"a'],
  ["flex", "a|", 'a"|"'],
  ["flex", "a||b", 'a|"|"b'],
  ["flex", "a)", 'a")"'],
  ["flex", "(a/b)", '(a"/"b)'],
  ["flex", "[z-a]", "[z\\-a]"],
  ["flex", "[^]", "(?s:.)"],
  ["flex", "a[", "a\\["],
  ["flex", "'if'", '"if"'],
  ["flex", "[:alpha:]", "[[:alpha:]]"],
  ["flex", "[[:alhpa:]]", "[[:alpha:]]"],
  ["flex", "\\p{sc=Greak}", "\\p{sc=Greek}"],
  ["flex", "\\u1F600", "\\u{1F600}"],
  ["flex", "(?P<x>a)", "(?<x>a)"],
  ["flex", "{DIGT}", "{DIGIT}"],
  ["jlex", "{DIGT}", "{DIGIT}"],
  ["jlex", "a]", 'a"]"'],
  ["jflex", "a^", 'a"^"'],
  ["jflex", "[z-a]", "[z\\-a]"],
])("in %s, the fix for %s is %s", ([dialect, pattern, mended]) => {
  const write = (text: string) =>
    dialect === "flex" ? flex(text, "DIGIT  [0-9]") : java(text, "DIGIT = [0-9]");
  const spec = write(pattern);
  const { problems } = draftSpec(spec, { dialect });
  const [{ span, text }] = problems.find(({ code }) => code !== "unused-definition").fixes[0].edits;
  expect(spec.slice(0, span.start) + text + spec.slice(span.end)).toBe(write(mended));
});
