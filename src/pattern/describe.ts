// Character sets for people to read.

import { hexEscape, visible } from "../source/wording.js";
import {
  complement,
  difference,
  END_OF_INPUT,
  has,
  intersection,
  type CharSet,
} from "./char-set.js";
import { SPACES } from "./named-sets.js";

/** As a pattern would have it: `a`, `[0-9]`, `[^"\n]`. Past `mostRanges` it ends in an ellipsis. */
export function describeSet(set: CharSet, mostRanges = 8): string {
  if (has(set, END_OF_INPUT)) {
    const characters = complement(complement(set));
    return characters.length > 0 ? `${describeSet(characters, mostRanges)}|<<EOF>>` : "<<EOF>>";
  }
  const others = complement(set);
  if (others.length === 0) return "any";
  if (set.length === 1 && set[0][0] === set[0][1]) {
    return set[0][0] === 32 ? '" "' : spell(set[0][0]);
  }
  const isNegated = others.length < set.length;
  const members = isNegated ? others : set;
  const hasSpaces =
    difference(SPACES, members).length === 0 && difference(members, SPACES).length < members.length;
  const ranges = hasSpaces ? difference(members, SPACES) : members;
  if (hasSpaces && ranges.length === 0) return isNegated ? "\\S" : "\\s";
  const member = (codePoint: number): string => spell(codePoint).replace(/^[\\\]^-]$/, "\\$&");
  const shown = ranges.slice(0, mostRanges).map(([first, last]) => {
    if (first === last) return member(first);
    return `${member(first)}${last > first + 1 ? "-" : ""}${member(last)}`;
  });
  return `[${isNegated ? "^" : ""}${hasSpaces ? "\\s" : ""}${shown.join("")}${ranges.length > mostRanges ? "…" : ""}]`;
}

function spell(codePoint: number): string {
  const char = String.fromCodePoint(codePoint);
  return codePoint > 32 && /[\p{M}\p{Z}]/u.test(char) ? hexEscape(codePoint) : visible(char);
}

const PLEASANT: readonly CharSet[] = [
  [[97, 122]],
  [[48, 57]],
  [[65, 90]],
  [[33, 126]],
  [[32, 32]],
  [[0xe0, 0xd7ff]],
];

/** The member of a non-empty set that reads best in an example, and its rank: lower is better. */
export function sampleOf(set: CharSet): { codePoint: number; rank: number } {
  for (const [rank, pleasant] of PLEASANT.entries()) {
    const [range] = intersection(set, pleasant);
    if (range) return { codePoint: range[0], rank };
  }
  return { codePoint: set[0][0], rank: PLEASANT.length };
}
