// Hopcroft's algorithm (1971) for a DFA whose dead state is left out, on the refinable partition of
// Valmari and Lehtinen (2008). States start out grouped by what they accept, which keeps rules
// apart; a group is split whenever some of its states move into another group on a class and some
// do not. Only the smaller half of a split needs to be tried again, hence O(m log n).

import { numberByFirstUse } from "./alphabet.js";
import { DEAD, type Dfa } from "./dfa.js";

/** States that cannot reach acceptance are dropped, and the rest numbered breadth first. */
export function minimize(dfa: Dfa): Dfa {
  const incoming = incomingEdges(dfa);
  const live = liveStates(dfa, incoming);
  const blocks = new Blocks(dfa.stateCount, live, numberByFirstUse(dfa.accepts));

  const sourcesByClass = Array.from({ length: dfa.classCount }, (): number[] => []);
  const splitWith = (splitter: number): void => {
    const classes: number[] = [];
    for (let at = blocks.first[splitter]; at < blocks.past[splitter]; at++) {
      const state = blocks.members[at];
      for (let edge = incoming.first[state]; edge < incoming.first[state + 1]; edge++) {
        const cell = incoming.cells[edge];
        const charClass = cell % dfa.classCount;
        const source = (cell - charClass) / dfa.classCount;
        if (blocks.sizeOf(blocks.blockOf[source]) === 1) continue;
        if (sourcesByClass[charClass].push(source) === 1) classes.push(charClass);
      }
    }
    for (const charClass of classes) {
      blocks.splitBy(sourcesByClass[charClass]);
      sourcesByClass[charClass] = [];
    }
  };
  // A split gives the smaller half a new number, so counting up tries every block that needs it.
  // The largest, such as an identifier's among keywords, waits until little is left for it to split.
  let largest = 0;
  for (let block = 1; block < blocks.count; block++) {
    if (blocks.sizeOf(block) > blocks.sizeOf(largest)) largest = block;
  }
  let splitter = 0;
  for (; splitter < blocks.count; splitter++) if (splitter !== largest) splitWith(splitter);
  splitWith(largest);
  for (; splitter < blocks.count; splitter++) splitWith(splitter);
  return quotient(dfa, blocks);
}

/** The cells of `dfa.next` that hold state `s` are `cells[first[s]]` up to `cells[first[s + 1]]`. */
interface Incoming {
  readonly first: Int32Array;
  readonly cells: Int32Array;
}

function incomingEdges({ next, stateCount }: Dfa): Incoming {
  const first = new Int32Array(stateCount + 1);
  for (let cell = 0; cell < next.length; cell++) if (next[cell] !== DEAD) first[next[cell]]++;
  for (let state = 1; state <= stateCount; state++) first[state] += first[state - 1];
  const cells = new Int32Array(first[stateCount]);
  for (let cell = 0; cell < next.length; cell++) {
    if (next[cell] !== DEAD) cells[--first[next[cell]]] = cell;
  }
  return { first, cells };
}

function liveStates(dfa: Dfa, { first, cells }: Incoming): number[] {
  const isLive = Uint8Array.from(dfa.accepts, (rules) => Number(rules.length > 0));
  const live = dfa.accepts.map((_, state) => state).filter((state) => isLive[state]);
  for (const state of live) {
    for (let edge = first[state]; edge < first[state + 1]; edge++) {
      const source = Math.floor(cells[edge] / dfa.classCount);
      if (!isLive[source]) live.push(source);
      isLive[source] = 1;
    }
  }
  return live;
}

/** A partition in which block `b` is `members[first[b]]` up to `members[past[b]]`. */
class Blocks {
  count = 0;
  readonly members: Int32Array;
  readonly first: Int32Array;
  readonly past: Int32Array;
  /** DEAD for a state that is in none. */
  readonly blockOf: Int32Array;
  private readonly placeOf: Int32Array;
  private readonly markedCount: Int32Array;

  constructor(stateCount: number, states: readonly number[], labels: readonly number[]) {
    this.members = Int32Array.from(states.toSorted((a, b) => labels[a] - labels[b]));
    this.first = new Int32Array(stateCount);
    this.past = new Int32Array(stateCount);
    this.blockOf = new Int32Array(stateCount).fill(DEAD);
    this.placeOf = new Int32Array(stateCount);
    this.markedCount = new Int32Array(stateCount);
    this.members.forEach((state, at) => {
      if (at === 0 || labels[state] !== labels[this.members[at - 1]]) this.first[this.count++] = at;
      this.past[this.count - 1] = at + 1;
      this.blockOf[state] = this.count - 1;
      this.placeOf[state] = at;
    });
  }

  sizeOf(block: number): number {
    return this.past[block] - this.first[block];
  }

  /** Splits every block that has some of the distinct `states` but not all. */
  splitBy(states: readonly number[]): void {
    const { members, first, past, blockOf, placeOf, markedCount } = this;
    const touched: number[] = [];
    for (let index = 0; index < states.length; index++) {
      const state = states[index];
      const block = blockOf[state];
      if (markedCount[block] === 0) touched.push(block);
      const front = first[block] + markedCount[block]++;
      const displaced = members[front];
      members[placeOf[state]] = displaced;
      placeOf[displaced] = placeOf[state];
      members[front] = state;
      placeOf[state] = front;
    }
    for (const block of touched) {
      const border = first[block] + markedCount[block];
      markedCount[block] = 0;
      if (border === past[block]) continue;
      const smaller = this.count++;
      if (border - first[block] <= past[block] - border) {
        first[smaller] = first[block];
        past[smaller] = first[block] = border;
      } else {
        past[smaller] = past[block];
        first[smaller] = past[block] = border;
      }
      for (let at = first[smaller]; at < past[smaller]; at++) blockOf[members[at]] = smaller;
    }
  }
}

function quotient(dfa: Dfa, blocks: Blocks): Dfa {
  const { classCount } = dfa;
  const numberOfBlock = new Int32Array(blocks.count).fill(DEAD);
  const representatives: number[] = [];
  const numberOf = (state: number): number => {
    const block = state === DEAD ? DEAD : blocks.blockOf[state];
    if (block === DEAD) return DEAD;
    if (numberOfBlock[block] === DEAD) numberOfBlock[block] = representatives.push(state) - 1;
    return numberOfBlock[block];
  };
  const starts = dfa.starts.map(numberOf);
  const next = new Int32Array(blocks.count * classCount);
  for (let state = 0; state < representatives.length; state++) {
    const from = representatives[state] * classCount;
    for (let charClass = 0; charClass < classCount; charClass++) {
      next[state * classCount + charClass] = numberOf(dfa.next[from + charClass]);
    }
  }
  const stateCount = representatives.length;
  const accepts = representatives.map((state) => dfa.accepts[state]);
  return {
    stateCount,
    classCount,
    next: next.subarray(0, stateCount * classCount),
    accepts,
    starts,
  };
}
