// What a spec's code makes of `yylval` beyond giving it to its own token.

import type * as Ast from "@babel/types";
import type { Analysis } from "../../lint/analysis.js";
import { textOf } from "../../source/source-file.js";
import { RESCANNING_METHODS } from "../../spec/code/api.js";
import {
  lexerCode,
  readsProperty,
  reparser,
  type Code,
  type Reparse,
} from "../../spec/code/read-code.js";
import type { TokenLiteral } from "../../spec/code/returns.js";
import { outsideCasts } from "../../spec/code/sites.js";
import { surveyCode, type Site } from "../../spec/code/survey.js";

/** Whether some code may see what an earlier action has left in `yylval`. */
export function readsLeftValue({ spec, code }: Analysis): boolean {
  const parse = reparser(spec, code);
  return (
    readsProperty(code, "yylval") ||
    lexerCode(code).some((piece) => readsEarlierValue(piece, parse))
  );
}

/**
 * The types for which `{ yylval = yytext; return TYPE; }` need not run, since a token's value is its
 * text unless it is given one. There are none if other code could tell the difference.
 */
export function textValuedTypes(analysis: Analysis): Set<TokenLiteral> {
  const { spec, code } = analysis;
  const valueTypes = new Map<TokenLiteral, string>(
    spec.tokens.flatMap(({ name, valueType }) => (valueType ? [[name, textOf(valueType)]] : [])),
  );
  const candidates = [...code.actions.values()]
    .flatMap(({ returnsTextAs }) => returnsTextAs ?? [])
    // With any other type, the compiler has to see the assignment.
    .filter((type) => spec.tokens.length === 0 || valueTypes.get(type) === "string");
  const passesValueOn = ({ api, computesTypes, returned }: Code): boolean =>
    !api.has("value") && (computesTypes || returned.some((type) => valueTypes.has(type)));
  const isUnseen =
    candidates.length > 0 &&
    !readsProperty(code, ...RESCANNING_METHODS) &&
    !(valueTypes.size > 0 && [...code.actions.values()].some(passesValueOn)) &&
    !readsLeftValue(analysis);
  return new Set(isUnseen ? candidates : []);
}

/** Whether the code may read `yylval` before it has set it. */
function readsEarlierValue(piece: Code, parse: Reparse): boolean {
  if (!piece.api.has("value")) return false;
  const parsed = parse(piece);
  const sites = surveyCode(parsed).freeNames.flatMap(({ name, site }) =>
    name === "yylval" ? outsideCasts(site) : [],
  );
  const isSet = ({ key, parent }: Site): boolean =>
    key === "left" && parent?.node.type === "AssignmentExpression" && parent.node.operator === "=";
  const settings = sites.filter(isSet).flatMap(({ parent }) => parent?.parent ?? []);
  const follows = (site: Site | undefined, setting: Site): boolean => {
    while (site && site.parent !== setting.parent) site = site.parent;
    const holder: Ast.Node | undefined = setting.parent?.node;
    const isInOrder = holder === undefined || holder.type === "BlockStatement";
    return isInOrder && (site?.node.start ?? -1) > (setting.node.start ?? 0);
  };
  const statements = settings.filter(({ node }) => node.type === "ExpressionStatement");
  return sites.some((site) => !isSet(site) && !statements.some((one) => follows(site, one)));
}
