import type { Observation } from "../trace/observation.js";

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

export function colourOf({ outcome }: Observation): string {
  if (outcome.kind === "error") return "fault";
  if (outcome.kind !== "token") return "skipped";
  if (!hues.has(outcome.type)) hues.set(outcome.type, hues.size % HUES);
  return `token hue${hues.get(outcome.type)}`;
}

/** In order and apart, even where actions went back in the input: the later match has the text. */
export function segmentsOf(observations: readonly Observation[]): Segment[] {
  const colours = observations.map(colourOf);
  const segments: Segment[] = [];
  for (let index = observations.length - 1, limit = Infinity; index >= 0; index--) {
    const { start, end, included, effects } = observations[index];
    if (included !== undefined || start >= Math.min(end, limit)) continue;
    const isContinued = effects.some(({ kind }) => kind === "more");
    const colour = (isContinued && segments.at(-1)?.colour) || colours[index];
    segments.push({ start, end: Math.min(end, limit), index, colour });
    limit = start;
  }
  return segments.reverse();
}
