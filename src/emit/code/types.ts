// The types that the generated module declares.

import type { Analysis } from "../../lint/analysis.js";
import { textOf, type Span } from "../../source/source-file.js";
import type { TokenLiteral } from "../../spec/code/returns.js";
import { declaredTokens, indentTokens, type Spec } from "../../spec/spec.js";
import type { Embedding } from "./embedding.js";

/** On a union of over 1,000 object types, `a ? token : b` and the like are the error TS2590. */
const MOST_TOKEN_MEMBERS = 990;

export interface TypesView {
  readonly tokenType: string;
  readonly state: string;
  /** Of `lexer.value`, and of `yylval`. */
  readonly value: string;
  readonly yylval: string;
  /** Of a token's `value`, where its type does not declare one. */
  readonly tokenValue: string;
  readonly extra: string;
  readonly isDeclared: boolean;
  /** The members of `Token`, where there are too many types for each to have its own. */
  readonly tokenGroups: string | undefined;
  readonly values: { key: string; type: string }[];
}

/** Every token type there is, where the spec's text shows them all. */
export function knownTokenTypes({ spec, code }: Analysis): TokenLiteral[] | undefined {
  const declared = declaredTokens(spec).map(({ name }) => name);
  if (spec.tokens.length > 0) return declared;
  const returning = [code.entry, code.before, ...code.actions.values()];
  const isOpen =
    typeof spec.tokenType === "object" ||
    returning.some((piece) => piece.returnsOthers) ||
    (code.members.api.has("emit") && code.members.returnsOthers);
  if (isOpen) return undefined;
  const given = returning.flatMap(({ returned, emitted }) => [...returned, ...emitted]);
  return [...new Set([...given, ...code.members.emitted, ...declared])];
}

export function literal(value: TokenLiteral): string {
  return JSON.stringify(value);
}

export function typesView(analysis: Analysis, hasValues: boolean, embedding: Embedding): TypesView {
  const { spec, code } = analysis;
  const embed = (span: Span): string => embedding.add([{ text: textOf(span), span }]);
  const known = knownTokenTypes(analysis);
  const given = typeof spec.tokenType === "object" ? embed(spec.tokenType) : spec.tokenType;
  const values = spec.tokens.flatMap(({ name, valueType }) =>
    valueType ? { key: literal(name), type: embed(valueType) } : [],
  );
  const added = given ? indentTokens(spec).map(({ name }) => literal(name)) : [];
  const isDeclared = spec.tokens.length > 0;
  const yylval = values.length > 0 ? "yyValues[keyof yyValues]" : "unknown";
  return {
    tokenType: known
      ? known.map(literal).join(" | ") || "never"
      : [given ?? "string | number", ...added].join(" | "),
    state: spec.conditions.map(({ name }) => literal(name)).join(" | "),
    value: values.length > 0 ? `string | ${yylval}` : hasValues ? "unknown" : "string",
    yylval,
    tokenValue: hasValues && !isDeclared ? "unknown" : "string",
    extra: code.extraType ? `(${embed(code.extraType)}) | undefined` : "unknown",
    isDeclared,
    tokenGroups: isDeclared ? tokenGroups(spec) : undefined,
    values,
  };
}

/** Types that declare a value keep apart as far as they can, and the others are one group. */
function tokenGroups(spec: Spec): string | undefined {
  const tokens = declaredTokens(spec);
  if (tokens.length <= MOST_TOKEN_MEMBERS) return undefined;
  const valued = tokens.flatMap(({ name, valueType }) => (valueType ? { name, valueType } : []));
  const byKey = new Map<string, string[]>();
  for (const { name, valueType } of valued) {
    const key = valued.length < MOST_TOKEN_MEMBERS ? name : textOf(valueType);
    if (!byKey.get(key)?.push(literal(name))) byKey.set(key, [literal(name)]);
  }
  const groups = [...byKey.values()];
  const surplus = groups.splice(MOST_TOKEN_MEMBERS).flat();
  const plain = valued.length > 0 ? "Exclude<TokenType, keyof yyValues>" : "TokenType";
  return [...groups, surplus, valued.length < tokens.length ? [plain] : []]
    .filter((names) => names.length > 0)
    .map((names) => `yyTokenGroup<${names.join(" | ")}>`)
    .join(" | ");
}
