// A small finder of groups as code, which is about twice as fast as its tables. Marks are made at
// once, so where threads disagree on a slot each has a copy of it, as in Laurikari's tagged DFA (2000).
// The text is known to match, so the code tells apart only the characters that can come next.

import type { Alphabet } from "../../automata/alphabet.js";
import type { GroupFinder } from "../../automata/groups/finders.js";
import { SETTLED, type Link, type Move, type Row } from "../../automata/groups/ordered-subset.js";
import type { Mark } from "../../automata/groups/slots.js";

export interface GroupCode {
  /** For each, lines that read `text` from `pos` to `end`, fill `slots`, and return or set `state`. */
  readonly states: readonly (readonly string[])[];
  readonly slotCount: number;
}

const MOST_STATES = 48;
const MOST_RANGES = 12;
const MOST_COPIES = 12;
const FIRST_SURROGATE = 0xd800;

/** Characters that can come next and do the same, with no other that can in between. */
interface Range {
  readonly first: number;
  last: number;
  readonly outcome: string;
}

/** The outcome of a character that changes nothing. Any other is the statements to run. */
const STAY = "";

/** Undefined for a finder that makes no pass, or that needs tables. */
export function groupCode(alphabet: Alphabet, { rows, slots }: GroupFinder): GroupCode | undefined {
  if (rows.length > MOST_STATES || rows.some((row) => row[alphabet.endOfInput])) return undefined;
  const moves = [...new Set(rows.flat().filter(isMove))];
  const marks = moves.flatMap(({ links }) => links.flatMap(marksOf));
  if (marks.length === 0 || !marks.every(({ atOnce }) => atOnce)) return undefined;
  const disputed = disputedSlots(moves);
  const mostThreads = Math.max(...moves.map(({ links }) => links.length));
  const copyCount = disputed.length * (mostThreads - 1);
  if (copyCount > MOST_COPIES) return undefined;
  const statementsOf = (move: Move): string[] => markCode(move, disputed, slots.count);

  const states: string[][] = [];
  for (const row of rows) {
    const ranges = rangesOf(alphabet, row, statementsOf);
    const last = ranges.at(-1);
    // The code reads UTF-16 units, so a surrogate must do what any character that it is half of does.
    const splitsPairs = last && last.last > 0xffff && last.first > FIRST_SURROGATE;
    if (ranges.length > MOST_RANGES || splitsPairs) return undefined;
    const atEnd = row[alphabet.size];
    states.push(
      stateCode(ranges, isMove(atEnd) ? moveCode(atEnd, statementsOf(atEnd)) : undefined),
    );
  }
  return { states, slotCount: slots.count + copyCount };
}

function isMove(cell: Row[number]): cell is Move {
  return typeof cell === "object";
}

/** In the order of the match. */
function marksOf({ marks }: Link): Mark[] {
  const list: Mark[] = [];
  for (let rest = marks; rest; rest = rest.earlier) list.push(rest.mark);
  return list.reverse();
}

/** What a link leaves in each slot that it changes. */
function valuesOf(link: Link): Map<number, string> {
  const values = new Map<number, string>();
  for (const { atOnce, into } of marksOf(link)) {
    if (atOnce !== "close") values.set(into, atOnce === "open" ? "pos" : "-1");
    if (atOnce !== "open") values.set(into + 1, atOnce === "close" ? "pos" : "-1");
  }
  return values;
}

/** The slots that the threads of some move do not all treat alike. */
function disputedSlots(moves: readonly Move[]): number[] {
  const disputed = moves.flatMap(({ links }) => {
    const values = links.map(valuesOf);
    return values.flatMap((own) =>
      [...own.keys()].filter((slot) => values.some((other) => other.get(slot) !== own.get(slot))),
    );
  });
  return [...new Set(disputed)];
}

