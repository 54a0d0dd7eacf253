import { expect, test } from "vitest";
import { analyze } from "../../src/analysis/analyze.js";
import { hasUnboundedBackUp } from "../../src/automata/dfa.js";

test.for([
  ["abc", false],
  ["a+", false],
  ["a+b", true],
  ['"/*"(?until:"*/")', true],
  ['"/*"(?until:"*/"|<<EOF>>)', false],
  ["'[^']*('|<<EOF>>)", false],
  ["'[^'\\n]*('|<<EOF>>)", true],
  ["'([^'\\\\]|\\\\(?s:.))*('|<<EOF>>)", true],
  ["'([^'\\\\]|\\\\(?s:.))*('|\\\\?<<EOF>>)", false],
])("whether %s can back up without bound", ([pattern, expected]) => {
  const { analysis } = analyze(`%%\n${pattern}  ;`, {});
  expect(hasUnboundedBackUp(analysis.automata.minimal)).toBe(expected);
});
