import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { range } from "../support/random.js";
import { diagnosticsOf, scannerOf } from "../support/scanner.js";

const chain = (length: number, next: (previous: string) => string) =>
  `D0  a\n${range(length)
    .map((index) => `D${index + 1}  ${next(`{D${index}}`)}\n`)
    .join("")}`;

test.for([
  ["DFA states", "", "[ab]*a[ab]{30}"],
  ["DFA states under not", "", "(?not:[ab]*a[ab]{30})"],
  ["DFA states of a reversed tail", "", "c+/[ab]{30}a[ab]*"],
  ["nested repeats", "", "((a{1000}){1000}){1000}"],
  ["large state sets", "", "(a?){5000}a{5000}"],
  ["doubling definitions", chain(40, (name) => name + name), "{D40}"],
  ["doubling choices", chain(40, (name) => `${name}|${name}`), "{D40}{-}[b]x{D40}"],
  [
    "doubling pasted definitions",
    `%option lex-compat\n${chain(40, (name) => name + name)}`,
    "{D40}",
  ],
  ["nested brackets", "", `${"(".repeat(20_000)}a${")".repeat(20_000)}`],
  ["a repeat count", "", "a{100001}"],
  ["nested code", "", `a  ${"(".repeat(20_000)}1${")".repeat(20_000)}`],
])("%s: the error is on the rule to blame", async ([, definitions, pattern]) => {
  const spec = `${definitions}%%\n[a-z]+x  ;\n${pattern}  ;\n[0-9]{1,50}  ;`;
  const errors = (await diagnosticsOf(spec)).filter(({ severity }) => severity === "error");
  expect(errors).toMatchObject([{ code: "limit", line: definitions.split("\n").length + 2 }]);
});

test("an automaton of over 25,000 states compiles and scans", async () => {
  const spec = '%%\n[ab]*a[ab]{14}  return "A";\n[ab]  return "X";';
  expect((await compile(spec, { format: false })).stats.minStates).toBeGreaterThan(25_000);
  const tokens = (await scannerOf(spec)).tokenize(`${"ab".repeat(50)}${"b".repeat(15)}`);
  expect(tokens.map(({ text }) => text.length)).toEqual([113, 1, 1]);
});

test("maxStates moves the limit either way", async () => {
  expect(await diagnosticsOf("%%\na{50}  ;", { maxStates: 50 })).toMatchObject([{ code: "limit" }]);
  expect(await diagnosticsOf("%%\na{50}  ;", { maxStates: 51 })).toEqual([]);
  expect(await diagnosticsOf("%%\n[ab]*a[ab]{16}  ;")).toMatchObject([{ code: "limit" }]);
  expect(await diagnosticsOf("%%\n[ab]*a[ab]{16}  ;", { maxStates: 200_000 })).toEqual([]);
});

test.for([
  ["a chain of definitions", `${chain(20_000, (name) => `${name}a`)}%%\n{D20000}`, 20_001],
  [
    "a circle of definitions",
    `${chain(5_000, (name) => `a${name}`).replace("D0  a", "D0  a{D5000}?")}%%\n{D5000}`,
    10_002,
  ],
  ["stacked operators", `%%\na${"+".repeat(30_000)}`, 7],
  ["the deepest brackets allowed", `%%\n${"(a".repeat(1_000)}${")".repeat(1_000)}`, 1_000],
])("%s overflows no stack", async ([, spec, length]) => {
  const { tokenize } = await scannerOf(`${spec}  return "A";`);
  expect(tokenize("a".repeat(length)).map(({ end }) => end)).toEqual([length]);
});

test("code too deep for Prettier is left unformatted", async () => {
  const action = range(1000)
    .map((length) => `if (yyleng === ${length}) return ${length};`)
    .join(" else ");
  const { tokenize } = await scannerOf(`%%\na+  { ${action} }`, { format: true });
  expect(tokenize("aaa")[0].type).toBe(3);
});
