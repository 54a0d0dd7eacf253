// A file whose code is still C or Java has hundreds of problems and one cause. This puts the faults in
// its layout and patterns first, and says each kind of problem in its code once.

import { addingLine } from "../source/fixes.js";
import type { Problem } from "../source/problems.js";
import { positionOf, textOf, type Span } from "../source/source-file.js";
import { count, listOf } from "../source/wording.js";
import { PORTING_ADVICE } from "../spec/code/foreign.js";
import { stringValue } from "../spec/code/parse.js";
import { lexerCode } from "../spec/code/read-code.js";
import { declaredTokens, type Spec } from "../spec/spec.js";
import type { ResolvedSpec } from "./analysis.js";
import { returnedTexts } from "./returned-texts.js";
import { isSilenced } from "./silencing.js";
import { quoteToken, tokenLine } from "./tokens.js";

/** About as many problems as fit on a screen. */
const SCREENFUL = 8;
/** Code that is TypeScript has its problems listed one by one, up to this many of a kind. */
const MOST_OF_A_KIND = 20;
/** How many of the patterns' warnings may stand between the reader and the advice on porting. */
const MOST_AHEAD = 2;
const MOST_LINES_NAMED = 6;
const MOST_HINTS = 3;

export function summarise(
  problems: readonly Problem[],
  resolved: ResolvedSpec,
): readonly Problem[] {
  const inCode = problems.filter(({ isInCode }) => isInCode);
  const isUnported = inCode.some(({ code }) => code === "foreign-code");
  const most = isUnported && inCode.length > SCREENFUL ? 1 : MOST_OF_A_KIND;
  const ofKind = (kind: Problem["code"]): Problem[] => inCode.filter(({ code }) => code === kind);

  const summaries = new Map<Problem["code"], Problem>();
  const needsTokenLine = isUnported || ofKind("undeclared-token").length > SCREENFUL;
  const missing = needsTokenLine
    ? missingTokens(resolved, ofKind("undeclared-token").at(0)?.span)
    : undefined;
  for (const kind of new Set(inCode.map(({ code }) => code))) {
    const all = ofKind(kind);
    if (all.length > most)
      summaries.set(kind, kind === "foreign-code" ? foldForeign(all, resolved.spec) : fold(all));
  }
  if (missing) summaries.set("undeclared-token", missing);

  const kept = problems.filter(({ isInCode, code }) => !isInCode || !summaries.has(code));
  if (!isUnported) return [...kept, ...summaries.values()];
  const all = [...kept, ...summaries.values()];
  const inRules = errorsFirst(all.filter(({ isInCode }) => !isInCode));
  const ahead = Math.max(MOST_AHEAD, inRules.filter(isError).length);
  const [foreign, others] = [true, false].map((wanted) =>
    all.filter(({ isInCode, code }) => isInCode && (code === "foreign-code") === wanted),
  );
  return [...inRules.slice(0, ahead), ...foreign, ...errorsFirst(others), ...inRules.slice(ahead)];
}

function isError({ severity }: Problem): boolean {
  return severity === "error";
}

function errorsFirst(problems: readonly Problem[]): Problem[] {
  return problems.toSorted((a, b) => Number(isError(b)) - Number(isError(a)));
}

/** "12 more places (lines 3, 4 and 9)", for all but the first of `all`. */
function otherPlaces([first, ...rest]: readonly Problem[]): string {
  const lines = new Set(
    rest
      .filter(({ span }) => span.file === first.span.file)
      .map(({ span }) => String(positionOf(span).line)),
  );
  const named = [...lines].slice(0, MOST_LINES_NAMED);
  const list = lines.size > named.length ? `${named.join(", ")}, …` : listOf(named);
  return (
    count(rest.length, "more place") + (list && ` (${lines.size > 1 ? "lines" : "line"} ${list})`)
  );
}

function fold(problems: readonly Problem[]): Problem {
  const all = errorsFirst(problems);
  const stop = /[.?]$/.test(all[0].message) ? "" : ".";
  return { ...all[0], message: `${all[0].message}${stop} The like is in ${otherPlaces(all)}` };
}

/** Those that say more than to port the code stay, as notes. */
function foldForeign(all: readonly Problem[], { dialect }: Spec): Problem {
  const hints = new Map<string, Problem>();
  for (const problem of all.filter(({ message }) => !message.endsWith(PORTING_ADVICE))) {
    const advice = problem.message.replace(/^\S+/, "");
    if (!hints.has(advice) && hints.size < MOST_HINTS) hints.set(advice, problem);
  }
  return {
    ...all[0],
    message: `the code looks like ${dialect === "flex" ? "C" : "Java"} here and in ${otherPlaces(all)}; ${PORTING_ADVICE}`,
    related: [...hints.values()].map(({ span, message }) => ({ span, message })),
  };
}

/** One warning with a `%token` line for all the types that actions give, if several lack one. */
function missingTokens(resolved: ResolvedSpec, first: Span | undefined): Problem | undefined {
  const { spec, code } = resolved;
  const pieces = lexerCode(code);
  const guesses = pieces.flatMap(({ undeclaredTokens }) => undeclaredTokens);
  const names = guesses.filter((span) => !textOf(span).startsWith("'"));
  const strings = [
    ...guesses.filter((span) => textOf(span).startsWith("'")).map(stringValue),
    ...pieces.flatMap(({ returned, emitted }) => [...returned, ...emitted]),
    ...[...returnedTexts(resolved).values()].flatMap((texts) => texts ?? []),
  ].filter((type) => typeof type === "string");

  const written = new Map(names.map((span) => [textOf(span), textOf(span)]));
  const declared = new Set(declaredTokens(spec).map(({ name }) => name));
  for (const type of strings)
    if (!written.has(type) && !declared.has(type)) written.set(type, quoteToken(type));
  const span = first ?? names.at(0);
  if (span === undefined || written.size < 2 || (spec.dialect === "flex" && spec.tokenType))
    return undefined;

  const line = tokenLine([...written.values()]);
  const message = `${count(written.size, "token type")} are not declared; add this line above the rules: \`${line}\``;
  const problem = {
    severity: "warning",
    code: "undeclared-token",
    span,
    related: [],
    isInCode: true,
  } as const;
  if (isSilenced(problem, spec.options)) return undefined;
  return { ...problem, ...addingLine(message, spec.rulesMarker, line) };
}
