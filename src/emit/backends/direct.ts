// The machine as control flow: a `case` for each state, which loops by itself while the state stays
// the same and then picks the next one by comparisons on the character.

import { DEAD, rowOf } from "../../automata/dfa.js";
import { ruleNumber, type Numbering } from "./numbering.js";
import type { Machine } from "./machine.js";

interface StateView {
  readonly number: number;
  /** The test for staying in the state. */
  readonly loop: string | undefined;
  readonly rule: number;
  readonly cases: readonly { labels: string; target: number }[];
  expression: string;
}

interface PartView {
  readonly name: string;
  readonly loops: boolean;
  readonly accepts: boolean;
  readonly states: readonly StateView[];
}

export interface DirectView {
  readonly parts: readonly PartView[];
  /** Which part has `state`, where there are several. */
  readonly dispatch: string | undefined;
  readonly helpers: readonly { name: string; expression: string }[];
  readonly usesColumns: boolean;
}

/** From `start` up to the next piece's start, the result is `value`. */
interface Piece {
  readonly start: number;
  readonly value: number | string;
}

/** Roughly in characters of source. V8 gives up on functions above 60 KB of bytecode. */
const PART_SIZE = 24_000;
const MOST_COMPARED_PIECES = 14;
const MOST_SINGLED_OUT = 4;

export function buildDirect(machine: Machine): { view: DirectView; numbering: Numbering } {
  const rows = [DEAD, ...depthFirst(machine)];
  const numbers = new Map(rows.map((state, number) => [state, number]));
  const numberOf = (state: number): number => numbers.get(state) ?? 0;
  const described = rows.slice(1).map((state) => describeState(machine, state, numberOf));

  // Comparisons that several states share, as those within keywords do, become a function.
  const uses = new Map<string, number>();
  for (const { rest } of described) uses.set(rest, (uses.get(rest) ?? 0) + 1);
  const shared = [...uses].filter(([rest, count]) => count > 2 && rest.length > 40);
  const names = new Map(shared.map(([rest], index) => [rest, `yyChoose${index + 1}`]));

  const parts: StateView[][] = [];
  let size = Infinity;
  for (const { view, rest } of described) {
    view.expression += names.has(rest) ? `${names.get(rest)}(code)` : rest;
    if (size > PART_SIZE) {
      parts.push([]);
      size = 0;
    }
    parts[parts.length - 1].push(view);
    size += 60 + view.expression.length + (view.loop ? 100 + view.loop.length : 0);
    for (const { labels } of view.cases) size += labels.length + 10;
  }
  const partStarts = parts.map(([first], value) => ({ start: first.number, value }));
  return {
    numbering: { rows, stride: 1, starts: machine.starts.map(numberOf), cutState: numberOf },
    view: {
      parts: parts.map((states, index) => ({
        name: parts.length > 1 ? `yyRunPart${index}` : "yyRun",
        loops: states.some(({ loop }) => loop !== undefined),
        accepts: states.some(({ rule }) => rule !== 0),
        states,
      })),
      dispatch: parts.length > 1 ? decide("state", partStarts) : undefined,
      helpers: [...names].map(([expression, name]) => ({ name, expression })),
      usesColumns: described.some(({ usesColumns }) => usesColumns),
    },
  };
}

/** Depth first, so that the states of one token mostly land in one part. */
function depthFirst(machine: Machine): Set<number> {
  const cutStarts = [...machine.cutStarts.values()].flatMap((cut) => [
    cut.head,
    cut.tail,
    cut.tailAtEnd,
  ]);
  const pending = [...machine.starts, ...cutStarts].reverse();
  // What a start leads to, and those that loop, are the busiest; they stay with the first start.
  const visited = new Set([machine.starts[0], ...rowOf(machine, machine.starts[0])]);
  for (const state of visited) pending.push(state);
  const expanded = new Set([DEAD]);
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    if (expanded.has(state)) continue;
    expanded.add(state);
    visited.add(state);
    const targets = [...new Set(rowOf(machine, state))].filter((target) => !expanded.has(target));
    const loops = (target: number): number => Number(rowOf(machine, target).includes(target));
    for (const target of targets.sort((a, b) => loops(a) - loops(b))) pending.push(target);
  }
  visited.delete(DEAD);
  return visited;
}

