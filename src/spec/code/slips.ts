// Code that is valid TypeScript but can hardly be what its author meant.

import type * as Ast from "@babel/types";
import { holds, lineText, positionOf, textOf, type Span } from "../../source/source-file.js";
import { didYouMean, quoteSource } from "../../source/wording.js";
import { apiNames, SEEKING_METHODS } from "./api.js";
import { foreignNameFault } from "./foreign.js";
import { isAssigned, type CodePlace, type Mentions, type NameContext } from "./mentions.js";
import type { ParsedCode } from "./parse.js";
import type { Returns } from "./returns.js";
import type { Survey } from "./survey.js";

export interface ReadPiece {
  readonly parsed: ParsedCode;
  readonly survey: Survey;
  readonly mentions: Mentions;
  readonly returns: Returns;
}

export function reportSlips(piece: ReadPiece, place: CodePlace, context: NameContext): void {
  warnOfUndeclaredTokens(piece, context);
  if (place === "module") return refuseEarlyScanning(piece, context);
  warnOfNumberedConditions(piece, context);
  refuseBisonUnion(piece, context);
  warnOfUnknownNames(piece, context);
  warnOfSeeking(piece, context);
  if (place === "members") return;
  warnOfIdleStatements(piece, context);
  warnOfLostValue(piece, context);
}

function warnOfUndeclaredTokens(
  { parsed, survey, mentions, returns }: ReadPiece,
  { spec, outerNames, problems }: NameContext,
): void {
  const declared = spec.tokens.map((token) => token.name);
  const warn = (name: string, span: Span, written: string): void => {
    const hint =
      didYouMean(name, declared) || `; declare it with ${quoteSource(`%token ${written}`)}`;
    const message = `${quoteSource(written)} is no declared token${hint}`;
    problems.warning("undeclared-token", span, message);
  };
  for (const { value, span } of declared.length > 0 ? returns.literals : []) {
    if (typeof value === "number" || !declared.includes(value))
      warn(String(value), span, textOf(span));
  }
  for (const { name, site } of survey.freeNames) {
    const isKnown = outerNames.has(name) || mentions.api.some(({ span }) => textOf(span) === name);
    if (!isKnown && returns.others.includes(site.node)) warn(name, parsed.spanOf(site.node), name);
  }
}

/** Only names with a likely mend: any other may be a global of the scanner's host. */
function warnOfUnknownNames(
  { parsed, survey, mentions, returns }: ReadPiece,
  { spec, outerNames, memberNames, problems }: NameContext,
): void {
  const api = apiNames(spec.dialect);
  for (const { name, site } of survey.freeNames) {
    const isKnown = outerNames.has(name) || api.has(name) || mentions.constantNodes.has(site.node);
    if (isKnown || name in globalThis || returns.others.includes(site.node)) continue;
    const span = parsed.spanOf(site.node);
    if (foreignNameFault(name, span)) continue;
    const hint = memberNames.has(name)
      ? `; write ${quoteSource(`this.${name}`)} for the member`
      : /^yy/i.test(name) && didYouMean(name, api.keys());
    if (hint) problems.warning("unknown-name", span, `${quoteSource(name)} is not declared${hint}`);
  }
}

function refuseEarlyScanning({ parsed, survey }: ReadPiece, { spec, problems }: NameContext): void {
  for (const { name, site } of survey.freeNames) {
    const isRun = site.functionDepth === 0 && (site.key === "callee" || site.key === "superClass");
    if (!isRun || !/^(?:(?:Stream)?Lexer|tokenize|scanAll)$/.test(name)) continue;
    const span = parsed.spanOf(site.node);
    if (spec.code.epilogue.some((block) => holds(block, span))) continue;
    const mend = spec.dialect === "flex" ? "move it after a second `%%`" : "put it in a function";
    const message = `this runs before ${quoteSource(name)} is ready; ${mend}`;
    problems.error("api-misuse", span, message);
  }
}

