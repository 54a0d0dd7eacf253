// Ignoring case, by Unicode's simple folding.

import { difference, has, intersection, union, type CharSet } from "./char-set.js";
import { loadTable, unpackSet } from "./unicode-data.js";

const ASCII: CharSet = [[0, 0x7f]];

/**
 * A class that holds all of one of these stands for "ASCII" or for "not ASCII", as `[\x80-\xff]` does.
 * Folding must not carry it over that edge, as it would from the Kelvin sign to `k`.
 */
const SIDES: readonly CharSet[] = [[[0x21, 0x7e]], [[0x100, 0xd7ff]]];

let caseMates: Map<number, CharSet> | undefined;

/** For each code point that has any, all those with the same folding. */
function loadCaseMates(): Map<number, CharSet> {
  const mates = new Map<number, CharSet>();
  for (const set of loadTable("cases").map(unpackSet)) {
    for (const [first, last] of set) {
      for (let member = first; member <= last; member++) mates.set(member, set);
    }
  }
  return mates;
}

/** `set` and everything that equals one of its members when case is ignored. */
export function foldCase(set: CharSet): CharSet {
  caseMates ??= loadCaseMates();
  if (set.length === 1 && set[0][0] === set[0][1]) return caseMates.get(set[0][0]) ?? set;
  const keepsSides = SIDES.some((side) => difference(side, set).length === 0);
  const parts = [set];
  for (const [member, mates] of caseMates) {
    if (!has(set, member)) continue;
    const isSplit = keepsSides && has(ASCII, mates[0][0]);
    parts.push(isSplit ? (has(ASCII, member) ? intersection : difference)(mates, ASCII) : mates);
  }
  return union(parts);
}
