// What every command does with its spec: read the file, run the pipeline, report the diagnostics.

import { analyze, type AnalyzeOptions, type Report, type Stats } from "../analysis/analyze.js";
import type { Analysis } from "../lint/analysis.js";
import { Decoder, EncodingError } from "../source/decode.js";
import type { Problem } from "../source/problems.js";
import { renderProblems } from "../source/render.js";
import { sourceFile } from "../source/source-file.js";
import { count, didYouMean } from "../source/wording.js";
import { wrongCall } from "./failure.js";
import { readSpecBytes, readTextFile, reasonOf } from "../host/files.js";
import { withProgress } from "./progress.js";
import { analyzeOptionsOf, type SpecFlags } from "./spec-flags.js";

const NO_STATS: Stats = { rules: 0, nfaStates: 0, dfaStates: 0, minStates: 0 };

/** Hands the spec's text to `pipeline`. `onInclude` hears of each file before it is read. */
export async function processSpec<Result extends Report>(
  flags: SpecFlags,
  pipeline: (source: string, options: AnalyzeOptions) => Result | Promise<Result>,
  onInclude?: (path: string) => void,
): Promise<Report & Partial<Result>> {
  const options = analyzeOptionsOf(flags);
  let source: string;
  try {
    source = new Decoder(flags.encoding).decode(readSpecBytes(flags.spec), true);
  } catch (error) {
    if (!(error instanceof EncodingError))
      throw wrongCall(`cannot read ${flags.spec}: ${reasonOf(error)}`);
    const report: Report = {
      analysis: undefined,
      problems: [encodingProblem(flags.spec, error)],
      stats: NO_STATS,
    };
    return report as Report & Partial<Result>;
  }
  const readFile = (path: string): string => {
    onInclude?.(path);
    return readTextFile(path, flags.encoding);
  };
  return withProgress((onProgress) => pipeline(source, { ...options, readFile, onProgress }));
}

function encodingProblem(name: string, { message, textBefore }: EncodingError): Problem {
  const file = sourceFile(name, `${textBefore}\uFFFD`);
  const span = { file, start: file.text.length - 1, end: file.text.length };
  return { severity: "error", code: "encoding", span, message, related: [] };
}

/** The analysis of a spec that is fit to go on with, its diagnostics printed; else undefined. */
export async function analyzeSpec(
  flags: SpecFlags,
  how?: { ignoreCode: boolean },
): Promise<Analysis | undefined> {
  const report = await processSpec(flags, (source, options) => analyze(source, options, how));
  return printReport(report, flags) ? report.analysis : undefined;
}

export function checkCondition({ spec }: Analysis, state: string | undefined): void {
  const names = spec.conditions.map(({ name }) => name);
  if (state === undefined || names.includes(state)) return;
  const hint = didYouMean(state, names) || `; it has ${names.join(", ")}`;
  throw wrongCall(`the spec has no start condition "${state}"${hint}`);
}

export function hasPassed({ analysis, problems }: Report, { werror }: SpecFlags): boolean {
  return (
    analysis !== undefined && !(werror && problems.some(({ severity }) => severity === "warning"))
  );
}

/** Prints the diagnostics, and says whether the spec has passed. */
export function printReport(report: Report, flags: SpecFlags): boolean {
  const { analysis, problems, stats } = report;
  let text = renderProblems(problems, wantsColour(process.stderr));
  if (analysis?.spec.options.verbose) {
    text +=
      `${flags.spec}: ${count(stats.rules, "rule")}, ` +
      `${count(analysis.automata.alphabet.endOfInput, "character class")}, ` +
      `${count(stats.nfaStates, "NFA state")}, ${count(stats.dfaStates, "DFA state")}, ` +
      `${count(stats.minStates, "state")} after minimising\n`;
  }
  const passed = hasPassed(report, flags);
  if (analysis && !passed) text += "tslex: warnings count as errors under --werror\n";
  if (text !== "") process.stderr.write(text);
  return passed;
}

function wantsColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : stream.isTTY && TERM !== "dumb";
}
