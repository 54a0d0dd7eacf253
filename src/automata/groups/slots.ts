// What each tag does to the numbers that describe a match's groups. Slots 2n and 2n + 1 are the
// start and end of the n-th name. Tags are applied from the last to the first, so the first value
// that a slot is given stands.

import type { FixedPlace, Site, Tag } from "./tagged-nfa.js";

export interface Mark {
  /**
   * "set" gives an empty `slot` the position. "seal" keeps a site's earlier rounds from counting.
   * "take" gives a name that has no value the span from the position to what `slot` holds, if anything.
   */
  readonly kind: "set" | "seal" | "take";
  readonly slot: number;
  /** The start slot of the name. */
  readonly into: number;
  /** The same as something to do to the name's slots when tags are applied from the first, if it can be. */
  readonly atOnce: Tag["kind"] | undefined;
}

export interface Slots {
  /** After the names' slots, each site of a name that is cleared or nested has one for its end. */
  readonly count: number;
  readonly fixed: ReadonlyMap<number, FixedPlace>;
  /** Undefined for a tag at a fixed place. */
  readonly markOf: (tag: Tag) => Mark | undefined;
}

const CONTESTED_MARKS = { open: "take", close: "set", clear: "seal" } as const;

export function assignSlots(sites: readonly Site[], names: readonly string[]): Slots {
  const startSlots = new Map(names.map((name, index) => [name, 2 * index]));
  const startSlotOf = (site: Site): number => startSlots.get(site.name) ?? 0;
  const siteCounts = new Map<string, number>();
  for (const { name } of sites) siteCounts.set(name, (siteCounts.get(name) ?? 0) + 1);
  // Elsewhere the last start and the last end that a name is given belong together.
  const contested = new Set(
    sites.filter((site) => site.isCleared || site.isNested).map(({ name }) => name),
  );

  const fixed = new Map<number, FixedPlace>();
  const ownSlots = new Map<Site, number>();
  for (const site of sites) {
    if (contested.has(site.name)) {
      ownSlots.set(site, 2 * names.length + ownSlots.size);
    } else if (siteCounts.get(site.name) === 1) {
      if (site.open) fixed.set(startSlotOf(site), site.open);
      if (site.close) fixed.set(startSlotOf(site) + 1, site.close);
    }
  }

  const markOf = ({ kind, site }: Tag): Mark | undefined => {
    const [own, into] = [ownSlots.get(site), startSlotOf(site)];
    if (own === undefined) {
      const slot = into + Number(kind === "close");
      return fixed.has(slot) ? undefined : { kind: "set", slot, into, atOnce: kind };
    }
    const atOnce = siteCounts.get(site.name) === 1 ? kind : undefined;
    return { kind: CONTESTED_MARKS[kind], slot: own, into, atOnce };
  };
  return { count: 2 * names.length + ownSlots.size, fixed, markOf };
}
