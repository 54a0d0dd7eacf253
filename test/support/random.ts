/** A small seeded generator (a 32-bit multiply-xorshift), so that every failure can be replayed. */
export function seeded(seed: number) {
  let state = seed;
  const below = (bound: number): number => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % bound;
  };
  return {
    below,
    chance: (percent: number): boolean => below(100) < percent,
    pick: <Item>(items: readonly Item[]): Item => items[below(items.length)],
  };
}

export type Random = ReturnType<typeof seeded>;

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
