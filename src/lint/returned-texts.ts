// What `return yytext` can return, where that is few enough texts to be a type.

import type { GrammarRule } from "../grammar/grammar.js";
import { textsOf } from "../pattern/texts.js";
import type { Span } from "../source/source-file.js";
import { RESCANNING_METHODS, type Api } from "../spec/code/api.js";
import { lexerCode, type Code } from "../spec/code/read-code.js";
import type { TextReturn } from "../spec/code/returns.js";
import { rulesByAction, type ResolvedSpec } from "./analysis.js";

const MOST_TEXTS = 256;
const SHORTENING: readonly Api[] = ["less", "javaPushBack", "javaLex"];

/** Each text return of an action, with its texts; undefined where they are many or not known. */
export function returnedTexts({
  grammar,
  code,
}: ResolvedSpec): Map<TextReturn, string[] | undefined> {
  const sharing = rulesByAction(grammar);
  const mayBeExtended = lexerCode(code).some(({ api }) => api.has("more"));
  const endActions = new Set<Span>(grammar.endRules.map(({ written }) => written.action));
  const found = new Map<TextReturn, string[] | undefined>();
  for (const [span, action] of code.actions) {
    if (action.textReturns.length === 0) continue;
    const running = [action, code.before];
    const callsMember = running.some(({ thisMembers }) =>
      [...code.members.methods].some((name) => thisMembers.has(name)),
    );
    const isMatch =
      !mayBeExtended &&
      !endActions.has(span) &&
      !running.concat(callsMember ? code.members : []).some(changesText);
    const texts = isMatch ? textsOfRules(sharing.get(span) ?? []) : undefined;
    for (const one of action.textReturns) {
      found.set(
        one,
        texts && one.isFirstOnly ? [...new Set(texts.flatMap((text) => text.at(0) ?? []))] : texts,
      );
    }
  }
  return found;
}

function changesText({ api, thisMembers }: Code): boolean {
  return (
    SHORTENING.some((one) => api.has(one)) ||
    RESCANNING_METHODS.some((name) => thisMembers.has(name))
  );
}

function textsOfRules(rules: readonly GrammarRule[]): string[] | undefined {
  const all = new Set<string>();
  for (const { writtenHead, tail } of rules) {
    const texts = textsOf(writtenHead, MOST_TEXTS + 1)?.filter((text) => text !== "" || tail);
    if (texts === undefined || texts.length > MOST_TEXTS) return undefined;
    for (const text of texts) all.add(text);
  }
  return [...all];
}
