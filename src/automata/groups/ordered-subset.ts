// The subset construction with its sets kept in order of preference: a state is the list of the
// "threads" that a backtracking matcher would try, each an NFA state that has just read a character.
// A move says, for each thread that it leads to, which thread that came from and what it marked on
// the way. So one pass over a match, and a walk back along its moves from the thread that accepts,
// give the preferred path (Dubé and Feeley, 2000; Borsotti and Trofimovich's multi-pass TDFA, 2022).

import { budgetChecker, type Budget } from "../budget.js";
import type { Mark, Slots } from "./slots.js";
import type { TaggedNfa } from "./tagged-nfa.js";

/** Where a move leads when nothing that follows can mark anything. It has a single thread. */
export const SETTLED = -1;

/** The last mark first. Lists that pass the same tags are the same object. */
export interface MarkList {
  readonly mark: Mark;
  readonly earlier: MarkList | undefined;
}

export interface Link {
  /** The thread of the state before. */
  readonly source: number;
  readonly marks: MarkList | undefined;
}

export interface Move {
  readonly target: number;
  /** One for each of the target's threads. */
  readonly links: readonly Link[];
}

/**
 * A state's moves by class, and then one more for the end of the match. Undefined where no match
 * reads that class, and "stay" where nothing changes.
 */
export type Row = readonly Cell[];
export type Cell = Move | "stay" | undefined;

interface Reached extends Link {
  readonly state: number;
}

/** Links and marks are written into the scanner, so they count for more than a state in a set. */
const LINK_WEIGHT = 10;

/** State 0 is the start. There are no states if no path marks anything. */
export function determinizeInOrder(
  nfa: TaggedNfa,
  slots: Slots,
  { rule, classCount }: { rule: number; classCount: number },
  budget: Budget,
): Row[] {
  const marksAt = nfa.states.map(({ tags }) => tags.flatMap((tag) => slots.markOf(tag) ?? []));
  const unsettled = statesBefore(nfa, (state) => marksAt[state].length > 0);
  if (!unsettled.has(nfa.start)) return [];

  const { spent } = budget;
  const checkBudget = budgetChecker(budget, () => rule);
  const close = orderedCloser(nfa, marksAt, budget);
  const threadLists: (readonly number[])[] = [[nfa.start]];
  const numbers = new Map<string, number>();

  const moveTo = (threads: readonly Reached[], from: number): Cell => {
    const [first] = threads;
    if (first === undefined) return undefined;
    const isSettled = threads.every(
      ({ state, source, marks }) =>
        !unsettled.has(state) && source === first.source && marks === first.marks,
    );
    if (isSettled) return { target: SETTLED, links: [first] };
    const list = threads.map(({ state }) => state);
    const key = list.join();
    const target = numbers.get(key) ?? threadLists.push(list) - 1;
    numbers.set(key, target);
    spent.stateSetTotal += LINK_WEIGHT * threads.length;
    checkBudget();
    const isIdle = threads.every(({ source, marks }, at) => source === at && !marks);
    return target === from && isIdle ? "stay" : { target, links: threads };
  };

  const rows: Row[] = [];
  for (const threads of threadLists) {
    spent.dfaStates++;
    spent.tableCells += classCount;
    const reached = close(threads);
    // For each class, the threads that it leads to, by their NFA states: the first to arrive stays.
    const arrivals = Array.from({ length: classCount }, () => new Map<number, number>());
    const candidates: Reached[] = [];
    for (const { state, source, marks } of reached) {
      for (const { classes, target } of nfa.states[state].edges) {
        const candidate = candidates.push({ state: target, source, marks }) - 1;
        spent.steps += 8 * classes.length;
        for (const charClass of classes) {
          if (!arrivals[charClass].has(target)) arrivals[charClass].set(target, candidate);
        }
      }
      checkBudget();
    }
    const moves = new Map<string, Cell>();
    const row = arrivals.map((arrived) => {
      const chosen = [...arrived.values()];
      const key = chosen.join();
      if (!moves.has(key)) {
        const next = chosen.map((candidate) => candidates[candidate]);
        moves.set(key, moveTo(next, rows.length));
      }
      return moves.get(key);
    });
    const accepting = reached.find(({ state }) => state === nfa.final);
    rows.push([...row, accepting && { target: SETTLED, links: [accepting] }]);
  }
  return rows;
}

/** Returns a function that follows epsilon edges from some threads, depth first. */
function orderedCloser(
  { states }: TaggedNfa,
  marksAt: readonly (readonly Mark[])[],
  { spent }: Budget,
): (threads: readonly number[]) => Reached[] {
  const lists = new Map<Mark, Map<MarkList | undefined, MarkList>>();
  const extend = (earlier: MarkList | undefined, mark: Mark): MarkList => {
    const byEarlier = lists.get(mark) ?? new Map<MarkList | undefined, MarkList>();
    const list = byEarlier.get(earlier) ?? { mark, earlier };
    if (!byEarlier.has(earlier)) spent.stateSetTotal += LINK_WEIGHT;
    lists.set(mark, byEarlier.set(earlier, list));
    return list;
  };
  return (threads) => {
    const reached: Reached[] = [];
    // Within a round that has read nothing, a state has another future, so it is visited apart.
    const visited = new Set<number>();
    threads.forEach((thread, source) => {
      const stack: { state: number; marks?: MarkList; isRoundEmpty?: boolean }[] = [
        { state: thread },
      ];
      for (let top = stack.pop(); top; top = stack.pop()) {
        const { state } = top;
        const { round, epsilon } = states[state];
        const isRoundEmpty = top.isRoundEmpty || round === "start";
        const key = 2 * state + Number(isRoundEmpty);
        if (visited.has(key) || (round === "end" && isRoundEmpty)) continue;
        visited.add(key);
        const marks = marksAt[state].reduce(extend, top.marks);
        spent.steps += 16 * (1 + marksAt[state].length);
        reached.push({ state, source, marks });
        for (const next of epsilon.toReversed()) stack.push({ state: next, marks, isRoundEmpty });
      }
    });
    return reached;
  };
}

/** The states from which one that `isGoal` can be reached, and those themselves. */
function statesBefore({ states }: TaggedNfa, isGoal: (state: number) => boolean): Set<number> {
  const sources = states.map((): number[] => []);
  states.forEach(({ edges, epsilon }, state) => {
    for (const { target } of edges) sources[target].push(state);
    for (const target of epsilon) sources[target].push(state);
  });
  const found = new Set([...states.keys()].filter(isGoal));
  for (const state of found) for (const source of sources[state]) found.add(source);
  return found;
}
