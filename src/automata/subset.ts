// The subset construction (Rabin and Scott, 1959): a DFA state is the set of states that the NFA
// could be in. Only the important ones are kept, those that read a character or accept, since sets
// that agree on them behave alike.

import type { SizeLimits } from "../grammar/limits.js";
import { budgetChecker, type Budget } from "./budget.js";
import { DEAD, listInterner, type Dfa } from "./dfa.js";
import { epsilonCloser, type Nfa } from "./nfa.js";

type StateSet = readonly number[];

export interface Subsets {
  readonly dfa: Dfa;
  /** For each DFA state, its important NFA states in rising order. */
  readonly sets: readonly StateSet[];
}

/** With `stopAtAccept`, accepting states lead nowhere: only a shortest match is accepted. */
export function determinize(nfa: Nfa, budget: Budget, stopAtAccept = false): Subsets {
  const { states, classCount } = nfa;
  const { spent } = budget;
  const close = epsilonCloser(nfa);
  const internRules = listInterner();
  const table = new SetTable();
  const accepts: (readonly number[])[] = [];
  const checkBudget = budgetChecker(budget, (limit) => blame(nfa, table.sets, limit));

  const isImportant = (at: number): boolean => states[at].isFinal || states[at].edges.length > 0;
  const isFinal = (at: number): boolean => states[at].isFinal;
  const ruleOf = (at: number): number => states[at].rule;
  // The commonest move by far leads to one NFA state, such as the loop of an identifier.
  const stateOfSeed = new Int32Array(states.length).fill(DEAD);

  const stateFor = (seeds: readonly number[]): number => {
    if (seeds.length === 1 && stateOfSeed[seeds[0]] !== DEAD) return stateOfSeed[seeds[0]];
    const closure = close(seeds);
    const important = sorted(closure.filter(isImportant));
    const state = table.intern(important);
    if (seeds.length === 1) stateOfSeed[seeds[0]] = state;
    // Closing, sorting and hashing a state costs about as much as following eight edges.
    spent.steps += 8 * closure.length;
    if (state === accepts.length) {
      // A rule has one final state, and states are numbered in the order of their rules.
      accepts.push(internRules(important.filter(isFinal).map(ruleOf)));
      spent.dfaStates++;
      spent.stateSetTotal += important.length;
      spent.tableCells += classCount;
    }
    checkBudget();
    return state;
  };

  const starts = nfa.starts.map((start) => stateFor([start]));
  const moves = new Moves(nfa);
  let next = new Int32Array(64 * classCount);
  for (let state = 0; state < table.sets.length; state++) {
    if ((state + 1) * classCount > next.length) {
      const larger = new Int32Array(2 * next.length);
      larger.set(next);
      next = larger;
    }
    const set = stopAtAccept && accepts[state].length > 0 ? [] : table.sets[state];
    spent.steps += moves.cost(set);
    checkBudget();
    moves.fillRow(set, next, state * classCount, stateFor);
  }
  const stateCount = table.sets.length;
  next = next.slice(0, stateCount * classCount);
  return { dfa: { stateCount, classCount, next, accepts, starts }, sets: table.sets };
}

/**
 * Where each class leads from a set of NFA states. The lists of targets are nodes of a trie, so
 * classes with equal lists, as most letters have in an identifier, share one closure.
 */
class Moves {
  private readonly nfa: Nfa;
  private readonly listOfClass: Int32Array;

  constructor(nfa: Nfa) {
    this.nfa = nfa;
    this.listOfClass = new Int32Array(nfa.classCount);
  }

  cost(set: StateSet): number {
    let steps = 0;
    for (let index = 0; index < set.length; index++) {
      const { edges } = this.nfa.states[set[index]];
      for (let edge = 0; edge < edges.length; edge++) steps += edges[edge].classes.length;
    }
    return steps;
  }

  fillRow(
    set: StateSet,
    table: Int32Array,
    row: number,
    stateFor: (seeds: number[]) => number,
  ): void {
    const listOfClass = this.listOfClass.fill(0);
    // List 0 is empty; any other is its parent with one more target.
    const parents = [0];
    const targets = [0];
    const newestChild = [0];
    for (let index = 0; index < set.length; index++) {
      const { edges } = this.nfa.states[set[index]];
      for (let edge = 0; edge < edges.length; edge++) {
        const { classes, target } = edges[edge];
        const firstOfEdge = parents.length;
        for (let at = 0; at < classes.length; at++) {
          const list = listOfClass[classes[at]];
          if (newestChild[list] < firstOfEdge) {
            newestChild[list] = parents.push(list) - 1;
            targets.push(target);
            newestChild.push(0);
          }
          listOfClass[classes[at]] = newestChild[list];
        }
      }
    }
    const stateOfList = parents.map(() => DEAD);
    for (let charClass = 0; charClass < listOfClass.length; charClass++) {
      const list = listOfClass[charClass];
      if (list !== 0 && stateOfList[list] === DEAD) {
        const seeds: number[] = [];
        for (let node = list; node !== 0; node = parents[node]) seeds.push(targets[node]);
        stateOfList[list] = stateFor(seeds);
      }
      table[row + charClass] = stateOfList[list];
    }
  }
}

/** Numbers distinct sorted sets in the order in which they are first seen. */
class SetTable {
  readonly sets: StateSet[] = [];
  private readonly byHash = new Map<number, number>();

  intern(set: StateSet): number {
    let hash = 0;
    for (let index = 0; index < set.length; index++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ (set[index] + 1), 0x2c1b3c6d);
    }
    for (let slot = hash >> 2; ; slot++) {
      const known = this.byHash.get(slot);
      if (known === undefined) {
        this.byHash.set(slot, this.sets.length);
        return this.sets.push(set) - 1;
      }
      if (areEqual(this.sets[known], set)) return known;
    }
  }
}

/** Most sets are tiny, and a library sort takes longer to start than insertion does to finish. */
function sorted(numbers: number[]): number[] {
  if (numbers.length > 16) return Array.from(new Int32Array(numbers).sort());
  for (let index = 1; index < numbers.length; index++) {
    const number = numbers[index];
    let at = index;
    for (; at > 0 && numbers[at - 1] > number; at--) numbers[at] = numbers[at - 1];
    numbers[at] = number;
  }
  return numbers;
}

function areEqual(a: StateSet, b: StateSet): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/**
 * The rule that takes the most different shapes among the newest sets: it is what keeps making
 * them new. Where the trouble is the sets' size, a shape counts by its own size.
 */
function blame(nfa: Nfa, sets: readonly StateSet[], limit: keyof SizeLimits): number {
  const shapes = new SetTable();
  const scores = new Map<number, number>();
  for (const set of sets.slice(-2000)) {
    // A rule's states are numbered in one run, so they stand together in a sorted set.
    for (let start = 0, end = 1; start < set.length; end++) {
      const { rule } = nfa.states[set[start]];
      if (end < set.length && nfa.states[set[end]].rule === rule) continue;
      const isNew = shapes.sets.length === shapes.intern(set.slice(start, end));
      const weight = limit === "stateSetTotal" || limit === "steps" ? end - start : 1;
      if (isNew) scores.set(rule, (scores.get(rule) ?? 0) + weight);
      start = end;
    }
  }
  const fallback: [number, number] = [Math.max(0, nfa.states.at(-1)?.rule ?? 0), 0];
  return [...scores].reduce((worst, entry) => (entry[1] > worst[1] ? entry : worst), fallback)[0];
}