function describeState(
  machine: Machine,
  state: number,
  numberOf: (state: number) => number,
): { view: StateView; rest: string; usesColumns: boolean } {
  const number = numberOf(state);
  const row = Array.from(rowOf(machine, state), numberOf);
  const pieces = merged(machine.runs.map(({ start, column }) => ({ start, value: row[column] })));
  const ascii = pieces.filter(({ start }) => start < 128);
  const usesColumns = pieces.length - ascii.length > MOST_COMPARED_PIECES / 2;
  const columns = merged(row.map((value, start) => ({ start, value })));
  const wide = usesColumns
    ? [{ start: 128, value: `(${decide("yyColumnOf(code)", columns)})` }]
    : pieces.slice(ascii.length);

  const loop = loopTest([...ascii, ...wide], number);
  let rest = [...ascii, ...wide];
  // The loop has taken these characters, so they may go wherever is shortest to write.
  const isTaken = (piece: Piece, index: number): boolean =>
    piece.value === number && endOf(rest, index) <= 0xd800;
  rest = without(rest, loop ? isTaken : () => false);

  const cases = new Map<number, string[]>();
  let singledOut = "";
  const singles = singlesIn(rest);
  if (singles.length <= MOST_SINGLED_OUT) {
    singledOut = singles.map(({ start, value }) => `code === ${start} ? ${value} : `).join("");
    rest = without(rest, (piece) => singles.includes(piece));
  } else if (rest.length > MOST_COMPARED_PIECES) {
    for (const { start, value } of singles) {
      cases.set(Number(value), [...(cases.get(Number(value)) ?? []), `case ${start}:`]);
    }
    rest = without(rest, (piece) => singles.includes(piece));
  }
  return {
    view: {
      number,
      loop,
      rule: ruleNumber(machine.accepts[state][0]),
      cases: [...cases].map(([target, labels]) => ({ labels: labels.join(" "), target })),
      expression: singledOut,
    },
    rest: decide("code", rest),
    usesColumns,
  };
}

function endOf(pieces: readonly Piece[], index: number): number {
  return pieces[index + 1]?.start ?? Infinity;
}

/** The pieces of one character whose value is not also that of a longer piece. */
function singlesIn(pieces: readonly Piece[]): Piece[] {
  const isSingle = (piece: Piece, index: number): boolean =>
    endOf(pieces, index) === piece.start + 1;
  const common = new Set(
    pieces.filter((piece, index) => !isSingle(piece, index)).map(({ value }) => value),
  );
  return pieces.filter((piece, index) => isSingle(piece, index) && !common.has(piece.value));
}

/** Only characters of one UTF-16 unit are taken in the loop. */
function loopTest(pieces: readonly Piece[], self: number): string | undefined {
  const tests = pieces.flatMap(({ start, value }, index) => {
    const last = Math.min(endOf(pieces, index), 0xd800) - 1;
    if (value !== self || last < start) return [];
    const test = start === last ? `code === ${start}` : `(code >= ${start} && code <= ${last})`;
    return { test, width: last - start };
  });
  // The widest range is the likeliest.
  return (
    tests
      .sort((a, b) => b.width - a.width)
      .map(({ test }) => test)
      .join(" || ") || undefined
  );
}

function merged(pieces: readonly Piece[]): Piece[] {
  return pieces.filter((piece, index) => index === 0 || piece.value !== pieces[index - 1].value);
}

/** Lets their neighbours cover the pieces that no longer matter. */
function without(
  pieces: readonly Piece[],
  isSettled: (piece: Piece, index: number) => boolean,
): Piece[] {
  return merged(pieces.filter((piece, index) => !isSettled(piece, index)));
}

/** A binary search over the pieces, as one expression. Its depth is logarithmic in their number. */
function decide(subject: string, pieces: readonly Piece[]): string {
  if (pieces.length === 1) return String(pieces[0].value);
  const middle = pieces.length >> 1;
  const below = decide(subject, pieces.slice(0, middle));
  const above = decide(subject, pieces.slice(middle));
  return `${subject} < ${pieces[middle].start} ? ${middle > 1 ? `(${below})` : below} : ${above}`;
}
