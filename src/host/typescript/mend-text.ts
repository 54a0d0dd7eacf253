// Makes half-typed code parse, so that its names are known and it cannot upset the module around it.
// It only inserts, and writes blanks over what it cannot use, so every place can be traced back.

import { Fault } from "../../source/problems.js";
import { sourceFile } from "../../source/source-file.js";
import { codeTokens, isTrivia } from "../../spec/code/extent.js";
import { parseCode, type CodeKind, type Surroundings } from "../../spec/code/parse.js";

export interface Mended {
  readonly text: string;
  /** For each offset in `text`, its end too, the offset that it had, or at which it was put in. */
  readonly sources: readonly number[];
}

/** The characters that may still be parsed. A spec that is all C would otherwise take minutes. */
export interface Allowance {
  left: number;
}

const MOST_ROUNDS = 12;
const COST_OF_A_PARSE = 200;
/** In order of preference. `_` stands for a name. */
const FILLERS = [")", "]", "}", "}`", " _ ", ";", "{}", ": _ ", "=> _ ", "()", ">"];

/** Undefined if `text` parses as it is. */
export function mendText(
  text: string,
  kind: CodeKind,
  surroundings: Surroundings,
  allowance: Allowance,
): Mended | undefined {
  const faultIn = (attempt: string): number | undefined => {
    allowance.left -= attempt.length + COST_OF_A_PARSE;
    return faultOffset(attempt, kind, surroundings);
  };
  if (faultIn(text) === undefined) return undefined;

  const whole = { text, sources: Array.from({ length: text.length + 1 }, (_, at) => at) };
  let mended = finishTokens(whole);
  for (let round = 0; round < MOST_ROUNDS && allowance.left > 0; round++) {
    const at = faultIn(mended.text);
    if (at === undefined) return mended;
    const fillers = FILLERS.map((filler) => filler.replace("_", `yyGap${round}`));
    // How far the parser gets past each filler; below zero where it refuses the filler itself.
    const gains = fillers.map((filler) => {
      const next = faultIn(mended.text.slice(0, at) + filler + mended.text.slice(at)) ?? Infinity;
      const gain = next - at - filler.length;
      return gain === 0 && filler === ";" ? -1 : gain;
    });
    const best = Math.max(...gains);
    mended = best >= 0 ? insert(mended, at, fillers[gains.indexOf(best)]) : blankToken(mended, at);
  }
  return insert(blank(whole, 0, text.length), 0, kind === "type" ? "never" : "");
}

function faultOffset(text: string, kind: CodeKind, surroundings: Surroundings): number | undefined {
  try {
    parseCode([{ file: sourceFile("", text), start: 0, end: text.length }], kind, surroundings);
    return undefined;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    // Another block of the module may declare it.
    return /export '.*' is not defined/i.test(error.message) ? undefined : error.span.start;
  }
}

/** Closes strings, templates and comments, and names a member after each dot that has none. */
function finishTokens(code: Mended): Mended {
  let mended = insert(code, code.text.length, "\n");
  for (const { type, value, start } of [...codeTokens(code.text)].reverse()) {
    const end = start + value.length;
    const lacks = (closer: string): boolean => !value.slice(1).endsWith(closer);
    if (type === "StringLiteral" && lacks(value[0])) mended = insert(mended, end, value[0]);
    else if (type === "MultiLineComment" && lacks("*/")) mended = insert(mended, end, "*/");
    else if (/^(?:NoSubstitutionTemplate|TemplateTail)$/.test(type) && lacks("`"))
      mended = insert(mended, end, "`");
    else if (/^\??\.$/.test(value) && /^(?:[\s;,)\]}]|$)/.test(code.text.charAt(end)))
      mended = insert(mended, end, "yyGap");
  }
  return mended;
}

function insert({ text, sources }: Mended, at: number, filler: string): Mended {
  return {
    text: text.slice(0, at) + filler + text.slice(at),
    sources: sources.toSpliced(at, 0, ...Array.from(filler, () => sources[at])),
  };
}

/** The token at `at`, or else the last one. */
function blankToken(code: Mended, at: number): Mended {
  const tokens = [...codeTokens(code.text)].filter(({ type }) => !isTrivia(type));
  const token = tokens.find(({ start, value }) => start + value.length > at) ?? tokens.at(-1);
  return token ? blank(code, token.start, token.start + token.value.length) : code;
}

function blank({ text, sources }: Mended, start: number, end: number): Mended {
  const blanks = text.slice(start, end).replace(/[^\n]/g, " ");
  return { text: text.slice(0, start) + blanks + text.slice(end), sources };
}
