// What each rule does: which actions are only a table entry, which become methods, and what
// scanning ahead may assume of them.

import type { Analysis } from "../../lint/analysis.js";
import { returnedTexts } from "../../lint/returned-texts.js";
import { lineLabel, patternLabel } from "../../grammar/grammar.js";
import { textOf, type Span } from "../../source/source-file.js";
import { STEERING } from "../../spec/code/api.js";
import { lexerCode, type Code, type SpecCode } from "../../spec/code/read-code.js";
import type { TokenLiteral } from "../../spec/code/returns.js";
import type { Rule, Spec } from "../../spec/spec.js";
import { ruleNumber } from "../backends/numbering.js";
import type { Embedding } from "./embedding.js";
import { captureLines } from "./captures.js";
import { rewriter, type RewriteOptions } from "./rewrite.js";
import { textValuedTypes } from "./value-uses.js";
import type { Sequel } from "../backends/table.js";

/** A rule under its number in the generated code. Those for `<<EOF>>` come last. */
export interface NumberedRule {
  readonly number: number;
  readonly written: Rule | undefined;
  readonly isEndRule: boolean;
  /** Undefined for the default rule, which echoes. */
  readonly code: Code | undefined;
  /** Set where running the action is nothing but returning this. */
  readonly constant: TokenLiteral | undefined;
  readonly doesNothing: boolean;
  readonly comment: string;
}

export interface ActionView {
  readonly name: string;
  readonly comments: string[];
  readonly rules: number[];
  readonly body: string;
  readonly suspends: boolean;
}

export function numberRules(analysis: Analysis): NumberedRule[] {
  const { spec, code, grammar } = analysis;
  const hasBefore = code.before.blocks.length > 0;
  const typed = new Set<TokenLiteral>(
    spec.tokens.flatMap((token) => (token.valueType ? token.name : [])),
  );
  const textValued = textValuedTypes(analysis);
  const constantOf = ({ shortcut, returnsTextAs }: Code): TokenLiteral | undefined => {
    if (returnsTextAs !== undefined && textValued.has(returnsTextAs)) return returnsTextAs;
    return typeof shortcut === "object" && !typed.has(shortcut.returns)
      ? shortcut.returns
      : undefined;
  };
  return [...grammar.rules, ...grammar.endRules].map(({ written }, index) => {
    const isEndRule = index >= grammar.rules.length;
    const action = written && code.actions.get(written.action);
    const line = written && lineLabel(written.span, spec).replace("line", "Line");
    return {
      number: ruleNumber(index),
      written,
      isEndRule,
      code: action,
      constant: action && (isEndRule || !hasBefore) ? constantOf(action) : undefined,
      doesNothing: action?.shortcut === "skip",
      comment: written ? `${line}: ${patternLabel(written, 80)}` : "The default rule",
    };
  });
}

/** One method for each action that has to run, however many rules share it. */
export function actionViews(
  rules: readonly NumberedRule[],
  analysis: Analysis,
  embedding: Embedding,
): ActionView[] {
  const { spec, grammar, groupFinders } = analysis;
  const texts = spec.tokens.length > 0 ? returnedTexts(analysis) : undefined;
  // The text of a token that `yymore` builds in a stream is costly to read; its length is not.
  const avoidsText =
    spec.options.stream && lexerCode(analysis.code).some(({ api }) => api.has("more"));
  const views = new Map<Code | undefined, ActionView>();
  for (const { number, code, constant, doesNothing, comment } of rules) {
    if (constant !== undefined || doesNothing) continue;
    const suspends = spec.options.stream && code?.api.has("input") === true;
    const body = (own: Code): string => {
      const sharing =
        own.api.has("groups") || own.api.has("spans")
          ? rules.filter((rule) => rule.code === own)
          : [];
      const opening = captureLines(
        own,
        groupFinders.wanted.get(number - 1) ?? [],
        sharing.map((rule) => grammar.rules.at(rule.number - 1)),
      );
      const options = { suspends, valueType: onlyValueType(own, spec), texts, avoidsText };
      return embedBody(own, opening, options, embedding);
    };
    const view = views.get(code) ?? {
      name: `yyAction${number}`,
      comments: [],
      rules: [],
      body: code ? body(code) : "{\nthis.yyEcho();\n}",
      suspends,
    };
    view.comments.push(comment);
    view.rules.push(number);
    views.set(code, view);
  }
  return [...views.values()];
}

