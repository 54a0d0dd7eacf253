// Runs the scanner away from the page: the spec's code cannot touch the page, typing does not wait
// for it, and one that never returns can be ended.

import type { Observation } from "../trace/observation.js";
import { observe } from "../trace/observe.js";

export interface ScanRequest {
  readonly input: string;
  readonly state: string;
  readonly patternRuleCount: number;
}

export type ScanReply =
  | { readonly failure: string }
  | {
      /** Sending copies a string each time that it is met, so the attempts' texts go apart. */
      readonly observations: Observation[];
      readonly texts: string[];
      readonly textIndexes: number[];
      readonly isCutShort: boolean;
    };

/** Evaluates the scanner's module anew, so that none of its variables outlives a scan. */
declare const yyLoadScanner: () => {
  Lexer: Parameters<typeof observe>[0];
  LexError: ErrorConstructor;
};

function scan(request: ScanRequest): ScanReply {
  const { Lexer, LexError } = yyLoadScanner();
  const showError = (error: unknown): string =>
    error instanceof LexError ? error.message : `the spec's code threw ${show(error)}`;
  const most = 20_000 + 3 * request.input.length;
  const observations: Observation[] = [];
  const texts = new Map<string, number>();
  const textIndexes: number[] = [];
  for (const observation of observe(Lexer, { ...request, filename: "input", show, showError })) {
    const { attempt } = observation;
    if (!texts.has(attempt.text)) texts.set(attempt.text, texts.size);
    textIndexes.push(texts.get(attempt.text) ?? 0);
    if (observations.push({ ...observation, attempt: { ...attempt, text: "" } }) === most) break;
  }
  const isCutShort = observations.length === most;
  return { observations, texts: [...texts.keys()], textIndexes, isCutShort };
}

function show(value: unknown): string {
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Error || value instanceof RegExp) return String(value);
  if (typeof value === "number" || typeof value === "symbol" || typeof value === "function")
    return String(value);
  try {
    return value === undefined ? "undefined" : JSON.stringify(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}

addEventListener("message", ({ data }: MessageEvent<ScanRequest>) => {
  let reply: ScanReply;
  try {
    reply = scan(data);
  } catch (error) {
    reply = { failure: `its code threw ${show(error)} as it was loaded` };
  }
  postMessage({ yyReply: reply });
});
