// The types that the generated module declares.

import type { Analysis } from "../../lint/analysis.js";
import { textOf, type Span } from "../../source/source-file.js";
import type { TokenLiteral } from "../../spec/code/returns.js";
import type { Embedding } from "./embedding.js";

export interface TypesView {
  readonly tokenType: string;
  readonly state: string;
  /** Of `lexer.value`, and of `yylval`. */
  readonly value: string;
  readonly yylval: string;
  readonly extra: string;
  readonly isDeclared: boolean;
  readonly values: { key: string; type: string }[];
}

/** Every token type there is, where the spec's text shows them all. */
export function knownTokenTypes({ spec, code }: Analysis): TokenLiteral[] | undefined {
  if (spec.tokens.length > 0) return spec.tokens.map(({ name }) => name);
  const pieces = [code.entry, code.before, ...code.actions.values()];
  const isWritten = typeof spec.tokenType === "object";
  if (isWritten || pieces.some((piece) => piece.returnsOthers)) return undefined;
  return [...new Set(pieces.flatMap((piece) => piece.returned))];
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
  const isDeclared = spec.tokens.length > 0;
  const yylval = values.length > 0 ? "yyValues[keyof yyValues]" : "unknown";
  return {
    tokenType: known ? known.map(literal).join(" | ") || "never" : (given ?? "string | number"),
    state: spec.conditions.map(({ name }) => literal(name)).join(" | "),
    value: values.length > 0 ? `string | ${yylval}` : hasValues ? "unknown" : "string",
    yylval,
    extra: code.extraType ? `(${embed(code.extraType)}) | undefined` : "unknown",
    isDeclared,
    values,
  };
}
