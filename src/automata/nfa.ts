export const NO_RULE = -1;

export interface NfaEdge {
  readonly classes: readonly number[];
  readonly target: number;
}

export interface NfaState {
  readonly edges: NfaEdge[];
  readonly epsilon: number[];
  /** The rule that the state was built for; NO_RULE for the start states, which all share. */
  readonly rule: number;
  /** A final state accepts its rule. */
  isFinal: boolean;
}

export interface Nfa {
  readonly states: readonly NfaState[];
  readonly starts: readonly number[];
  readonly classCount: number;
}

/** Returns a function that lists the states reachable from its seeds by epsilon edges alone. */
export function epsilonCloser(nfa: Nfa): (seeds: readonly number[]) => number[] {
  // Stamps spare clearing a set of visited states for each call.
  const stamps = new Int32Array(nfa.states.length);
  let stamp = 0;
  return (seeds) => {
    stamp++;
    const reached: number[] = [];
    let next = seeds;
    for (let index = 0; ; index++) {
      for (let at = 0; at < next.length; at++) {
        if (stamps[next[at]] === stamp) continue;
        stamps[next[at]] = stamp;
        reached.push(next[at]);
      }
      if (index === reached.length) return reached;
      next = nfa.states[reached[index]].epsilon;
    }
  };
}

/** Accepts the same strings backwards. `nfa` must have one start. */
export function reverse(nfa: Nfa): Nfa {
  const states = nfa.states.map(({ rule }, index): NfaState => ({
    edges: [],
    epsilon: [],
    rule,
    isFinal: index === nfa.starts[0],
  }));
  const start: NfaState = { edges: [], epsilon: [], rule: NO_RULE, isFinal: false };
  nfa.states.forEach(({ edges, epsilon, isFinal }, source) => {
    for (const { classes, target } of edges) states[target].edges.push({ classes, target: source });
    for (const target of epsilon) states[target].epsilon.push(source);
    if (isFinal) start.epsilon.push(source);
  });
  return { states: [...states, start], starts: [states.length], classCount: nfa.classCount };
}
