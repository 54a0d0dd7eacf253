// What each tag does to the numbers that describe a match's groups. Slots 2n and 2n + 1 are the
// start and end of the n-th name. Tags are applied from the last to the first, so the first value
// that a slot is given stands.

import type { FixedPlace, Site, Tag } from "./tagged-nfa.js";

export type Mark =
  /** Gives an empty slot the position. */
  | { readonly kind: "set"; readonly slot: number }
  /** Keeps a site's earlier rounds from counting. */
  | { readonly kind: "seal"; readonly slot: number }
  /** Gives a name that has no value the span from the position to what `slot` holds, if anything. */
  | { readonly kind: "take"; readonly slot: number; readonly into: number };

export interface Slots {
  /** After the names' slots, each site that must compete for its name has one for its end. */
  readonly count: number;
  readonly fixed: ReadonlyMap<number, FixedPlace>;
  /** Undefined for a tag at a fixed place. */
  readonly markOf: (tag: Tag) => Mark | undefined;
}

export function assignSlots(sites: readonly Site[], names: readonly string[]): Slots {
  const startSlots = new Map(names.map((name, index) => [name, 2 * index]));
  const startSlotOf = (site: Site): number => startSlots.get(site.name) ?? 0;
  const siteCounts = new Map<string, number>();
  for (const { name } of sites) siteCounts.set(name, (siteCounts.get(name) ?? 0) + 1);

  const fixed = new Map<number, FixedPlace>();
  const ownSlots = new Map<Site, number>();
  for (const site of sites) {
    if (site.isCleared || siteCounts.get(site.name) !== 1) {
      ownSlots.set(site, 2 * names.length + ownSlots.size);
      continue;
    }
    if (site.open) fixed.set(startSlotOf(site), site.open);
    if (site.close) fixed.set(startSlotOf(site) + 1, site.close);
  }

  const markOf = ({ kind, site }: Tag): Mark | undefined => {
    const own = ownSlots.get(site);
    if (own === undefined) {
      const slot = startSlotOf(site) + Number(kind === "close");
      return fixed.has(slot) ? undefined : { kind: "set", slot };
    }
    if (kind === "open") return { kind: "take", slot: own, into: startSlotOf(site) };
    return { kind: kind === "close" ? "set" : "seal", slot: own };
  };
  return { count: 2 * names.length + ownSlots.size, fixed, markOf };
}