function embedBody(
  code: Code,
  opening: readonly string[],
  options: RewriteOptions,
  embedding: Embedding,
): string {
  const body = embedding.add(rewriter(code, { ...options, isAction: true })(code.blocks[0]));
  const hasAlias = code.mentions.some(({ aliasAt }) => aliasAt);
  if (code.isBlock && !hasAlias && opening.length === 0) return body;
  const lines = opening.map((text) => embedding.add([{ text }]));
  return `{\n    ${[...lines, body].join("\n    ")}\n  }`;
}

/** The type of the values of the tokens that `code` returns, where `yylval` has more than that. */
function onlyValueType(code: Code, { tokens }: Spec): Span | undefined {
  const setsValue = code.mentions.some(({ api }) => api === "value");
  if (!setsValue || code.returnsOthers) return undefined;
  const typesOf = (declared: Spec["tokens"]): Map<string, Span> =>
    new Map(
      declared.flatMap(({ valueType: type }) => (type ? [[textOf(type), type] as const] : [])),
    );
  const returned = typesOf(tokens.filter(({ name }) => code.returned.includes(name)));
  return returned.size === 1 && typesOf(tokens).size > 1 ? [...returned.values()][0] : undefined;
}

/** A guess here costs time if it is wrong, never tokens: the scanner checks each as it goes. */
export function sequelsOf(rules: readonly NumberedRule[], analysis: Analysis): Sequel[] {
  const { spec, code: all, automata, canReject } = analysis;
  const runsAlways = all.before.blocks.length > 0 || spec.options.debug;
  return rules
    .filter(({ isEndRule }) => !isEndRule)
    .map(({ code, doesNothing }, rule) => {
      const isSkipped = doesNothing && !runsAlways;
      if (automata.cuts.has(rule) || canReject(rule)) return { then: "give-up", isSkipped };
      if (maySteer(all.before, all)) return { then: "stop", isSkipped };
      if (code === undefined || !maySteer(code, all)) return { then: "continue", isSkipped };
      const condition = certainCondition(code);
      return { then: condition === undefined ? "stop" : "continue", condition, isSkipped };
    });
}

function steers(code: Code): boolean {
  return [...code.api].some((api) => STEERING.has(api));
}

export function maySteer(code: Code, { members }: SpecCode): boolean {
  const callsMember = [...code.properties].some((name) => members.methods.has(name));
  return steers(code) || (callsMember && steers(members));
}

function certainCondition({ mentions }: Code): number | undefined {
  const [only, ...more] = mentions.filter(({ api }) => STEERING.has(api));
  return only?.isUnconditional && more.length === 0 ? only.condition : undefined;
}

/** The rules that a run-time message may have to name: any that could fail to advance. */
export function stallingRules(rules: readonly NumberedRule[], analysis: Analysis): NumberedRule[] {
  const { code: all, grammar } = analysis;
  const givesBack = (code: Code | undefined): boolean =>
    (["less", "unput", "javaPushBack"] as const).some((api) => code?.api.has(api));
  const anyGivesBack = [all.members, all.before, all.entry].some(givesBack);
  return rules.filter(({ number, code, isEndRule, constant, doesNothing }) => {
    const runsCode = constant === undefined && !doesNothing;
    if (isEndRule) return runsCode;
    const { head, tail } = grammar.rules[number - 1];
    return (
      (tail && head.mayBeEmpty) ||
      givesBack(code) ||
      (anyGivesBack && (runsCode || givesBack(all.before)))
    );
  });
}
