// Unicode's properties by name.

import type { CharSet } from "./char-set.js";
import { loadTable, unpackSet, type Family } from "./unicode-data.js";

const FAMILIES: ReadonlyMap<string, Family> = new Map([
  ["generalcategory", "General_Category"],
  ["gc", "General_Category"],
  ["script", "Script"],
  ["sc", "Script"],
  ["scriptextensions", "Script_Extensions"],
  ["scx", "Script_Extensions"],
  ["block", "Block"],
  ["blk", "Block"],
  ["graphemeclusterbreak", "Grapheme_Cluster_Break"],
  ["gcb", "Grapheme_Cluster_Break"],
  ["linebreak", "Line_Break"],
  ["lb", "Line_Break"],
  ["sentencebreak", "Sentence_Break"],
  ["sb", "Sentence_Break"],
  ["wordbreak", "Word_Break"],
  ["wb", "Word_Break"],
]);

/** Where a name with no `family=` is looked for, in this order. */
const BARE_FAMILIES: readonly Family[] = ["General_Category", "Binary_Property", "Script"];

/** Unicode's loose matching: case, spaces, hyphens and underscores do not count. */
export function loose(name: string): string {
  return name.replace(/[ _-]/g, "").toLowerCase();
}

function splitProperty(property: string): { families: readonly Family[]; value: string } {
  const separator = property.search(/[=:]/);
  if (separator < 0) return { families: BARE_FAMILIES, value: property };
  const family = FAMILIES.get(loose(property.slice(0, separator)));
  return { families: family ? [family] : [], value: property.slice(separator + 1) };
}

const properties = new Map<string, CharSet>();

/** The set that `\p{property}` stands for, if there is one. */
export function unicodeProperty(property: string): CharSet | undefined {
  const known = properties.get(property);
  if (known) return known;
  const { families, value } = splitProperty(property);
  for (const family of families) {
    const found = loadTable("names")[family].find(([spelling]) => loose(spelling) === loose(value));
    if (found === undefined) continue;
    const set = unpackSet(loadTable(family)[found[1]]);
    properties.set(property, set);
    return set;
  }
  return undefined;
}

/** The valid properties that a misspelt one could have meant. */
export function propertyCandidates(property: string): string[] {
  const { families, value } = splitProperty(property);
  const prefix = property.slice(0, property.length - value.length);
  return families.flatMap(spellings).map((spelling) => prefix + spelling);
}

/** Every property that `\p{…}` takes: those that stand alone, and then each `Family=Value`. */
export function unicodePropertyNames(): string[] {
  const qualified = [...new Set(FAMILIES.values())].flatMap((family) =>
    propertyCandidates(`${family}=`),
  );
  return [...new Set([...propertyCandidates(""), ...qualified])];
}

function spellings(family: Family): string[] {
  return loadTable("names")[family].map(([spelling]) => spelling);
}
