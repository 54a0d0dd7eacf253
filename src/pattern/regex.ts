// A pattern as it is meant: no definitions and no flags, with alternatives in their written order.
// Nodes are shared between their uses, and each carries its measures, so that nothing has to walk
// the written-out tree to learn them.

import type { Span } from "../source/source-file.js";
import { END_OF_INPUT, single, union, type CharSet } from "./char-set.js";
import type { GroupName } from "./syntax.js";

export interface Measures {
  /** About how many NFA states it takes. */
  readonly size: number;
  /** The length of every match in characters, where all agree. The end of input counts as one. */
  readonly chars?: number;
  /** Likewise in UTF-16 units; undefined where the end of input can be matched. */
  readonly units?: number;
  /** False only where the empty string is certainly no match. */
  readonly mayBeEmpty: boolean;
  /** Whether an `<<EOF>>` stands anywhere in it. */
  readonly hasEnd: boolean;
  readonly hasGroups: boolean;
}

export type Regex = Measures &
  // Only `<<EOF>>` has a span.
  (
    | { readonly kind: "set"; readonly set: CharSet; readonly span?: Span }
    | { readonly kind: "sequence"; readonly items: readonly Regex[] }
    | { readonly kind: "choice"; readonly items: readonly Regex[] }
    | { readonly kind: "repeat"; readonly body: Regex; readonly min: number; readonly max: number }
    | { readonly kind: "not" | "until"; readonly body: Regex }
    | { readonly kind: "group"; readonly body: Regex; readonly group: GroupName }
    // A right-linear grammar. A `jump` stands only at the very end of a production, and goes on
    // with the production of that number in the nearest grammar around it.
    | { readonly kind: "grammar"; readonly items: readonly Regex[] }
    | { readonly kind: "jump"; readonly production: number }
  );

export function oneOf(set: CharSet): Regex & { kind: "set" } {
  const lowest = set[0]?.[0] ?? 0;
  const highest = set.at(-1)?.[1] ?? 0;
  const isAstral = lowest > 0xffff && highest < END_OF_INPUT;
  const units = highest <= 0xffff ? 1 : isAstral ? 2 : undefined;
  return { kind: "set", set, size: 1, chars: 1, units, mayBeEmpty: false, ...contentsOf([]) };
}

export function endOfInput(span: Span): Regex {
  return { ...oneOf(single(END_OF_INPUT)), span, hasEnd: true };
}

export function sequence(items: readonly Regex[]): Regex {
  if (items.length === 1) return items[0];
  let [chars, units]: (number | undefined)[] = [0, 0];
  for (const item of items) {
    chars = sumOfLengths(chars, item.chars);
    units = sumOfLengths(units, item.units);
  }
  const size = Math.max(1, totalSize(items));
  const mayBeEmpty = items.every((item) => item.mayBeEmpty);
  return { kind: "sequence", items, size, chars, units, mayBeEmpty, ...contentsOf(items) };
}

/** Undefined unless both are known. */
export function sumOfLengths(a?: number, b?: number): number | undefined {
  return a === undefined || b === undefined ? undefined : a + b;
}

export function choice(items: readonly Regex[]): Regex {
  if (items.length === 1) return items[0];
  const common = (measure: "chars" | "units"): number | undefined =>
    items.every((item) => item[measure] === items[0][measure]) ? items[0][measure] : undefined;
  return {
    kind: "choice",
    items,
    size: 1 + totalSize(items),
    chars: common("chars"),
    units: common("units"),
    mayBeEmpty: items.some((item) => item.mayBeEmpty),
    ...contentsOf(items),
  };
}

export function repeat(body: Regex, min: number, max: number): Regex {
  // A group that can never take part still gives its rule the name.
  if (max === 0 && !body.hasGroups) return sequence([]);
  const times = (length: number | undefined): number | undefined =>
    min === max && length !== undefined ? length * min : undefined;
  const copies = max === Infinity ? Math.max(min, 1) : max;
  return {
    kind: "repeat",
    body,
    min,
    max,
    size: copies * body.size + (max === Infinity ? 1 : max - min),
    chars: times(body.chars),
    units: times(body.units),
    mayBeEmpty: min === 0 || body.mayBeEmpty,
    ...contentsOf([body]),
  };
}

export function wholeString(kind: "not" | "until", body: Regex): Regex {
  const mayBeEmpty = kind === "not" || body.mayBeEmpty;
  return { kind, body, size: body.size + 1, mayBeEmpty, ...contentsOf([body]) };
}

export function named(group: GroupName, body: Regex): Regex {
  const { chars, units, mayBeEmpty, hasEnd } = body;
  const size = body.size + 1;
  return { kind: "group", body, group, size, chars, units, mayBeEmpty, hasEnd, hasGroups: true };
}

/** Starts with the first of its productions. */
export function grammar(items: readonly Regex[]): Regex {
  return {
    kind: "grammar",
    items,
    size: totalSize(items) + 1,
    mayBeEmpty: true,
    ...contentsOf(items),
  };
}

export function jump(production: number): Regex {
  return { kind: "jump", production, size: 1, mayBeEmpty: true, ...contentsOf([]) };
}

export function partsOf(regex: Regex): readonly Regex[] {
  if ("items" in regex) return regex.items;
  return "body" in regex ? [regex.body] : [];
}

/** The set that `regex` amounts to, if it is a class or a choice of classes. */
export function asCharSet(regex: Regex): CharSet | undefined {
  if (regex.hasEnd) return undefined;
  const sets: CharSet[] = [];
  const nodes = new Set([regex]);
  for (const node of nodes) {
    if (node.kind === "set") sets.push(node.set);
    else if (node.kind === "choice") node.items.forEach((item) => nodes.add(item));
    else return undefined;
  }
  return sets.length === 1 ? sets[0] : union(sets);
}

/** Every set that stands anywhere in `roots`. */
export function charSetsIn(roots: readonly Regex[]): Set<CharSet> {
  const sets = new Set<CharSet>();
  const nodes = new Set(roots);
  for (const node of nodes) {
    if (node.kind === "set") sets.add(node.set);
    else for (const part of partsOf(node)) nodes.add(part);
  }
  return sets;
}

function contentsOf(parts: readonly Regex[]): Pick<Measures, "hasEnd" | "hasGroups"> {
  return {
    hasEnd: parts.some((part) => part.hasEnd),
    hasGroups: parts.some((part) => part.hasGroups),
  };
}

function totalSize(items: readonly Regex[]): number {
  return items.reduce((total, item) => total + item.size, 0);
}
