import { charsOf, fromRanges, union, type CharSet } from "./char-set.js";

/** `bounds` holds the first and last character of each range in turn: "azAZ". */
function between(bounds: string): CharSet {
  return fromRanges(
    Array.from({ length: bounds.length / 2 }, (_, index) => [
      bounds.charCodeAt(2 * index),
      bounds.charCodeAt(2 * index + 1),
    ]),
  );
}

/** `[:name:]`, in the C locale as flex has them. */
export const POSIX_CLASSES: ReadonlyMap<string, CharSet> = new Map([
  ["alnum", between("09AZaz")],
  ["alpha", between("AZaz")],
  ["blank", charsOf(" \t")],
  ["cntrl", between("\0\x1f\x7f\x7f")],
  ["digit", between("09")],
  ["graph", between("!~")],
  ["lower", between("az")],
  ["print", between(" ~")],
  ["punct", between("!/:@[`{~")],
  ["space", between("\t\r  ")],
  ["upper", between("AZ")],
  ["xdigit", between("09AFaf")],
]);

export const SPACES: CharSet = union([
  between("\t\r\u2000\u200a"),
  charsOf(" \u00a0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff"),
]);

/** `\d`, `\w` and `\s`, as in a JavaScript RegExp. */
export const SHORTHAND_CLASSES: ReadonlyMap<string, CharSet> = new Map([
  ["d", between("09")],
  ["w", between("09AZ__az")],
  ["s", SPACES],
]);
