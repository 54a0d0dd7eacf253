// The token types that directives name, against those that the spec's code gives.

import { addingLine, suggesting } from "../source/fixes.js";
import type { Problems } from "../source/problems.js";
import { textOf, type Span } from "../source/source-file.js";
import { count, quoteSource, visible } from "../source/wording.js";
import { lexerCode } from "../spec/code/read-code.js";
import { declaredTokens, indentTokens, type Spec, type TokenDeclaration } from "../spec/spec.js";
import type { ResolvedSpec } from "./analysis.js";
import { returnedTexts, textReturnsOf } from "./returned-texts.js";

export function lintTokens(resolved: ResolvedSpec, problems: Problems): void {
  const { spec, code } = resolved;
  const declared = declaredTokens(spec);
  if (declared.length === 0) return;
  const texts = returnedTexts(resolved);
  const names = new Set(declared.map(({ name }) => name));
  for (const [{ span }, returned = []] of spec.tokens.length > 0 ? texts : []) {
    warnOfUndeclaredTexts(
      returned.filter((text) => !names.has(text)),
      span,
      spec,
      problems,
    );
  }

  for (const { at, texts, isMatch } of spec.tokens.length > 0 ? textReturnsOf(resolved) : []) {
    if (isMatch || texts === undefined) continue;
    const message =
      "`yymore`, `yyless` or a nested scan can make this another text than the match, so its type " +
      "is `string`; return the token's name, or add `as TokenType`";
    problems.warning("undeclared-token", at.span, message);
  }

  const pieces = [code.module, ...lexerCode(code)];
  const given = new Set([
    ...pieces.flatMap(({ returned, emitted }) => [...returned, ...emitted].map(String)),
    ...[...texts.values()].flatMap((returned) => returned ?? []),
    // The scanner makes all of these but the first by itself.
    ...indentTokens(spec)
      .slice(1)
      .map(({ name }) => name),
  ]);
  const mentioned = new Set(
    pieces.flatMap(({ constants, strings }) => [...constants.map(({ name }) => name), ...strings]),
  );
  // An action that works out its type as it runs might return any of them.
  const isAllKnown = pieces.every(
    ({ computesTypes, textReturns }) =>
      !computesTypes && textReturns.every((one) => texts.get(one)),
  );
  const listed = new Set(spec.tokens.map(({ name }) => name));
  // What a name that nothing gives may be a slip for: a type that `%token` has, or that lacks a declaration.
  const meant = [
    ...listed,
    ...[...given, ...pieces.flatMap(({ undeclaredTokens }) => undeclaredTokens.map(textOf))].filter(
      (name) => !names.has(name),
    ),
  ];
  for (const token of declared) {
    if (given.has(token.name) || mentioned.has(token.name)) continue;
    if (!listed.has(token.name)) {
      const isMember =
        token.isConstant && pieces.some(({ properties }) => properties.has(token.name));
      if (isMember && !isAllKnown) warnOfNamesake(token, problems);
      else if (isUnknown(token, meant, isAllKnown, spec, problems)) continue;
    }
    if (!isAllKnown) continue;
    const message = `no action returns ${quoteSource(token.name)}; add a rule for it, or remove it`;
    problems.warning("unused-token", token.span, message);
  }
}

/** Reports a name in a directive that neither `%token` nor the code has, if that is plainly a slip. */
function isUnknown(
  { name, span, isConstant }: TokenDeclaration,
  meant: readonly string[],
  isAllKnown: boolean,
  spec: Spec,
  problems: Problems,
): boolean {
  const message = `${quoteSource(textOf(span))} is no token type of this spec`;
  const advice = suggesting(message, span, meant, name);
  // Short names are close to each other by chance.
  if (advice && (!isAllKnown || name.length < 4)) problems.warning("unused-token", span, advice);
  else if (advice) problems.error("undefined-name", span, advice);
  else if (isAllKnown && !isConstant && spec.tokens.length > 0) {
    const mend = `${message}; add it to \`%token\` and return it from a rule, or remove it`;
    problems.error("undefined-name", span, mend);
  } else return false;
  return true;
}

/** For `%trivia COMMENT` where actions return `Kind.COMMENT`, which may well be a number. */
function warnOfNamesake({ name, span }: TokenDeclaration, problems: Problems): void {
  const message =
    `this names the string ${quoteSource(quoteToken(name))}, and the code has only a property of that ` +
    "name; return the string, or write the property's value here, in quotes";
  problems.warning("ignored-directive", span, message);
}

function warnOfUndeclaredTexts(
  texts: readonly string[],
  span: Span,
  spec: Spec,
  problems: Problems,
): void {
  if (texts.length === 0) return;
  const line = tokenLine(texts.map(quoteToken));
  const message = `this can return ${count(texts.length, "text")} that \`%token\` lacks; add \`${line}\``;
  problems.warning("undeclared-token", span, addingLine(message, spec.rulesMarker, line));
}

export function tokenLine(written: readonly string[]): string {
  return `%token ${written.join(" ")}`;
}

export function quoteToken(text: string): string {
  return visible(JSON.stringify(text));
}
