// Thompson's construction (1968), top down: each node is given the state to start from, which is
// its own to add edges to, and the state to end in, which is not. That leaves out the epsilon edges
// between the items of a sequence. `not` and `until` have no such construction: their bodies are
// made deterministic, and the altered DFA is copied in.

import { ANY, type CharSet } from "../pattern/char-set.js";
import { recurse, type Recursion } from "../pattern/recurse.js";
import { oneOf, repeat, sequence, type Regex } from "../pattern/regex.js";
import type { Partition } from "./alphabet.js";
import { LimitExceeded, type Budget } from "./budget.js";
import { DEAD, edgesOf, type Dfa } from "./dfa.js";
import { minimize } from "./minimize.js";
import type { Nfa, NfaState } from "./nfa.js";
import { determinize } from "./subset.js";

const ANY_TEXT = repeat(oneOf(ANY), 0, Infinity);

export class NfaBuilder {
  readonly states: NfaState[] = [];
  /** The rule that new states are for. */
  rule: number;
  private readonly partition: Partition;
  private readonly budget: Budget;

  /** `partition` must cover ANY beside the sets in the patterns. */
  constructor(partition: Partition, budget: Budget, rule: number) {
    this.partition = partition;
    this.budget = budget;
    this.rule = rule;
  }

  addState(): number {
    if (++this.budget.spent.nfaStates > this.budget.limits.nfaStates) {
      throw new LimitExceeded("nfaStates", this.largestRule());
    }
    return this.states.push({ edges: [], epsilon: [], rule: this.rule, isFinal: false }) - 1;
  }

  connect(regex: Regex, from: number, to: number): void {
    recurse(this.build(regex, from, to, []));
  }

  finish(starts: readonly number[]): Nfa {
    return { states: this.states, starts, classCount: this.partition.alphabet.size };
  }

  /** Makes this the NFA of `regex` alone. */
  only(regex: Regex): Nfa {
    const [start, end] = [this.addState(), this.addState()];
    this.connect(regex, start, end);
    this.states[end].isFinal = true;
    return this.finish([start]);
  }

  /** `productions` are the first states of those of the grammar around `regex`. */
  private *build(regex: Regex, from: number, to: number, productions: number[]): Recursion<void> {
    const { epsilon } = this.states[from];
    switch (regex.kind) {
      case "set":
        return this.addEdge(regex.set, from, to);
      case "sequence":
        if (regex.items.length === 0) epsilon.push(to);
        for (let index = 0; index < regex.items.length; index++) {
          const item = regex.items[index];
          const end = index === regex.items.length - 1 ? to : this.addState();
          if (item.kind === "set") this.addEdge(item.set, from, end);
          else yield this.build(item, from, end, productions);
          from = end;
        }
        return;
      case "choice":
        for (const item of regex.items) yield this.build(item, this.branch(from), to, productions);
        return;
      case "repeat":
        return yield this.buildRepeat(regex, from, to, productions);
      case "group":
        return yield this.build(regex.body, from, to, productions);
      case "grammar": {
        const firstStates = regex.items.map(() => this.addState());
        epsilon.push(firstStates[0]);
        for (const [index, item] of regex.items.entries()) {
          yield this.build(item, firstStates[index], to, firstStates);
        }
        return;
      }
      case "jump":
        epsilon.push(productions[regex.production]);
        return;
      case "not":
      case "until":
        return yield this.buildFromDfa(regex.kind, regex.body, from, to);
    }
  }

  private *buildRepeat(
    { body, min, max }: Regex & { kind: "repeat" },
    from: number,
    to: number,
    productions: number[],
  ): Recursion<void> {
    const copies = max === Infinity ? Math.max(min, 1) : max;
    if (copies === 0) this.states[from].epsilon.push(to);
    for (let copy = 1; copy <= copies; copy++) {
      if (copy > min) this.states[from].epsilon.push(to);
      const start = copy > min ? this.branch(from) : from;
      const loops = copy === copies && max === Infinity;
      const end = copy === copies && !loops ? to : this.addState();
      yield this.build(body, start, end, productions);
      if (loops) this.states[end].epsilon.push(start, to);
      from = end;
    }
  }

  private *buildFromDfa(
    kind: "not" | "until",
    body: Regex,
    from: number,
    to: number,
  ): Recursion<void> {
    const inner = new NfaBuilder(this.partition, this.budget, this.rule);
    const [start, end] = [inner.addState(), inner.addState()];
    yield inner.build(kind === "until" ? sequence([ANY_TEXT, body]) : body, start, end, []);
    inner.states[end].isFinal = true;
    const { dfa } = determinize(inner.finish([start]), this.budget, kind === "until");
    this.copyIn(minimize(kind === "not" ? this.complementOf(dfa) : dfa), from, to);
  }

  /** The dead state becomes a live one, and then accepting and rejecting trade places. */
  private complementOf(dfa: Dfa): Dfa {
    const { stateCount: sink, classCount } = dfa;
    const next = new Int32Array((sink + 1) * classCount).fill(DEAD);
    next.set(dfa.next);
    const { endOfInput } = this.partition.alphabet;
    const total = next.map((state, at) =>
      state === DEAD && at % classCount !== endOfInput ? sink : state,
    );
    const [yes, no] = [[this.rule], []];
    const accepts = [...dfa.accepts, no].map((rules) => (rules.length === 0 ? yes : no));
    return { ...dfa, stateCount: sink + 1, next: total, accepts };
  }

  private copyIn(dfa: Dfa, from: number, to: number): void {
    const copies = dfa.accepts.map(() => this.addState());
    if (dfa.starts[0] !== DEAD) this.states[from].epsilon.push(copies[dfa.starts[0]]);
    copies.forEach((copy, state) => {
      const { edges, epsilon } = this.states[copy];
      for (const edge of edgesOf(dfa, state, copies)) edges.push(edge);
      if (dfa.accepts[state].length > 0) epsilon.push(to);
    });
  }

  private addEdge(set: CharSet, from: number, target: number): void {
    this.states[from].edges.push({ classes: this.partition.classesOf.get(set) ?? [], target });
  }

  private branch(from: number): number {
    const state = this.addState();
    this.states[from].epsilon.push(state);
    return state;
  }

  private largestRule(): number {
    const sizes = new Map([[this.rule, 0]]);
    for (const { rule } of this.states) sizes.set(rule, (sizes.get(rule) ?? 0) + 1);
    return [...sizes].reduce((largest, entry) => (entry[1] > largest[1] ? entry : largest))[0];
  }
}
