// A query language with any number of keywords: the shape of the largest real specs.

import { fill, inventWords, seeded } from "./random.js";

const OPERATORS = "= , . ( ) * + - / < > <= >= <> || :: ;".split(" ");

/** These mean the same to tslex, flex and JFlex. */
const OTHER_RULES = [
  ...OPERATORS.map((text) => `"${text}"  { return "${text}"; }`),
  `[A-Za-z_][A-Za-z0-9_]*  { return "name"; }`,
  `[0-9]+("."[0-9]+)?  { return "number"; }`,
  `"'"([^']|"''")*"'"  { return "string"; }`,
  `"--"[^\\n]*  { }`,
  `[ \\t\\r\\n]+  { }`,
];

const keywordsFor = (ruleCount) => inventWords(seeded(3), ruleCount - OTHER_RULES.length, [2, 3]);

export function manyRulesSpec(ruleCount) {
  const keywordRule = (word) => `"${word}"  { return "${word.toUpperCase()}"; }`;
  return ["%%", ...keywordsFor(ruleCount).map(keywordRule), ...OTHER_RULES, ""].join("\n");
}

export function manyRulesForJFlex(ruleCount) {
  return `%%\n%class Scanner\n%unicode\n%type String\n${manyRulesSpec(ruleCount)}`;
}

export function manyRulesInput(ruleCount, bytes) {
  const random = seeded(4);
  const { below, chance, pickCommon, several } = random;
  const keywords = keywordsFor(ruleCount);
  const names = inventWords(random, 3000, [1, 3]);
  const name = () => several(1, 2, () => pickCommon(names)).join("_");
  const sentence = () => several(1, 6, name).join(" ");

  function operand() {
    if (chance(15)) return `${below(10_000)}`;
    if (chance(10)) return `'${sentence()}'`;
    if (chance(15)) return `${pickCommon(keywords)}(${several(1, 3, operand).join(", ")})`;
    return several(1, 2, name).join(".");
  }
  const clause = () =>
    several(1, 4, () => pickCommon(keywords)).join(" ") +
    ` ${operand()}` +
    (chance(50) ? ` ${pickCommon(OPERATORS)} ${operand()}` : "");
  const comment = () => (chance(10) ? `-- ${sentence()}\n` : "");
  return fill(bytes, () => `${comment()}${several(1, 6, clause).join("\n  ")};\n`);
}
