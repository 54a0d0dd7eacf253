import { expect, test } from "vitest";
import { marksOf } from "../support/problems.js";

const marks = (rules: string) => marksOf(`%indent NL IN OUT\n%%\n\\n  return NL;\n${rules}`);

test.for([
  ["\\s+", ";"],
  ["[ \\n]+", 'return "SPACE";'],
  ["\\n\\n+", ";"],
])("%s takes line ends from %%indent", ([pattern, action]) => {
  expect(marks(`${pattern}  ${action}`)).toEqual([`warning lost-line-end ${pattern}`]);
});

test.for([
  "[ \\t]+  ;",
  "\\\\\\n  ;",
  "\\n\\s+  return NL;",
  "\\s+  { if (yytext.includes('\\n')) return NL; }",
  '" "+/\\n  ;',
])("%s does not", (rule) => {
  expect(marks(rule)).toEqual([]);
});

test("a start condition that gives no line ends may skip them", () => {
  expect(marksOf("%indent NL IN OUT\n%x S\n%%\n\\n  return NL;\na  BEGIN(S);\n<S>\\s+  ;")).toEqual(
    [],
  );
});
