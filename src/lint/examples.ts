// Shortest inputs that lead to each state of a DFA, as proof for what a warning says.

import { classSets, type Alphabet } from "../automata/alphabet.js";
import { DEAD, type Dfa } from "../automata/dfa.js";
import { sampleOf } from "../pattern/describe.js";

export interface Arrival {
  readonly state: number;
  /** Undefined for a start, at which nothing has been read. */
  readonly from: Arrival | undefined;
  readonly charClass: number;
}

export class Examples {
  private readonly alphabet: Alphabet;
  private readonly samples: readonly number[];
  /** Those that read best come first, so that of equally short inputs the plainest is found. */
  private readonly classOrder: readonly number[];

  constructor(alphabet: Alphabet) {
    const samples = classSets(alphabet).map(sampleOf);
    this.alphabet = alphabet;
    this.samples = samples.map(({ codePoint }) => codePoint);
    this.classOrder = samples
      .map((_, charClass) => charClass)
      .sort((a, b) => samples[a].rank - samples[b].rank);
  }

  /** A shortest way to each state that reads something, shortest first. */
  arrivals(
    dfa: Dfa,
    starts: readonly number[],
    goesOn: (state: number) => boolean = () => true,
  ): Arrival[] {
    const { endOfInput } = this.alphabet;
    const roots = [...new Set(starts)].filter((state) => state !== DEAD);
    const queue = roots.map((state): Arrival => ({ state, from: undefined, charClass: -1 }));
    // 1 once a state is reached by the end of input, which leads no further; 2 by a character.
    const reached = new Uint8Array(dfa.stateCount);
    for (const from of queue) {
      if (from.charClass === endOfInput || (from.from && !goesOn(from.state))) continue;
      for (const charClass of this.classOrder) {
        const state = dfa.next[from.state * dfa.classCount + charClass];
        const way = charClass === endOfInput ? 1 : 2;
        // At the end of input only `<<EOF>>` rules run, so a match cannot begin with it.
        if (state === DEAD || reached[state] >= way || (way === 1 && !from.from)) continue;
        reached[state] = way;
        queue.push({ state, from, charClass });
      }
    }
    return queue.slice(roots.length);
  }

  textOf(arrival: Arrival): string {
    const characters: string[] = [];
    for (let step = arrival; step.from; step = step.from) {
      if (!this.endsInput(step)) characters.push(this.characterOf(step.charClass));
    }
    return characters.reverse().join("");
  }

  characterOf(charClass: number): string {
    return String.fromCodePoint(this.samples[charClass]);
  }

  endsInput({ charClass }: Arrival): boolean {
    return charClass === this.alphabet.endOfInput;
  }
}
