// What `return yytext` can return, where that is few enough texts to be a type.

import type { GrammarRule } from "../grammar/grammar.js";
import { textsOf } from "../pattern/texts.js";
import type { Span } from "../source/source-file.js";
import { RESCANNING_METHODS, type Api } from "../spec/code/api.js";
import type { Destination } from "../spec/code/kept-text.js";
import type { Code, SpecCode } from "../spec/code/read-code.js";
import type { TextReturn } from "../spec/code/returns.js";
import { rulesByAction, type ResolvedSpec } from "./analysis.js";

const MOST_TEXTS = 256;
const SHORTENING: readonly Api[] = ["less", "javaPushBack", "javaLex"];

/** Each text return of an action, with its texts; undefined where they are many or not known. */
export function returnedTexts(resolved: ResolvedSpec): Map<TextReturn, string[] | undefined> {
  return new Map(
    textReturnsOf(resolved).map(({ at, texts, isMatch }) => [at, isMatch ? texts : undefined]),
  );
}

export interface ReturnedText {
  readonly at: TextReturn;
  /** What it comes to for the matches of its rules; undefined where they are many. */
  readonly texts: string[] | undefined;
  /** False where `yymore`, `yyless` or the like can make `yytext` another text than the match. */
  readonly isMatch: boolean;
}

export function textReturnsOf(resolved: ResolvedSpec): ReturnedText[] {
  const { grammar, code } = resolved;
  const sharing = rulesByAction(grammar);
  const isExtendedIn = keptTextTest(resolved);
  const endActions = new Set<Span>(grammar.endRules.map(({ written }) => written.action));
  return [...code.actions].flatMap(([span, action]) => {
    if (action.textReturns.length === 0) return [];
    const rules = sharing.get(span) ?? [];
    const isMatch =
      !rules.some(({ conditions }) => conditions.some(isExtendedIn)) &&
      !codeRunFor(action, code).some(changesText);
    const texts = endActions.has(span) ? undefined : textsOfRules(rules);
    const firsts = texts && [...new Set(texts.flatMap((text) => text.at(0) ?? []))];
    return action.textReturns.map((at) => ({
      at,
      texts: at.isFirstOnly ? firsts : texts,
      isMatch,
    }));
  });
}

/** The action, `%before`, and the members if either calls one. */
function codeRunFor(action: Code, { before, members }: SpecCode): Code[] {
  const calls = ({ thisMembers }: Code): boolean =>
    [...members.methods].some((name) => thisMembers.has(name));
  return calls(action) || calls(before) ? [action, before, members] : [action, before];
}

/** Whether a match in a condition can follow text that `yymore` has kept. */
function keptTextTest({ grammar, code }: ResolvedSpec): (condition: number) => boolean {
  const uses = (pieces: readonly Code[], ...apis: Api[]): boolean =>
    pieces.some(({ api }) => apis.some((one) => api.has(one)));
  if (uses([code.members, code.entry, code.before], "more")) return () => true;
  const rejects = uses([...code.actions.values()], "reject");
  const kept = new Set<Destination>();
  for (const { written, conditions } of [...grammar.rules, ...grammar.endRules]) {
    const action = written && code.actions.get(written.action);
    if (!action?.api.has("more")) continue;
    const [, ...others] = codeRunFor(action, code);
    const scans = RESCANNING_METHODS.some((name) => action.thisMembers.has(name));
    if (rejects || scans || uses(others, "begin", "push", "pop")) kept.add("any");
    for (const to of action.keepsTextIn)
      for (const one of to === "same" ? conditions : [to]) kept.add(one);
  }
  return (condition) => kept.has("any") || kept.has(condition);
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
