import { finalTypeOf, isDelivered, type Observation, type Outcome } from "../trace/observation.js";

const HUES = 8;

/** A stretch of the input, and the observation that took it. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly index: number;
  readonly colour: string;
}

/** A type keeps its hue for as long as the page is open. */
const hues = new Map<string, number>();

export function colourOf(outcome: Outcome): string {
  if (outcome.kind === "error") return "fault";
  if (outcome.kind !== "token" || !isDelivered(outcome)) return "skipped";
  const type = finalTypeOf(outcome);
  if (!hues.has(type)) hues.set(type, hues.size % HUES);
  return `token hue${hues.get(type)}`;
}

/** A stretch in `colour`, but for where `yyemit` has given a part of it as a token. */
function partsOf(whole: Segment, { results }: Observation): Segment[] {
  const parts: Segment[] = [];
  let done = whole.start;
  for (const result of results) {
    if (result.kind !== "token" || result.maker !== "yyemit") continue;
    const [start, end] = [Math.max(done, result.start), Math.min(whole.end, result.end)];
    if (start >= end) continue;
    parts.push(
      { ...whole, start: done, end: start },
      { ...whole, start, end, colour: colourOf(result) },
    );
    done = end;
  }
  return [...parts, { ...whole, start: done }].filter(({ start, end }) => start < end);
}

/** In order and apart, even where actions went back in the input: the later match has the text. */
export function segmentsOf(observations: readonly Observation[]): Segment[] {
  const colours = observations.map(({ outcome, results }) =>
    colourOf(results.find(({ kind }) => kind === "error") ?? outcome),
  );
  const segments: Segment[] = [];
  for (let index = observations.length - 1, limit = Infinity; index >= 0; index--) {
    const { start, end, included, effects } = observations[index];
    if (included !== undefined || start >= Math.min(end, limit)) continue;
    const isContinued = effects.some(({ kind }) => kind === "more");
    const colour = (isContinued && segments.at(-1)?.colour) || colours[index];
    const whole = { start, end: Math.min(end, limit), index, colour };
    for (const part of partsOf(whole, observations[index]).reverse()) segments.push(part);
    limit = start;
  }
  return segments.reverse();
}
