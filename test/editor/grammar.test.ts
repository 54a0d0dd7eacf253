// The TextMate grammar under VS Code's own engine and its grammar of TypeScript. tslex's reader,
// which shares nothing with it, says what each stretch of a spec is.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { describe, expect, test } from "vitest";
import { draftSpec } from "../../src/analysis/draft.js";
import { textOf } from "../../src/source/source-file.js";
import { tokenMentions } from "../../src/spec/spec.js";
import { example, NAMES } from "../examples/examples.js";
import { ROOT } from "../support/command.js";
import { FLEX, JFLEX, JLEX } from "./specs.js";

const { resolve } = createRequire(import.meta.url);
const GRAMMARS = {
  "source.tslex": join(ROOT, "src/editor/tslex.tmLanguage.json"),
  "source.ts": resolve("tm-grammars/grammars/typescript.json"),
};

await oniguruma.loadWASM(readFileSync(resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => JSON.parse(readFileSync(GRAMMARS[scope], "utf8")),
}).loadGrammar("source.tslex");

/** The scopes of each UTF-16 unit, outermost first. */
function colour(text: string): string[] {
  let stack = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    const units = Array(line.length + 1).fill("");
    for (const { startIndex, endIndex, scopes } of tokens)
      units.fill(scopes.join(" "), startIndex, endIndex);
    return units;
  });
}

function disagreements(text: string, filename?: string): string[] {
  const { spec, problems } = draftSpec(text, { filename });
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  const scopes = colour(text);
  const isCode = (scope: string) => scope.includes("meta.embedded");
  const has = (name: string) => (scope: string) => scope.includes(name);
  const wrong = (what: string, spans, isRight) =>
    spans
      .filter((span) =>
        textOf(span)
          .split("")
          .some((unit, at) => /[^\s{}]/.test(unit) && !isRight(scopes[span.start + at])),
      )
      .map((span) => `not ${what}: ${textOf(span)}`);
  const definitions = [...spec.definitions.values()];
  const rules = spec.rules.filter(({ span }) => !textOf(span).startsWith("%eofval"));
  return [
    wrong(
      "code",
      [...spec.rules.map(({ action }) => action), ...Object.values(spec.code).flat()],
      (scope) => isCode(scope) || scope.includes("comment"),
    ),
    wrong(
      "a pattern",
      [...rules.map(({ span }) => span), ...definitions.map(({ text }) => text)],
      (scope) => !isCode(scope) && scope !== "source.tslex",
    ),
    wrong(
      "a definition",
      definitions.map(({ nameSpan }) => nameSpan),
      has("entity.name.function.definition"),
    ),
    wrong(
      "a condition",
      [...spec.conditions, ...spec.conditionUses].flatMap(({ span }) => span ?? []),
      has("entity.name.type.condition"),
    ),
    wrong(
      "a token",
      tokenMentions(spec).flatMap(({ isConstant, span }) => (isConstant ? span : [])),
      has("constant.token"),
    ),
  ].flat();
}

describe("agrees with the reader", () => {
  test.each(NAMES)("on the %s example", (name) => {
    expect(disagreements(example(name).spec)).toEqual([]);
  });

  test.each([
    ["a.l", FLEX],
    ["b.lex", JLEX],
    ["c.flex", JFLEX],
    ["bare.lex", '%%\na=b  return "A";\n%%\nconst b = 1;\n'],
  ])("on the corners of %s", (filename, text) => {
    expect(disagreements(text, filename)).toEqual([]);
  });
});

test.each([
  ["%token", "keyword.control.directive"],
  ["%%", "keyword.control.section"],
  ["noyywrap", "option"],
  ["a comment", "comment.block"],
  ["[:digit:]", "character-class.posix"],
  ["DIGIT}", "entity.name.function.reference"],
  ["{1,3}", "quantifier"],
  ["\\p{L}", "character-class"],
  ["<<EOF>>", "constant.language"],
  ["number>>", "support.type.primitive.ts"],
  ["private", "storage.modifier.ts"],
  ["count()", "entity.name.function.ts"],
  ["return NUMBER", "keyword.control.flow.ts"],
  ["export", "keyword.control.export.ts"],
])("%s is %s", (text, scope) => {
  expect(colour(FLEX)[FLEX.indexOf(text)]).toContain(scope);
});

test("code that is left open ends with its block or its section", () => {
  const text = "%{\nconst a = `open\n%}\nA  a\n%%\n{A}  { if (\n%%\nexport {};\n";
  const scopes = colour(text);
  expect(scopes[text.indexOf("A  a")]).toContain("entity.name.function.definition");
  expect(scopes[text.lastIndexOf("%%")]).toContain("keyword.control.section");
});
