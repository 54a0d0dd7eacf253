// Rules in, automata out: alphabet, NFA, DFA and minimal DFA, each from the one before.

import type { RuleSet } from "../grammar/rule-set.js";
import { ANY, type CharSet } from "../pattern/char-set.js";
import { charSetsIn } from "../pattern/regex.js";
import { partition as partitionSets, type Alphabet, type Partition } from "./alphabet.js";
import type { Budget } from "./budget.js";
import { listInterner, type Dfa } from "./dfa.js";
import { minimize } from "./minimize.js";
import { NO_RULE, type Nfa } from "./nfa.js";
import { determinize } from "./subset.js";
import { NfaBuilder } from "./thompson.js";
import { connectLineEnd, LINE_END_SETS, planCut, type Cut } from "./trailing-context.js";

/** Each automaton has two starts for each condition; see `startIndex`. */
export interface Automata {
  readonly alphabet: Alphabet;
  readonly nfa: Nfa;
  /** Its states accept every rule that matches there. */
  readonly dfa: Dfa;
  /** Its states accept only the rules that can run there. */
  readonly minimal: Dfa;
  /** For each rule that has trailing context. */
  readonly cuts: ReadonlyMap<number, Cut>;
}

export function startIndex(condition: number, atLineStart: boolean): number {
  return 2 * condition + Number(atLineStart);
}

/** Throws LimitExceeded where `budget` runs out. */
export function buildAutomata(
  ruleSet: RuleSet,
  canReject: (rule: number) => boolean,
  budget: Budget,
): Automata {
  const partition = partitionSets(setsToTellApart(ruleSet));
  const nfa = buildNfa(ruleSet, partition, budget);
  const { dfa } = determinize(nfa, budget);
  const minimal = minimize({ ...dfa, accepts: runnableRules(dfa, canReject) });
  const cuts = new Map<number, Cut>();
  ruleSet.rules.forEach(({ head, tail }, rule) => {
    if (tail) cuts.set(rule, planCut(head, tail, rule, partition, budget));
  });
  return { alphabet: partition.alphabet, nfa, dfa, minimal, cuts };
}

function setsToTellApart({ rules, lineEnds }: RuleSet): CharSet[] {
  const regexes = rules.flatMap(({ head, tail }) =>
    typeof tail === "object" ? [head, tail] : head,
  );
  return [
    ANY,
    ...charSetsIn(regexes),
    ...(rules.some((rule) => rule.atLineStart) ? [lineEnds, ...LINE_END_SETS] : []),
    ...(rules.some((rule) => rule.tail === "line-end") ? LINE_END_SETS : []),
  ];
}

function buildNfa({ rules, conditionCount }: RuleSet, partition: Partition, budget: Budget): Nfa {
  const builder = new NfaBuilder(partition, budget, NO_RULE);
  const { states } = builder;
  const anchored = new Set(rules.flatMap((rule) => (rule.atLineStart ? rule.conditions : [])));
  const starts: number[] = [];
  for (let condition = 0; condition < conditionCount; condition++) {
    const anywhere = builder.addState();
    const atLineStart = anchored.has(condition) ? builder.addState() : anywhere;
    if (atLineStart !== anywhere) states[atLineStart].epsilon.push(anywhere);
    starts.push(anywhere, atLineStart);
  }

  rules.forEach(({ conditions, atLineStart, head, tail }, rule) => {
    builder.rule = rule;
    const [start, headEnd] = [builder.addState(), builder.addState()];
    builder.connect(head, start, headEnd);
    const final = tail ? builder.addState() : headEnd;
    if (typeof tail === "object") builder.connect(tail, headEnd, final);
    const entry =
      tail === "line-end"
        ? connectLineEnd(builder, partition.alphabet, { start, headEnd, final })
        : start;
    states[final].isFinal = true;
    for (const condition of conditions) {
      states[starts[startIndex(condition, atLineStart)]].epsilon.push(entry);
    }
  });
  return builder.finish(starts);
}

/** The first rule that a state accepts, and after each one that can `REJECT`, the next. */
export function runnableRules(
  dfa: Dfa,
  canReject: (rule: number) => boolean,
): (readonly number[])[] {
  const intern = listInterner();
  const shortened = new Map<readonly number[], readonly number[]>();
  for (const rules of new Set(dfa.accepts)) {
    const last = rules.findIndex((rule) => !canReject(rule));
    shortened.set(rules, intern(last < 0 ? rules : rules.slice(0, last + 1)));
  }
  return dfa.accepts.map((rules) => shortened.get(rules) ?? rules);
}
