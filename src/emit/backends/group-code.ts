// A small finder of groups as code, which is about twice as fast as its tables. It must be one whose
// threads all mark alike, so that each mark can be made at once. The text is known to match, so the
// code tells apart only the characters that can come next, and a comparison or two does that.

import type { Alphabet } from "../../automata/alphabet.js";
import type { GroupFinder } from "../../automata/groups/finders.js";
import { SETTLED, type Move, type Row } from "../../automata/groups/ordered-subset.js";
import type { Mark } from "../../automata/groups/slots.js";

/** Lines that read `text` from `pos` to `end`, fill `slots`, and return or go on to another `state`. */
export type StateCode = readonly string[];

const MOST_STATES = 48;
const MOST_RANGES = 12;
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
export function groupCode(alphabet: Alphabet, { rows }: GroupFinder): StateCode[] | undefined {
  if (rows.length === 0 || rows.length > MOST_STATES) return undefined;
  const states: StateCode[] = [];
  for (const row of rows) {
    if (row[alphabet.endOfInput] || !row.every((cell) => !isMove(cell) || marksAtOnce(cell))) {
      return undefined;
    }
    const ranges = rangesOf(alphabet, row);
    const last = ranges.at(-1);
    // The code reads UTF-16 units, so a surrogate must do what any character that it is half of does.
    const splitsPairs = last && last.last > 0xffff && last.first > FIRST_SURROGATE;
    if (ranges.length > MOST_RANGES || splitsPairs) return undefined;
    const atEnd = row[alphabet.size];
    states.push(stateCode(ranges, isMove(atEnd) ? moveCode(atEnd, false) : undefined));
  }
  // Marks that no match passes would leave the code with nothing to do.
  return states.flat().some((line) => line.includes("] = pos")) ? states : undefined;
}

function isMove(cell: Row[number]): cell is Move {
  return typeof cell === "object";
}

/** In the order of the match. */
function marksOf({ links: [{ marks }] }: Move): Mark[] {
  const list: Mark[] = [];
  for (let rest = marks; rest; rest = rest.earlier) list.push(rest.mark);
  return list.reverse();
}

function marksAtOnce(move: Move): boolean {
  const { links } = move;
  return (
    links.every(({ marks }) => marks === links[0].marks) &&
    marksOf(move).every(({ atOnce }) => atOnce)
  );
}

function rangesOf({ starts, classes }: Alphabet, row: Row): Range[] {
  const runs = starts
    .slice(0, -1)
    .map((first, run) => ({ first, last: starts[run + 1] - 1, cell: row[classes[run]] }));
  const wide = new Set(runs.filter(({ last }) => last > 0xffff).map(({ cell }) => cell));
  const ranges: Range[] = [];
  for (const { first, last, cell } of runs) {
    if (cell === undefined) continue;
    const outcome = isMove(cell) ? moveCode(cell, wide.has(cell)) : STAY;
    const previous = ranges.at(-1);
    if (previous?.outcome === outcome) previous.last = last;
    else ranges.push({ first, last, outcome });
  }
  return ranges;
}

function moveCode(move: Move, isWide: boolean): string {
  const values = new Map<number, string>();
  for (const { atOnce, into } of marksOf(move)) {
    if (atOnce !== "close") values.set(into, atOnce === "open" ? "pos" : "-1");
    if (atOnce !== "open") values.set(into + 1, atOnce === "close" ? "pos" : "-1");
  }
  const marks = Array.from(values, ([slot, value]) => `slots[${slot}] = ${value};`);
  const step = isWide ? "pos += text.codePointAt(pos)! > 0xffff ? 2 : 1;" : "pos++;";
  const onward = `${step} state = ${move.target}; continue;`;
  return [...marks, move.target === SETTLED ? "return;" : onward].join(" ");
}

function stateCode(ranges: readonly Range[], atEnd: string | undefined): StateCode {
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