/** The first thread has the slots themselves, and the others' copies start at `firstCopy`. */
function markCode({ links }: Move, disputed: readonly number[], firstCopy: number): string[] {
  const place = (slot: number, thread: number): string =>
    `slots[${thread === 0 ? slot : firstCopy + (thread - 1) * disputed.length + disputed.indexOf(slot)}]`;
  const threads = links.map((link, thread) => ({ ...link, thread, values: valuesOf(link) }));
  // Threads keep their sources' order, so in this order no slot is overwritten before it is read.
  const copies = [
    ...threads.filter(({ source, thread }) => source > thread),
    ...threads.filter(({ source, thread }) => source < thread).reverse(),
  ].flatMap(({ source, thread, values }) =>
    disputed.flatMap((slot) =>
      values.has(slot) ? [] : `${place(slot, thread)} = ${place(slot, source)}!;`,
    ),
  );
  const marks = threads.flatMap(({ thread, values }) =>
    [...values].flatMap(([slot, value]) =>
      thread === 0 || disputed.includes(slot) ? `${place(slot, thread)} = ${value};` : [],
    ),
  );
  return [...copies, ...marks];
}

function rangesOf(
  { starts, classes }: Alphabet,
  row: Row,
  statementsOf: (move: Move) => string[],
): Range[] {
  const runs = starts
    .slice(0, -1)
    .map((first, run) => ({ first, last: starts[run + 1] - 1, cell: row[classes[run]] }));
  const wide = new Set(runs.filter(({ last }) => last > 0xffff).map(({ cell }) => cell));
  const outcomes = new Map(
    [...new Set(row)]
      .filter(isMove)
      .map((move) => [move, moveCode(move, statementsOf(move), wide.has(move))]),
  );
  const ranges: Range[] = [];
  for (const { first, last, cell } of runs) {
    if (cell === undefined) continue;
    const outcome = (isMove(cell) && outcomes.get(cell)) || STAY;
    const previous = ranges.at(-1);
    if (previous?.outcome === outcome) previous.last = last;
    else ranges.push({ first, last, outcome });
  }
  return ranges;
}

function moveCode({ target }: Move, statements: readonly string[], isWide = false): string {
  const step = isWide ? "pos += text.codePointAt(pos)! > 0xffff ? 2 : 1;" : "pos++;";
  const onward = target === SETTLED ? "return;" : `${step} state = ${target}; continue;`;
  return [...statements, onward].join(" ");
}

function stateCode(ranges: readonly Range[], atEnd: string | undefined): string[] {
  const exits = ranges.filter(({ outcome }) => outcome !== STAY);
  const outcomes = [...new Set(exits.map(({ outcome }) => outcome))];
  const lines = exits.length < ranges.length ? [stayCode(ranges, exits, atEnd !== undefined)] : [];
  // With no way on, this is a part of the pattern that matches nothing.
  if (outcomes.length === 0) return [...lines, atEnd ?? "return;"];
  if (atEnd !== undefined && outcomes.some((outcome) => outcome !== atEnd)) {
    lines.push(`if (pos >= end) { ${atEnd} }`);
  }
  if (outcomes.length > 1) lines.push("const code = text.charCodeAt(pos);");
  const branches = outcomes.map((outcome, index) =>
    index < outcomes.length - 1 ? `if (${testFor(outcome, exits)}) { ${outcome} }` : outcome,
  );
  return [...lines, ...branches];
}

/** Passes over the characters that change nothing. */
function stayCode(ranges: readonly Range[], exits: readonly Range[], canEnd: boolean): string {
  if (exits.length === 0) return "pos = end;";
  const [{ first, last }] = exits;
  if (exits.length === 1 && first === last && first < FIRST_SURROGATE) {
    // The engine's own search is quickest, but could run on past a match that lacks the character.
    return canEnd
      ? `while (pos < end && text.charCodeAt(pos) !== ${first}) pos++;`
      : `pos = text.indexOf(${JSON.stringify(String.fromCharCode(first))}, pos);`;
  }
  const stops = `!(${testFor(STAY, ranges)})`;
  return `for (; pos < end; pos++) { const code = text.charCodeAt(pos); if (${stops}) break; }`;
}

function testFor(outcome: string, ranges: readonly Range[]): string {
  const tests = ranges.flatMap((range, index) => {
    if (range.outcome !== outcome) return [];
    if (range.first === range.last) return `code === ${range.first}`;
    const bounds = [
      ...(index > 0 ? [`code >= ${range.first}`] : []),
      ...(index < ranges.length - 1 ? [`code <= ${range.last}`] : []),
    ];
    return bounds.join(" && ");
  });
  return tests.join(" || ");
}
