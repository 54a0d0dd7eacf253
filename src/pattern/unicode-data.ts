// The Unicode tables that the build derives, and how they are packed. They come from a pinned
// package, never from the running Node, so that a spec gives the same scanner everywhere. Each is
// loaded when a pattern first asks for it.

import { createRequire } from "node:module";
import type { CharSet, Range } from "./char-set.js";

export type Family =
  | "General_Category"
  | "Binary_Property"
  | "Script"
  | "Script_Extensions"
  | "Block"
  | "Grapheme_Cluster_Break"
  | "Line_Break"
  | "Sentence_Break"
  | "Word_Break";

/** A set as the distances between the bounds of its ranges, in base 36. */
export type PackedSet = string;

/** By the names of their files. A family has a set for each of its values. */
export interface UnicodeTables extends Record<Family, PackedSet[]> {
  /** By family, every spelling of every value, each with the value's index. */
  names: Record<Family, [spelling: string, value: number][]>;
  /** Each set has the characters with one simple case folding. */
  cases: PackedSet[];
}

export function tablePath(name: string): string {
  return `unicode/${name}.json`;
}

export function loadTable<Name extends keyof UnicodeTables>(name: Name): UnicodeTables[Name] {
  return createRequire(import.meta.url)(`#assets/${tablePath(name)}`) as UnicodeTables[Name];
}

export function packSet(set: CharSet): PackedSet {
  return set
    .flat()
    .map((bound, index, bounds) => (bound - (bounds[index - 1] ?? 0)).toString(36))
    .join();
}

export function unpackSet(packed: PackedSet): CharSet {
  const distances = packed === "" ? [] : packed.split(",");
  const ranges: Range[] = [];
  for (let index = 0, last = 0; index < distances.length; index += 2) {
    const first = last + parseInt(distances[index], 36);
    last = first + parseInt(distances[index + 1], 36);
    ranges.push([first, last]);
  }
  return ranges;
}
