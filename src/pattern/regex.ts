// A pattern as it is meant: no names, no flags, no places. Nodes are shared between their uses,
// and each carries its measures, so that nothing has to walk the written-out tree to learn them.

import { END_OF_INPUT, union, type CharSet } from "./char-set.js";

export interface Measures {
  /** About how many NFA states it takes. */
  readonly size: number;
  /** The length of every match in characters, where all agree. The end of input counts as one. */
  readonly chars?: number;
  /** Likewise in UTF-16 units; undefined where the end of input can be matched. */
  readonly units?: number;
  /** False only where the empty string is certainly no match. */
  readonly mayBeEmpty: boolean;
}

export type Regex = Measures &
  (
    | { readonly kind: "set"; readonly set: CharSet }
    | { readonly kind: "sequence"; readonly items: readonly Regex[] }
    | { readonly kind: "choice"; readonly items: readonly Regex[] }
    | { readonly kind: "repeat"; readonly body: Regex; readonly min: number; readonly max: number }
    | { readonly kind: "not" | "until"; readonly body: Regex }
    // A right-linear grammar. A `jump` stands only at the very end of a production, and goes on
    // with the production of that number in the nearest grammar around it.
    | { readonly kind: "grammar"; readonly items: readonly Regex[] }
    | { readonly kind: "jump"; readonly production: number }
  );

export function oneOf(set: CharSet): Regex {
  const lowest = set[0]?.[0] ?? 0;
  const highest = set.at(-1)?.[1] ?? 0;
  const isAstral = lowest > 0xffff && highest < END_OF_INPUT;
  const units = highest <= 0xffff ? 1 : isAstral ? 2 : undefined;
  return { kind: "set", set, size: 1, chars: 1, units, mayBeEmpty: false };
}

export function sequence(items: readonly Regex[]): Regex {
  if (items.length === 1) return items[0];
  const sum = (measure: "chars" | "units"): number | undefined =>
    items.every((item) => item[measure] !== undefined)
      ? items.reduce((total, item) => total + (item[measure] ?? 0), 0)
      : undefined;
  return {
    kind: "sequence",
    items,
    size: Math.max(1, totalSize(items)),
    chars: sum("chars"),
    units: sum("units"),
    mayBeEmpty: items.every((item) => item.mayBeEmpty),
  };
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
  };
}

export function repeat(body: Regex, min: number, max: number): Regex {
  if (max === 0) return sequence([]);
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
  };
}

export function wholeString(kind: "not" | "until", body: Regex): Regex {
  return { kind, body, size: body.size + 1, mayBeEmpty: kind === "not" || body.mayBeEmpty };
}

/** Starts with the first of its productions. */
export function grammar(items: readonly Regex[]): Regex {
  return { kind: "grammar", items, size: totalSize(items) + 1, mayBeEmpty: true };
}

export function jump(production: number): Regex {
  return { kind: "jump", production, size: 1, mayBeEmpty: true };
}

/** The set that `regex` amounts to, if it is a class or a choice of classes. */
export function asCharSet(regex: Regex): CharSet | undefined {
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
    else if ("items" in node) node.items.forEach((item) => nodes.add(item));
    else if ("body" in node) nodes.add(node.body);
  }
  return sets;
}

function totalSize(items: readonly Regex[]): number {
  return items.reduce((total, item) => total + item.size, 0);
}
