// The classes that JFlex has names for. All of them range over the whole of Unicode.

import type { Cursor } from "../../source/cursor.js";
import { Fault } from "../../source/problems.js";
import { charsOf, complement, difference, union, type CharSet } from "../char-set.js";
import { readProperty } from "../escapes.js";
import type { Pattern } from "../syntax.js";
import { loose, unicodeProperty } from "../unicode.js";

function anyOf(...properties: string[]): CharSet {
  return union(properties.map((property) => unicodeProperty(property) ?? []));
}

/** The control characters that Java lets an identifier hold. */
const IGNORABLE: CharSet = [
  [0, 8],
  [0xe, 0x1b],
  [0x7f, 0x9f],
];

const CLASSES: Readonly<Record<string, () => CharSet>> = {
  jletter: () => anyOf("L", "Nl", "Sc", "Pc"),
  jletterdigit: () => union([CLASSES.jletter(), anyOf("Nd", "Mc", "Mn", "Cf"), IGNORABLE]),
  letter: () => anyOf("L"),
  digit: () => anyOf("Nd"),
  uppercase: () => anyOf("Uppercase"),
  lowercase: () => anyOf("Lowercase"),
  d: () => anyOf("Nd"),
  s: () => anyOf("White_Space"),
  w: () => anyOf("Alphabetic", "Nd", "M", "Pc", "Join_Control"),
};

const graph = (): CharSet => complement(anyOf("White_Space", "Cc", "Cs", "Cn"));
const blank = (): CharSet => union([anyOf("Zs"), charsOf("\t")]);

/** The compatibility properties of Unicode's TR 18 that are no alias of an ordinary one. */
const COMPATIBILITY_PROPERTIES: ReadonlyMap<string, () => CharSet> = new Map([
  ["alnum", () => anyOf("Alphabetic", "Nd")],
  ["blank", blank],
  ["graph", graph],
  ["print", () => difference(union([graph(), blank()]), anyOf("Cc"))],
  ["xdigit", () => anyOf("Nd", "Hex_Digit")],
]);

export const NAMED_CLASS =
  /\[:(jletter|jletterdigit|letter|digit|uppercase|lowercase):\]|\\([dswDSW])|\\[pP]\{/y;

/** Reads `[:jletter:]`, `\d`, `\p{…}` or the like, if one comes next. */
export function readNamedClass(cursor: Cursor): Pattern | undefined {
  const age = cursor.take(/\\[pP]\{\s*[aA][gG][eE]\s*[:=][^}\n]*\}/y);
  if (age) {
    const message = "tslex has one version of Unicode, and no `Age`; `\\p{Assigned}` comes closest";
    throw new Fault("unsupported", age, message);
  }
  const property = readProperty(
    cursor,
    (name) => COMPATIBILITY_PROPERTIES.get(loose(name))?.() ?? unicodeProperty(name),
  );
  if (property) return property;
  const start = cursor.offset;
  const found = cursor.match(NAMED_CLASS);
  if (found === undefined) return undefined;
  const name = found[1] ?? found[2];
  const span = cursor.spanFrom(start);
  const body: Pattern = { kind: "chars", set: classNamed(name.toLowerCase()), span };
  return name === name.toLowerCase() ? body : { kind: "complement", body, span };
}

const built = new Map<string, CharSet>();

function classNamed(name: string): CharSet {
  const set = built.get(name) ?? CLASSES[name]();
  built.set(name, set);
  return set;
}