function warnOfNumberedConditions(
  { parsed, survey }: ReadPiece,
  { spec, problems }: NameContext,
): void {
  for (const { name, site } of survey.freeNames) {
    if (apiNames(spec.dialect).get(name) !== "condition") continue;
    const holder = site.parent?.node;
    const isNumber =
      site.key === "test" ||
      (holder?.type === "UnaryExpression" && holder.operator === "!") ||
      (holder?.type === "BinaryExpression" && holder.right.type === "NumericLiteral");
    if (!isNumber || holder?.type === "SwitchCase") continue;
    const message = `start conditions are strings, not numbers; compare, as in \`${name} === INITIAL\``;
    problems.warning("numbered-condition", parsed.spanOf(site.node), message);
  }
}

const SETS_VALUE = /\b(?:yylval|value)\s*(?:\?\?|\|\|)?=(?!=)/;

/** `yylval.text = …` is valid TypeScript, but throws unless something has made `yylval` an object. */
function refuseBisonUnion(
  { parsed, survey }: ReadPiece,
  { spec, outerNames, problems }: NameContext,
): void {
  const fields = survey.freeNames.flatMap(({ name, site: { key, parent } }) =>
    name === "yylval" && key === "object" && parent && isAssigned(parent) ? parent.node : [],
  );
  if (fields.length === 0 || outerNames.has("yylval")) return;
  const files = new Set([spec.file, ...spec.rules.map(({ action }) => action.file)]);
  if ([...files].some(({ text }) => SETS_VALUE.test(text))) return;
  const message = "`yylval` is no union here, as it is in C; assign the value to `yylval` itself";
  for (const field of fields) problems.error("foreign-code", parsed.spanOf(field), message);
}

function warnOfSeeking({ parsed, survey }: ReadPiece, { spec, problems }: NameContext): void {
  for (const { name, site } of spec.options.stream ? survey.properties : []) {
    if (site.node.object.type !== "ThisExpression" || !SEEKING_METHODS.includes(name)) continue;
    const call = textOf(parsed.spanOf(site.parent?.node ?? site.node));
    if (name === "locate" && /\bthis\.(?:start|end)\b/.test(call)) continue;
    problems.warning(
      "not-streamable",
      parsed.spanOf(site.node),
      `${quoteSource(`this.${name}`)} needs input that a stream may not have yet, or no longer has; ` +
        "look ahead with trailing context, and remember a place with `this.token()`",
    );
  }
}

function warnOfIdleStatements({ parsed, mentions }: ReadPiece, { problems }: NameContext): void {
  const statements: Ast.Node[] = [...parsed.nodes];
  for (const statement of statements) {
    if (statement.type === "BlockStatement")
      statements.push(...statement.body, ...statement.directives);
    const value = statement.type === "ExpressionStatement" ? statement.expression : statement;
    if (!/^(?:Directive|Identifier|StringLiteral|ArrowFunctionExpression)$/.test(value.type))
      continue;
    const span = parsed.spanOf(value);
    if (mentions.api.some((mention) => mention.span.start === span.start)) continue;
    // A `return` that was read as a pattern has a warning of its own.
    if (/^\s+return\s/.test(lineText(span.file, positionOf(span).line))) continue;
    const message =
      "this does nothing. To give a token, `return` its type; if it is part of the pattern, " +
      "remove the blank before it";
    problems.warning("no-effect", span, message);
  }
}

function warnOfLostValue(
  { parsed, survey, returns }: ReadPiece,
  { spec, outerNames, problems }: NameContext,
): void {
  const assignment = survey.freeNames.find(
    ({ name, site }) => name === "yylval" && !outerNames.has(name) && isAssigned(site),
  );
  if (!assignment || returns.others.length > 0) return;
  const tokens = returns.literals.map(({ value }) =>
    spec.tokens.find(({ name }) => name === value),
  );
  if (!tokens[0] || tokens.some((token) => token?.valueType)) return;
  const written = textOf(tokens[0].span);
  problems.warning(
    "ignored-value",
    parsed.spanOf(assignment.site.node),
    `this value is lost, as the value of ${quoteSource(written)} is its text; ` +
      `give it a type, as in ${quoteSource(`%token ${written}<string>`)}`,
  );
}
