// The minimal DFA as a scanner runs it, whichever the back end: the automata that find cuts are
// appended to it, classes that it does not tell apart become one column, and the end of input is no
// column but a property of each state.

import { classOf, numberByFirstUse } from "../../automata/alphabet.js";
import { DEAD, step, type Dfa } from "../../automata/dfa.js";
import type { Automata } from "../../automata/scanner-automata.js";
import { has, type CharSet } from "../../pattern/char-set.js";

/** What a character means to a `^` after it. CR and LF stand apart for JFlex's sake. */
export type LineRole = "none" | "line-feed" | "return" | "other-end";

export interface CutStarts {
  readonly head: number;
  readonly tail: number;
  /** Where the reversed tail is once it has read the end of input. */
  readonly tailAtEnd: number;
}

export interface Machine extends Dfa {
  /** The rules that each state accepts if the input ends there. */
  readonly acceptsAtEnd: readonly (readonly number[])[];
  readonly cutStarts: ReadonlyMap<number, CutStarts>;
  /** Runs of code points, each with its column. */
  readonly runs: readonly { start: number; column: number }[];
  readonly lineRoles: readonly LineRole[];
}

const NO_RULES: readonly number[] = [];

/** `lineEnds` is empty where no rule has a `^`. No start state accepts, as no match is empty. */
export function buildMachine({ alphabet, minimal, cuts }: Automata, lineEnds: CharSet): Machine {
  const rows: { dfa: Dfa; state: number; base: number }[] = [];
  const append = (dfa: Dfa): ((state: number) => number) => {
    const base = rows.length;
    for (let state = 0; state < dfa.stateCount; state++) rows.push({ dfa, state, base });
    return (state) => (state === DEAD ? DEAD : base + state);
  };
  append(minimal);
  const accepts = [...minimal.accepts];
  const copies = new Map<number, number>();
  for (const state of new Set(minimal.starts)) {
    if (state !== DEAD && accepts[state].length === 0) continue;
    copies.set(state, rows.push({ dfa: minimal, state, base: 0 }) - 1);
    accepts.push(NO_RULES);
  }
  const acceptsAtEnd = rows.map(
    ({ state }) => minimal.accepts[step(minimal, state, alphabet.endOfInput)] ?? NO_RULES,
  );

  const cutStarts = new Map<number, CutStarts>();
  for (const [rule, cut] of cuts) {
    if (cut.kind !== "search") continue;
    const { head, reversedTail: tail } = cut;
    const [inHead, inTail] = [append(head), append(tail)];
    cutStarts.set(rule, {
      head: inHead(head.starts[0]),
      tail: inTail(tail.starts[0]),
      tailAtEnd: inTail(step(tail, tail.starts[0], alphabet.endOfInput)),
    });
    for (const rules of [...head.accepts, ...tail.accepts]) {
      accepts.push(rules);
      acceptsAtEnd.push(NO_RULES);
    }
  }

  const roles = new Array<LineRole>(alphabet.endOfInput).fill("none");
  alphabet.starts.forEach((start, run) => {
    if (has(lineEnds, start)) roles[alphabet.classes[run]] = "other-end";
  });
  if (lineEnds.length > 0) roles[classOf(alphabet, 10)] = "line-feed";
  if (has(lineEnds, 13)) roles[classOf(alphabet, 13)] = "return";

  const columnOfClass = mergeClasses([...new Set(rows.map(({ dfa }) => dfa))], roles);
  const classOfColumn: number[] = [];
  columnOfClass.forEach((column, charClass) => (classOfColumn[column] = charClass));
  const classCount = classOfColumn.length;
  const next = new Int32Array(rows.length * classCount);
  rows.forEach(({ dfa, state, base }, row) => {
    for (let column = 0; column < classCount; column++) {
      const target = step(dfa, state, classOfColumn[column]);
      next[row * classCount + column] = target === DEAD ? DEAD : base + target;
    }
  });

  const runs = alphabet.starts
    .slice(0, -1)
    .map((start, run) => ({ start, column: columnOfClass[alphabet.classes[run]] }))
    .filter(({ column }, run, all) => run === 0 || column !== all[run - 1].column);
  return {
    stateCount: rows.length,
    classCount,
    next,
    accepts,
    acceptsAtEnd,
    starts: minimal.starts.map((state) => copies.get(state) ?? state),
    cutStarts,
    runs,
    lineRoles: classOfColumn.map((charClass) => roles[charClass]),
  };
}

/** Gives two classes the same column if they have the same role and every state treats them alike. */
function mergeClasses(dfas: readonly Dfa[], roles: readonly LineRole[]): number[] {
  const hashes = new Int32Array(roles.length);
  for (const { next, classCount } of dfas) {
    for (let row = 0; row < next.length; row += classCount) {
      for (let charClass = 0; charClass < hashes.length; charClass++) {
        hashes[charClass] = Math.imul(hashes[charClass], 0x01000193) + next[row + charClass];
      }
    }
  }
  const areAlike = (a: number, b: number): boolean =>
    roles[a] === roles[b] &&
    dfas.every(({ next, classCount }) => {
      for (let row = 0; row < next.length; row += classCount) {
        if (next[row + a] !== next[row + b]) return false;
      }
      return true;
    });
  const leadersByHash = new Map<number, number[]>();
  return numberByFirstUse(
    roles.map((_, charClass) => {
      const leaders = leadersByHash.get(hashes[charClass]) ?? [];
      const leader = leaders.find((other) => areAlike(other, charClass));
      if (leader === undefined) leadersByHash.set(hashes[charClass], [...leaders, charClass]);
      return leader ?? charClass;
    }),
  );
}
