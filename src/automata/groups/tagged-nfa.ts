// Thompson's construction once more, for finding groups: epsilon edges are in the order in which a
// JavaScript RegExp tries them, and states carry tags that say where groups open and close.

import { recurse, type Recursion } from "../../pattern/recurse.js";
import { sumOfLengths, type Regex } from "../../pattern/regex.js";
import type { Partition } from "../alphabet.js";
import { LimitExceeded, type Budget } from "../budget.js";
import { DEAD, edgesOf, type Dfa } from "../dfa.js";
import { minimize } from "../minimize.js";
import type { NfaEdge } from "../nfa.js";
import { determinize } from "../subset.js";
import { NfaBuilder } from "../thompson.js";

/** A place that is the same in every match: so many UTF-16 units after its start or before its end. */
export interface FixedPlace {
  readonly from: "start" | "end";
  readonly units: number;
}

/** One `(?<name>…)` of the pattern with its definitions written out, but not its repeats. */
export interface Site {
  readonly name: string;
  /** Only where every match passes the site just once. */
  readonly open: FixedPlace | undefined;
  readonly close: FixedPlace | undefined;
  /** Whether a later round of a repeat can leave it out, which takes its value away. */
  isCleared: boolean;
  /** Whether it stands inside another of its name. */
  readonly isNested: boolean;
}

export interface Tag {
  readonly kind: "open" | "close" | "clear";
  readonly site: Site;
}

export interface TaggedState {
  /** These apply on entering the state. */
  readonly tags: Tag[];
  /** A round that a repeat can do without may not be empty; these are the two ends of one. */
  readonly round: "start" | "end" | undefined;
  /** Reading is preferred to the epsilon edges. */
  readonly edges: NfaEdge[];
  readonly epsilon: number[];
}

export interface TaggedNfa {
  readonly states: readonly TaggedState[];
  readonly start: number;
  readonly final: number;
  readonly sites: readonly Site[];
}

/** The tags at the start of a repeat's round, and those of the rounds around it that count too. */
interface Rounds {
  readonly tags: Tag[];
  readonly outer: Rounds | undefined;
}

interface Context {
  /** The units before and after this node, where every match passes it once and agrees on them. */
  readonly before?: number;
  readonly after?: number;
  /** The innermost round, as long as it is certain to pass this node. */
  readonly certainIn?: Tag[];
  /** The rounds that may leave this node out. */
  readonly optionalIn?: Rounds;
  /** The first states of the productions of the grammar around it. */
  readonly productions: readonly number[];
}

