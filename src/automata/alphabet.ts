// Characters that no pattern tells apart form one class, and the automata move on classes.

import { END_OF_INPUT, fromRanges, type CharSet, type Range } from "../pattern/char-set.js";
import { lastAtMost } from "../source/source-file.js";

/** Classes are numbered in the order of their first members. */
export interface Alphabet {
  readonly size: number;
  /** The code points are cut into runs: run `i` begins at `starts[i]` and is in `classes[i]`. */
  readonly starts: readonly number[];
  readonly classes: readonly number[];
  /** The last class, which holds the end of input alone. */
  readonly endOfInput: number;
}

export interface Partition {
  readonly alphabet: Alphabet;
  /** The classes that make up each of the sets that were given. */
  readonly classesOf: ReadonlyMap<CharSet, readonly number[]>;
}

export function partition(sets: Iterable<CharSet>): Partition {
  // Equal sets are worked on once.
  const equals = new Map<string, CharSet[]>();
  for (const set of sets) {
    const key = set.join();
    const group = equals.get(key);
    if (group) group.push(set);
    else equals.set(key, [set]);
  }
  const distinct: CharSet[] = [...equals.values()].map(([set]) => set);
  distinct.push([[END_OF_INPUT, END_OF_INPUT]]);

  const cuts = new Set([0]);
  for (const set of distinct) for (const [first, last] of set) cuts.add(first).add(last + 1);
  const starts = [...cuts].filter((cut) => cut <= END_OF_INPUT).sort((a, b) => a - b);
  const forEachRun = (set: CharSet, visit: (run: number) => void): void => {
    for (const [first, last] of set) {
      for (let run = lastAtMost(starts, first); starts[run] <= last; run++) visit(run);
    }
  };

  // Each set splits every class so far into the runs inside it and those outside.
  const labels = new Array<number>(starts.length).fill(0);
  let labelCount = 1;
  for (const set of distinct) {
    const inside = new Map<number, number>();
    forEachRun(set, (run) => {
      if (!inside.has(labels[run])) inside.set(labels[run], labelCount++);
      labels[run] = inside.get(labels[run]) ?? 0;
    });
  }
  const classes = numberByFirstUse(labels);

  const classesOf = new Map<CharSet, readonly number[]>();
  for (const group of equals.values()) {
    const members = new Set<number>();
    forEachRun(group[0], (run) => members.add(classes[run]));
    const sorted = [...members].sort((a, b) => a - b);
    for (const set of group) classesOf.set(set, sorted);
  }
  const endOfInput = classes[classes.length - 1];
  return { alphabet: { size: endOfInput + 1, starts, classes, endOfInput }, classesOf };
}

/** Gives equal labels equal numbers, counting up from 0 as new ones appear. */
export function numberByFirstUse<Label>(labels: readonly Label[]): number[] {
  const numbers = new Map<Label, number>();
  return labels.map((label) => {
    const number = numbers.get(label) ?? numbers.size;
    numbers.set(label, number);
    return number;
  });
}

export function classOf(alphabet: Alphabet, codePoint: number): number {
  return alphabet.classes[lastAtMost(alphabet.starts, codePoint)];
}

/** The characters of each class. */
export function classSets({ size, starts, classes }: Alphabet): CharSet[] {
  const ranges = Array.from({ length: size }, (): Range[] => []);
  starts.forEach((start, run) => {
    ranges[classes[run]].push([start, (starts[run + 1] ?? END_OF_INPUT + 1) - 1]);
  });
  return ranges.map(fromRanges);
}
