// Code that is valid TypeScript but can hardly be what its author meant, and what to say about
// code that is not valid because of where it stands.

import type * as Ast from "@babel/types";
import type { Problem } from "../../source/problems.js";
import { lineText, positionOf, textOf, type Span } from "../../source/source-file.js";
import { didYouMean, quoteSource } from "../../source/wording.js";
import type { Spec } from "../spec.js";
import { apiNames } from "./api.js";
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

export function warnOfSlips(piece: ReadPiece, place: CodePlace, context: NameContext): void {
  warnOfUndeclaredTokens(piece, context);
  if (place === "module") return;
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

const SEEKING_METHODS = ["peek", "nextToken", "restore", "reset", "locate"];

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
  const tokens = returns.literals.map(({ value }) =>
    spec.tokens.find(({ name }) => name === value),
  );
  if (!assignment || returns.others.length > 0 || !tokens[0]) return;
  if (tokens.some((token) => token?.valueType)) return;
  const written = textOf(tokens[0].span);
  problems.warning(
    "ignored-value",
    parsed.spanOf(assignment.site.node),
    `this value is lost, as the value of ${quoteSource(written)} is its text; ` +
      `give it a type, as in ${quoteSource(`%token ${written}<string>`)}`,
  );
}

/** Adds to a syntax error the likely cause, where that lies in the spec's layout. */
export function withLayoutHint(problem: Problem, place: CodePlace, spec: Spec): Problem {
  if (problem.code !== "code-syntax" || spec.dialect !== "flex") return problem;
  const hint = layoutHint(problem.span, place, spec);
  return hint ? { ...problem, message: `${problem.message}. ${hint}` } : problem;
}

function layoutHint(at: Span, place: CodePlace, { code, rules }: Spec): string | undefined {
  const holds = ({ file, start, end }: Span): boolean =>
    file === at.file && start <= at.start && at.start <= end;
  const line = lineText(at.file, positionOf(at).line).slice(0, 300);
  if (place === "members" && /^\s*(?:let|const|var|function)\s/.test(line))
    return "Members are written as in a class, with no `let`, `const` or `function`";
  const looksLikeRule = /^\s*\S+\s+(?:return\b|\{\s|;)/.test(line);
  if (looksLikeRule && code.epilogue.some(holds)) return "All that follows a second `%%` is code";
  if (looksLikeRule && code.entry.some(holds))
    return "An indented line before the first rule is code; start a rule in the first column";
  const action = rules.find((rule) => holds(rule.action))?.action;
  const start = action ? textOf(action).slice(0, 300) : "";
  if (/^(?!\{\s|return\b|if\s*\()\S.*\s(?:return\b|\{\s)/.test(start))
    return "A blank ends the pattern, so quote or remove any that belong to it";
  return undefined;
}
