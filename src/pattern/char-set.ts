/** The first and the last code point, both included. */
export type Range = readonly [first: number, last: number];

/** Sorted ranges that neither overlap nor touch, so equal sets are equal arrays. */
export type CharSet = readonly Range[];

export const MAX_CODE_POINT = 0x10ffff;

/** `<<EOF>>` in a pattern: one more symbol, which no class or complement includes. */
export const END_OF_INPUT = MAX_CODE_POINT + 1;

export const ANY: CharSet = [[0, MAX_CODE_POINT]];

/** Most sets are one letter of some keyword. Shared, each is worked on once by the later passes. */
const ASCII_SINGLES = Array.from({ length: 128 }, (_, code): CharSet => [[code, code]]);

export function single(codePoint: number): CharSet {
  return ASCII_SINGLES[codePoint] ?? [[codePoint, codePoint]];
}

export function charsOf(text: string): CharSet {
  return union(Array.from(text, (char) => single(char.codePointAt(0) ?? 0)));
}

export function fromRanges(ranges: readonly Range[]): CharSet {
  const merged: [number, number][] = [];
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function union(sets: readonly CharSet[]): CharSet {
  return fromRanges([...new Set(sets)].flat());
}

export function complement(set: CharSet): CharSet {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= MAX_CODE_POINT) gaps.push([next, MAX_CODE_POINT]);
  return gaps;
}

export function intersection(a: CharSet, b: CharSet): CharSet {
  return complement(union([complement(a), complement(b)]));
}

export function difference(a: CharSet, b: CharSet): CharSet {
  return complement(union([complement(a), b]));
}

export function has(set: CharSet, codePoint: number): boolean {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (set[middle][1] < codePoint) low = middle + 1;
    else high = middle;
  }
  return low < set.length && set[low][0] <= codePoint;
}
