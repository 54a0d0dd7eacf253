// Some of an automaton's states, ready for any format to write out.

import type { Alphabet } from "../../automata/alphabet.js";
import { DEAD } from "../../automata/dfa.js";
import { startIndex } from "../../automata/scanner-automata.js";
import { clip } from "../../source/wording.js";
import { numberRuns, ruleNumbers } from "../labels.js";
import type { Automaton, Move } from "../stages.js";
import type { RuleInfo } from "../subject.js";

export interface DiagramState {
  /** The same in every diagram of one automaton, and in its trace. */
  readonly id: number;
  /** The conditions that start here. One that does so only at the start of a line has a `^`. */
  readonly startOf: readonly string[];
  /** The first wins. */
  readonly accepts: readonly RuleInfo[];
  readonly nfaStates: readonly number[] | undefined;
  readonly moves: readonly Move[];
}

export interface Diagram {
  readonly title: string;
  readonly alphabet: Alphabet;
  /** In rising order. Their moves may lead to states that are not among them. */
  readonly states: readonly DiagramState[];
}

const MOST_RUNS_IN_A_NODE = 20;
const MOST_CONDITIONS_IN_A_LABEL = 6;
const PATTERN_WIDTH = 24;

/** The states that a scan in one of `conditions` can reach; no more than `most`. */
export function reachableStates(
  automaton: Automaton,
  conditions: readonly number[],
  most = Infinity,
): number[] {
  const reached = new Set(startLabels(automaton, conditions).keys());
  for (const state of reached) {
    if (reached.size >= most) break;
    for (const { target } of automaton.movesOf(state)) reached.add(target);
  }
  return [...reached].slice(0, most);
}

export function diagramOf(
  automaton: Automaton,
  conditions: readonly number[],
  states: readonly number[],
  title = "",
): Diagram {
  const { subject, machine } = automaton;
  const starts = startLabels(automaton, conditions);
  return {
    title,
    alphabet: subject.alphabet,
    states: states
      .toSorted((a, b) => a - b)
      .map((id) => ({
        id,
        startOf: starts.get(id) ?? [],
        accepts: machine.accepts([id]).map((rule) => subject.rules[rule]),
        nfaStates: automaton.nfaStatesOf?.(id),
        moves: automaton.movesOf(id),
      })),
  };
}

function startLabels(
  { starts, subject }: Automaton,
  conditions: readonly number[],
): Map<number, string[]> {
  const labels = new Map<number, string[]>();
  const add = (state: number, label: string): void => {
    if (state !== DEAD && !labels.get(state)?.push(label)) labels.set(state, [label]);
  };
  for (const condition of conditions) {
    const [anywhere, anchored] = [false, true].map((at) => starts[startIndex(condition, at)]);
    add(anywhere, subject.conditions[condition]);
    if (anchored !== anywhere) add(anchored, `${subject.conditions[condition]} ^`);
  }
  return labels;
}

export function edgeCount({ states }: Diagram): number {
  return states.reduce((sum, { moves }) => sum + moves.length, 0);
}

/** What a picture writes in a state, line by line. */
export function stateLines({ id, nfaStates, accepts }: DiagramState): string[] {
  const set = nfaStates ? `{${numberRuns(nfaStates, MOST_RUNS_IN_A_NODE)}}` : "";
  const wrapped = set.match(/.{1,24}$|.{1,20},|.+/g) ?? [];
  return [String(id), ...wrapped, ...acceptLines(accepts)];
}

export function acceptLines([winner, ...others]: readonly RuleInfo[]): string[] {
  if (winner === undefined) return [];
  const first = `rule ${winner.number}: ${clip(winner.pattern, PATTERN_WIDTH)}`;
  return others.length === 0 ? [first] : [first, `beats ${ruleNumbers(others)}`];
}

/** What a picture writes at the arrow into a start state. */
export function startLines({ startOf }: DiagramState): string[] {
  const shown = startOf.slice(0, MOST_CONDITIONS_IN_A_LABEL).map((name) => clip(name));
  const rest = startOf.length - shown.length;
  return rest > 0 ? [...shown, `and ${rest} more`] : shown;
}
