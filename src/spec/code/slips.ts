// Code that is valid TypeScript but can hardly be what its author meant.

import type * as Ast from "@babel/types";
import { addingLine, replacing, suggesting } from "../../source/fixes.js";
import { holds, lineText, positionOf, textOf, type Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import { apiNames, SEEKING_METHODS } from "./api.js";
import { foreignNameFault } from "./foreign.js";
import { insteadOfName, warnOfIdioms } from "./idioms.js";
import { type CodePlace, type NameContext } from "./mentions.js";
import type { ReadPiece } from "./read-piece.js";
import { isText } from "./returns.js";
import { callOf, isAssigned } from "./sites.js";
import type { Survey } from "./survey.js";

export function reportSlips(piece: ReadPiece, place: CodePlace, context: NameContext): void {
  warnOfUndeclaredTokens(piece, context);
  warnOfIdioms(piece, context);
  if (place === "module") return refuseEarlyScanning(piece, context);
  warnOfNumberedConditions(piece, context);
  refuseBisonUnion(piece, context);
  warnOfUnknownNames(piece, context);
  warnOfSeeking(piece, context);
  if (place === "members") return;
  warnOfIdleStatements(piece, context);
  warnOfLostValue(piece, context);
}

/** The names that are returned or emitted, and are neither the code's own nor tslex's. */
export function namesGiven({ survey, mentions, returns, emits }: ReadPiece): Survey["freeNames"] {
  const others = new Set([...returns.others, ...emits.others]);
  return survey.freeNames.filter(
    ({ site }) => others.has(site.node) && !mentions.apiSites.has(site.node),
  );
}

/** Whether a name that is returned, and that no directive declares, can only be meant as a token type. */
export function isUndeclaredToken(name: string, context: NameContext): boolean {
  const { spec, outerNames, memberNames, assignedNames } = context;
  const isVariable = memberNames.has(name) || (/^\p{Ll}/u.test(name) && assignedNames().has(name));
  return !outerNames.has(name) && !isVariable && !insteadOfName(name, spec.dialect);
}

function warnOfUndeclaredTokens(piece: ReadPiece, context: NameContext): void {
  const { spec, tokenNames, tokenConstants, outerNames, problems } = context;
  const { parsed, returns, emits } = piece;
  const warn = (name: string, span: Span): void => {
    const line = `%token ${textOf(span)}`;
    const message = `${quoteSource(textOf(span))} is no declared token`;
    const advice =
      suggesting(message, span, tokenNames, name) ??
      (spec.tokenType && spec.dialect === "flex"
        ? `${message}; under \`%type\`, declare or import it in the spec's code`
        : addingLine(`${message}; declare it with ${quoteSource(line)}`, spec.rulesMarker, line));
    problems.warning("undeclared-token", span, advice);
  };
  const literals = spec.tokens.length > 0 ? [...returns.literals, ...emits.literals] : [];
  for (const { value, span } of literals) {
    if (typeof value === "number" || !tokenNames.has(value)) warn(String(value), span);
  }
  for (const { name, site } of namesGiven(piece)) {
    const span = parsed.spanOf(site.node);
    if (isUndeclaredToken(name, context)) warn(name, span);
    else if (
      outerNames.has(name) &&
      tokenConstants.has(name) &&
      !spec.tokens.some((token) => token.name === name)
    ) {
      const message =
        `this is the code's own ${quoteSource(name)}, but a directive names the type ${quoteSource(`"${name}"`)}; ` +
        "remove the code's, or write its value in the directive, in quotes";
      problems.warning("ignored-directive", span, message);
    }
  }
}

/** Only names with a likely mend: any other may be a global of the scanner's host. */
function warnOfUnknownNames(piece: ReadPiece, context: NameContext): void {
  const { parsed, survey, mentions } = piece;
  const { spec, outerNames, memberNames, problems } = context;
  const api = apiNames(spec.dialect);
  const given = new Set(namesGiven(piece).map(({ site }) => site));
  for (const { name, site } of survey.freeNames) {
    const isKnown = outerNames.has(name) || api.has(name) || mentions.constantNodes.has(site.node);
    if (isKnown || name in globalThis) continue;
    if (given.has(site) && isUndeclaredToken(name, context)) continue;
    const span = parsed.spanOf(site.node);
    if (foreignNameFault(name, span, spec.dialect)) continue;
    const message = `${quoteSource(name)} is not declared`;
    const instead = insteadOfName(name, spec.dialect);
    const member = `this.${name}`;
    const isScanners = /^yy/i.test(name);
    const near = isScanners ? suggesting(message, span, api.keys()) : undefined;
    if (memberNames.has(name)) {
      const advice = replacing(
        `${message}; write ${quoteSource(member)} for the member`,
        span,
        member,
      );
      problems.warning("unknown-name", span, advice);
    } else if (instead) {
      problems.warning("foreign-idiom", span, `${message}: ${instead}`);
    } else if (near) {
      problems.warning("unknown-name", span, near);
    } else if (
      !context.hasUnreadCode &&
      (isScanners || given.has(site) || mentions.conditionVariables.has(site.node))
    ) {
      const mend = isScanners
        ? "the action API has no such name"
        : `make it a field of the lexer, and write ${quoteSource(member)}`;
      problems.warning("unknown-name", span, `${message}; ${mend}`);
    }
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

function warnOfSeeking(
  { parsed, survey, mentions }: ReadPiece,
  { spec, problems }: NameContext,
): void {
  if (!spec.options.stream) return;
  const { functionName } = spec.options;
  const seeking = SEEKING_METHODS.concat(functionName ? textOf(functionName) : []);
  const methods = survey.properties.filter(({ name, site }) => {
    if (site.node.object.type !== "ThisExpression" || !seeking.includes(name)) return false;
    const call = textOf(parsed.spanOf(callOf(site) ?? site.node));
    return name !== "locate" || !/\bthis\.(?:start|end)\b/.test(call);
  });
  for (const span of [
    ...methods.map(({ site }) => parsed.spanOf(site.node)),
    ...mentions.api.filter(({ api }) => api === "javaLex").map(({ span }) => span),
  ]) {
    problems.warning(
      "not-streamable",
      span,
      `${quoteSource(textOf(span))} needs input that a stream may not have yet, so a stream then holds all its input until its end; ` +
        "look ahead with trailing context, and remember a place with `this.token()`",
    );
  }
}

function warnOfIdleStatements(
  { parsed, mentions }: ReadPiece,
  { spec, problems }: NameContext,
): void {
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
    if (value.type === "Identifier" && insteadOfName(value.name, spec.dialect)) continue;
    const message =
      "this does nothing. To give a token, `return` its type; if it is part of the pattern, " +
      "remove the blank before it";
    problems.warning("no-effect", span, message);
  }
}

function warnOfLostValue(
  { parsed, mentions, returns }: ReadPiece,
  { spec, problems }: NameContext,
): void {
  const setsText = (node?: Ast.Node): boolean =>
    node?.type === "AssignmentExpression" &&
    node.operator === "=" &&
    (isText(node.right, mentions) || textOf(parsed.spanOf(node.right)) === "this.text");
  const assignment = [...mentions.apiSites.values()].find(
    ({ api, site }) => api === "value" && isAssigned(site) && !setsText(site.parent?.node),
  );
  if (!assignment || returns.others.length > 0) return;
  const tokens = returns.literals.map(({ value }) =>
    spec.tokens.find(({ name }) => name === value),
  );
  if (!tokens[0] || tokens.some((token) => token?.valueType)) return;
  const written = textOf(tokens[0].span);
  const message =
    `this value is lost, as the value of ${quoteSource(written)} is its text; ` +
    `give it a type, as in ${quoteSource(`%token ${written}<string>`)}`;
  const advice = replacing(message, tokens[0].span, `${written}<string>`);
  problems.warning("ignored-value", parsed.spanOf(assignment.site.node), advice);
}
