// For templates/rules.hbs: what the run-time has to know of the rules and the token types.

import { ruleLabel } from "../../grammar/grammar.js";
import type { Analysis } from "../../lint/analysis.js";
import { declaredTokens, type Spec, type TokenDeclaration } from "../../spec/spec.js";
import { arrayTypeFor } from "../backends/packing.js";
import type { NumberedRule } from "../code/actions.js";
import { knownTokenTypes, literal } from "../code/types.js";

/** `named` are the rules that a message at run time may have to name. */
export function rulesView(
  analysis: Analysis,
  rules: readonly NumberedRule[],
  named: readonly NumberedRule[],
): Record<string, unknown> {
  const { spec, grammar } = analysis;
  const known = knownTokenTypes(analysis);
  const lastPatternRule = grammar.rules.length;
  const endRuleIn = (condition: number): number =>
    grammar.endRules.findIndex(({ conditions }) => conditions.includes(condition));
  return {
    conditionNames: spec.conditions.map(({ name }) => literal(name)).join(", "),
    initialCondition: spec.options.initial,
    constants: rules.map(({ comment, constant }) => ({
      comment,
      literal: constant === undefined ? "undefined" : literal(constant),
    })),
    knownTypes: known ? `[${known.map((type) => literal(String(type))).join(", ")}]` : "undefined",
    kindArrayType: known ? arrayTypeFor(rules.length + known.length + 1) : "Int32Array",
    typeTests: typeTests(spec),
    layoutTypes: layoutTypes(spec),
    lastPatternRule,
    endRules: {
      byCondition: spec.conditions
        .map((_, condition) => endRuleIn(condition))
        .map((index) => (index < 0 ? 0 : lastPatternRule + index + 1))
        .join(", "),
      repeating: rules
        .flatMap(({ isEndRule, code, number }) => (isEndRule && code?.canEndScan ? number : []))
        .join(", "),
    },
    ruleNames: named.map(({ number, written }) => ({
      number,
      literal: literal(ruleLabel(written, spec)),
    })),
    lineEnds: grammar.lineEnds
      .flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at))
      .join(", "),
  };
}

/** Functions that answer one question about a token's type. */
function typeTests(spec: Spec): object[] {
  const test = (
    name: string,
    otherwise: boolean | number,
    ...answers: [answer: boolean | number, tokens: readonly TokenDeclaration[]][]
  ): object => ({
    name,
    result: typeof otherwise,
    otherwise: String(otherwise),
    answers: answers
      .filter(([, tokens]) => tokens.length > 0)
      .map(([answer, tokens]) => ({
        answer: String(answer),
        types: [...new Set(tokens.map((token) => literal(token.name)))],
      })),
  });
  const [openers, closers] = [0, 1].map((side) => spec.brackets.map((pair) => pair[side]));
  return [
    test("yyHasTypedValue", false, [true, declaredTokens(spec).filter((one) => one.valueType)]),
    test("yyIsTrivia", false, [true, spec.trivia]),
    test("yyBracketStep", 0, [1, openers], [-1, closers]),
  ];
}

function layoutTypes({ indent }: Spec): { name: string; literal: string; type: string }[] {
  if (indent === undefined) return [];
  const named = (
    name: string,
    token: TokenDeclaration | undefined,
    type = "TokenType",
  ): ReturnType<typeof layoutTypes>[number] => ({
    name,
    literal: token ? literal(token.name) : "undefined",
    type,
  });
  return [
    named("yyNewline", indent.newline),
    named("yyIndent", indent.indent),
    named("yyDedent", indent.dedent),
    named("yyBlank", indent.blank, "TokenType | undefined"),
  ];
}