/** Groups with other names than `names` are plain brackets. */
export function buildTaggedNfa(
  head: Regex,
  names: readonly string[],
  rule: number,
  partition: Partition,
  budget: Budget,
): TaggedNfa {
  const wanted = new Set(names);
  const states: TaggedState[] = [];
  const sites: Site[] = [];
  const dfas = new Map<Regex, Dfa>();
  const openNames = new Set<string>();
  let nextSite = 0;

  const spend = (): void => {
    if (++budget.spent.nfaStates > budget.limits.nfaStates) {
      throw new LimitExceeded("nfaStates", rule);
    }
  };
  const addState = (tags: Tag[] = [], round?: TaggedState["round"]): number => {
    spend();
    return states.push({ tags, round, edges: [], epsilon: [] }) - 1;
  };
  const branch = (from: number, state = addState()): number => {
    states[from].epsilon.push(state);
    return state;
  };

  /** As in thompson.ts, `from` is the node's own to add edges to, and `to` is not. */
  function* build(regex: Regex, from: number, to: number, context: Context): Recursion<void> {
    switch (regex.kind) {
      case "set":
        states[from].edges.push({ classes: partition.classesOf.get(regex.set) ?? [], target: to });
        return;
      case "sequence":
        return yield buildSequence(regex.items, from, to, context);
      case "choice":
        for (const item of regex.items) yield build(item, branch(from), to, optional(context));
        return;
      case "repeat":
        return yield buildRepeat(regex, from, to, context);
      case "group":
        return yield buildGroup(regex, from, to, context);
      case "grammar": {
        const productions = regex.items.map(() => addState());
        branch(from, productions[0]);
        for (const [index, item] of regex.items.entries()) {
          yield build(item, productions[index], to, { ...optional(context), productions });
        }
        return;
      }
      case "jump":
        branch(from, context.productions[regex.production]);
        return;
      case "not":
      case "until":
        return copyIn(regex, from, to);
    }
  }

  function* buildSequence(
    items: readonly Regex[],
    from: number,
    to: number,
    context: Context,
  ): Recursion<void> {
    if (items.length === 0) branch(from, to);
    const afters = [context.after];
    for (const item of items.slice(1).reverse())
      afters.push(sumOfLengths(afters.at(-1), item.units));
    let { before } = context;
    for (const item of items) {
      const after = afters.pop();
      const end = afters.length === 0 ? to : addState();
      yield build(item, from, end, { ...context, before, after });
      before = sumOfLengths(before, item.units);
      from = end;
    }
  }

  function* buildGroup(
    { body, group: { name } }: Regex & { kind: "group" },
    from: number,
    to: number,
    context: Context,
  ): Recursion<void> {
    if (!wanted.has(name)) return yield build(body, from, to, context);
    const { before, after } = context;
    const site = (sites[nextSite++] ??= {
      name,
      open: fixedPlace(before, sumOfLengths(body.units, after)),
      close: fixedPlace(sumOfLengths(before, body.units), after),
      isCleared: false,
      isNested: openNames.has(name),
    });
    for (let rounds = context.optionalIn; rounds; rounds = rounds.outer) {
      spend();
      rounds.tags.push({ kind: "clear", site });
      site.isCleared = true;
    }
    const open = branch(from, addState([{ kind: "open", site }]));
    const close = addState([{ kind: "close", site }]);
    branch(close, to);
    openNames.add(name);
    yield build(body, open, close, context);
    if (!site.isNested) openNames.delete(name);
  }

  function* buildRepeat(
    { body, min, max }: Regex & { kind: "repeat" },
    from: number,
    to: number,
    context: Context,
  ): Recursion<void> {
    const firstSite = nextSite;
    const outer = min === 0 ? optional(context) : { ...context, ...NOT_FIXED };
    // A round that may be empty and one that may not cannot share their states.
    const copies = max < Infinity ? max : body.mayBeEmpty ? min + 1 : Math.max(min, 1);
    for (let copy = 1; copy <= copies; copy++) {
      const isChecked = copy > min && body.mayBeEmpty;
      const tags: Tag[] = [];
      const start = branch(from, addState(tags, isChecked ? "start" : undefined));
      if (copy > min) branch(from, to);
      from = addState([], isChecked ? "end" : undefined);
      nextSite = firstSite;
      yield build(body, start, from, max > 1 ? { ...outer, certainIn: tags } : outer);
      if (copy === copies && max === Infinity) branch(from, start);
    }
    branch(from, to);
  }

  /** These hold no groups, so their DFA will do. It takes as much as it can. */
  function copyIn(regex: Regex, from: number, to: number): void {
    const dfa =
      dfas.get(regex) ??
      minimize(determinize(new NfaBuilder(partition, budget, rule).only(regex), budget).dfa);
    dfas.set(regex, dfa);
    const copies = dfa.accepts.map(() => addState());
    if (dfa.starts[0] !== DEAD) branch(from, copies[dfa.starts[0]]);
    copies.forEach((copy, state) => {
      for (const edge of edgesOf(dfa, state, copies)) states[copy].edges.push(edge);
      if (dfa.accepts[state].length > 0) branch(copy, to);
    });
  }

  const [start, final] = [addState(), addState()];
  recurse(build(head, start, final, { before: 0, after: 0, productions: [] }));
  return { states, start, final, sites };
}

const NOT_FIXED = { before: undefined, after: undefined };

/** The context of a part that a match may leave out. */
function optional({ certainIn, optionalIn, productions }: Context): Context {
  return {
    optionalIn: certainIn ? { tags: certainIn, outer: optionalIn } : optionalIn,
    productions,
  };
}

function fixedPlace(before?: number, after?: number): FixedPlace | undefined {
  if (before !== undefined) return { from: "start", units: before };
  return after === undefined ? undefined : { from: "end", units: after };
}
