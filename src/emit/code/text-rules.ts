// `[-+*/] return yytext;` is four rules that each return a constant, and runs fastest as those.

import { unlimitedBudget } from "../../automata/budget.js";
import { buildGroupFinders } from "../../automata/groups/finders.js";
import { buildAutomata } from "../../automata/scanner-automata.js";
import type { GrammarRule } from "../../grammar/grammar.js";
import type { Analysis } from "../../lint/analysis.js";
import { returnedTexts } from "../../lint/returned-texts.js";
import { charsOf } from "../../pattern/char-set.js";
import { oneOf, sequence } from "../../pattern/regex.js";
import { textsOf } from "../../pattern/texts.js";
import type { Code } from "../../spec/code/read-code.js";
import { declaredTokens } from "../../spec/spec.js";

export function withTextsAsRules(analysis: Analysis): Analysis {
  const { spec, code, grammar, canReject } = analysis;
  if (spec.tokens.length === 0 || code.before.blocks.length > 0) return analysis;
  const known = returnedTexts(analysis);
  const plain = new Set(
    declaredTokens(spec).flatMap((token) => (token.valueType ? [] : token.name)),
  );
  const actions = new Map(code.actions);

  const split = (rule: GrammarRule): GrammarRule[] => {
    const { written, head } = rule;
    const action = written && code.actions.get(written.action);
    if (!written || !action?.isTextReturn || rule.tail || head.hasEnd) return [rule];
    const [returned] = action.textReturns;
    if (!known.get(returned)?.every((type) => plain.has(type))) return [rule];
    return (textsOf(head, Infinity) ?? []).filter(Boolean).map((text) => {
      const own = { ...written, action: { ...written.action } };
      const constant: Code = {
        ...action,
        shortcut: { returns: returned.isFirstOnly ? text[0] : text },
      };
      actions.set(own.action, constant);
      const ownHead = sequence([...text].map((character) => oneOf(charsOf(character))));
      return { ...rule, written: own, head: ownHead, writtenHead: ownHead, groups: [] };
    });
  };
  const parts = grammar.rules.map(split);
  if (parts.every(([first], index) => first === grammar.rules[index])) return analysis;

  const rules = parts.flat();
  const before = parts.flatMap((part, index) => part.map(() => index));
  const wanted = new Map(
    before.flatMap((old, index) => {
      const names = analysis.groupFinders.wanted.get(old);
      return names ? [[index, names] as const] : [];
    }),
  );
  const splitGrammar = { ...grammar, rules };
  const splitCanReject = (rule: number): boolean => canReject(before[rule]);
  return {
    spec,
    code: { ...code, actions },
    grammar: splitGrammar,
    canReject: splitCanReject,
    automata: buildAutomata(splitGrammar, splitCanReject, unlimitedBudget()),
    groupFinders: buildGroupFinders(rules, wanted, unlimitedBudget()),
  };
}
