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

const MOST_ROUNDS = 12;
/** A spec that is still all C would otherwise take minutes. Past this, faulty code is blanked. */
const MOST_PARSED_CHARACTERS = 1_000_000;
const COST_OF_A_PARSE = 200;
/** In order of preference. `_` stands for a name. */
const FILLERS = [")", "]", "}", "}`", " _ ", ";", "{}", ": _ ", "=> _ ", "()", ">"];

/** From one key to the next, all of a spec's code but one piece stays the same. */
const remembered = new Map<string, Mended | undefined>();
const MOST_REMEMBERED_CHARACTERS = 1_000_000;
let rememberedCharacters = 0;

/** For the code of one spec. The function gives undefined for text that parses as it is. */
export function mender(
  surroundings: Surroundings,
): (text: string, kind: CodeKind) => Mended | undefined {
  const names = [...surroundings.conditionNames, "#", ...surroundings.privateNames].join();
  let parsed = 0;
  return (text, kind) => {
    const key = `${kind} ${names} ${text}`;
    if (remembered.has(key)) return remembered.get(key);
    const faultIn = (attempt: string): number | undefined => {
      parsed += attempt.length + COST_OF_A_PARSE;
      return faultOffset(attempt, kind, surroundings);
    };
    const isSound = faultOffset(text, kind, surroundings) === undefined;
    if (!isSound && parsed > MOST_PARSED_CHARACTERS) return emptied(text, kind);
    const mended = isSound ? undefined : (mend(text, faultIn) ?? emptied(text, kind));
    rememberedCharacters += key.length;
    if (rememberedCharacters > MOST_REMEMBERED_CHARACTERS) {
      remembered.clear();
      rememberedCharacters = 0;
    }
    remembered.set(key, mended);
    return mended;
  };
}

/** At each fault, puts in the filler that gets the parser furthest, or else drops a token. */
function mend(text: string, faultIn: (text: string) => number | undefined): Mended | undefined {
  let mended = finishTokens(unchanged(text));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const at = faultIn(mended.text);
    if (at === undefined) return mended;
    let best: { filler: string; gain: number } | undefined;
    for (const filler of FILLERS.map((one) => one.replace("_", `yyGap${round}`))) {
      const next = faultIn(insertedIn(mended.text, at, filler)) ?? Infinity;
      const gain = next - at - filler.length;
      // Any number of semicolons is taken, so one counts only if it leads on.
      if (gain > (best?.gain ?? (filler === ";" ? 0 : -1))) best = { filler, gain };
      if (gain === Infinity) break;
    }
    mended = best ? insert(mended, at, best.filler) : blankToken(mended, at);
  }
  return undefined;
}

function unchanged(text: string): Mended {
  return { text, sources: Array.from({ length: text.length + 1 }, (_, at) => at) };
}

function emptied(text: string, kind: CodeKind): Mended {
  return insert(blank(unchanged(text), 0, text.length), 0, kind === "type" ? "never" : "");
}

function insertedIn(text: string, at: number, filler: string): string {
  return text.slice(0, at) + filler + text.slice(at);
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
    text: insertedIn(text, at, filler),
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
