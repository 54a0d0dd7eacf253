// Graphviz puts the states in layers, and takes time by how many layers the edges cross. Left to
// itself it breaks cycles depth first, which reads best, but strings a tangled automaton out into
// so many layers that the layout takes minutes. Layers by distance from the start mend most of those.

import type { Diagram } from "./diagram.js";

type Layers = ReadonlyMap<number, number>;
type Successors = ReadonlyMap<number, readonly number[]>;

const MOST_CROSSINGS = 3000;

export interface Layering {
  /** Each state's layer; undefined where Graphviz may choose. */
  readonly layers: Layers | undefined;
  readonly isTooTangled: boolean;
}

export function layeringOf({ states }: Diagram): Layering {
  const shown = new Set(states.map(({ id }) => id));
  const successors = new Map(
    states.map(({ id, moves }) => [
      id,
      moves.map(({ target }) => target).filter((to) => shown.has(to)),
    ]),
  );
  const fits = (layers: Layers): boolean => crossings(successors, layers) <= MOST_CROSSINGS;
  if (fits(byLongestPath(successors))) return { layers: undefined, isTooTangled: false };
  const starts = states.flatMap(({ id, startOf }) => (startOf.length > 0 ? id : []));
  const layers = byDistance(successors, starts);
  return { layers, isTooTangled: !fits(layers) };
}

function crossings(successors: Successors, layers: Layers): number {
  let sum = 0;
  for (const [state, targets] of successors) {
    for (const target of targets)
      sum += Math.abs((layers.get(target) ?? 0) - (layers.get(state) ?? 0));
  }
  return sum;
}

function byDistance(successors: Successors, starts: readonly number[]): Layers {
  const layers = new Map(starts.map((state) => [state, 0]));
  for (const [state, layer] of layers) {
    for (const target of successors.get(state) ?? [])
      if (!layers.has(target)) layers.set(target, layer + 1);
  }
  return layers;
}

/** With the edges that close a cycle left out, as a depth-first search finds them. */
function byLongestPath(successors: Successors): Layers {
  const finished: number[] = [];
  const seen = new Set<number>();
  const path = [{ state: -1, targets: [...successors.keys()].values() }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const { value: state } = top.targets.next();
    if (state === undefined) {
      finished.push(top.state);
      path.pop();
    } else if (!seen.has(state)) {
      seen.add(state);
      path.push({ state, targets: (successors.get(state) ?? []).values() });
    }
  }
  const layers = new Map<number, number>();
  for (const state of finished.reverse()) {
    seen.delete(state);
    const next = (layers.get(state) ?? 0) + 1;
    for (const target of successors.get(state) ?? [])
      if (seen.has(target)) layers.set(target, Math.max(next, layers.get(target) ?? 0));
  }
  return layers;
}
