// What to draw of an automaton that is too large to draw whole.

import type { Automaton } from "../stages.js";

const MOST_CURRENT = 7;
const MOST_ON_EACH_SIDE = 3;
const MOST_STATES = 12;

/** The `current` states, where the match came from and goes to, and as many others as fit. */
export function neighbourhood(
  automaton: Automaton,
  previous: readonly number[],
  current: readonly number[],
  next: readonly number[],
): number[] {
  const targetsOf = (state: number): number[] =>
    automaton.movesOf(state).map(({ target }) => target);
  const leadsInto = (state: number, set: ReadonlySet<number>): boolean =>
    targetsOf(state).some((target) => set.has(target));

  // Of an NFA's hundreds of states, those that survive the next character say the most.
  const coming = new Set(next);
  const interest = (state: number): number =>
    2 * Number(automaton.starts.includes(state) || leadsInto(state, coming)) +
    automaton.machine.accepts([state]).length;
  const centre = new Set(
    current
      .map((state) => ({ state, score: interest(state) }))
      .sort((a, b) => b.score - a.score)
      .slice(0, MOST_CURRENT)
      .map(({ state }) => state),
  );
  const around = [...centre].flatMap(targetsOf);
  const chosen = new Set([
    ...centre,
    ...previous.filter((state) => leadsInto(state, centre)).slice(0, MOST_ON_EACH_SIDE),
    ...around.filter((state) => coming.has(state)).slice(0, MOST_ON_EACH_SIDE),
  ]);
  for (const state of around) if (chosen.size < MOST_STATES) chosen.add(state);
  return [...chosen];
}
