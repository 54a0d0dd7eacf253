// Listing the texts of a pattern that has only a few.

import { END_OF_INPUT, type CharSet } from "./char-set.js";
import { recurse, type Recursion } from "./recurse.js";
import type { Regex } from "./regex.js";

type Texts = readonly string[] | undefined;

/** Bounds the work, in UTF-16 units of the texts made on the way. */
const MOST_UNITS = 1_000_000;

/**
 * All the texts that `root` matches, or undefined if there are more than `most`. It also gives up
 * on texts of huge length, and on `not`, `until` and recursion, which seldom have few.
 */
export function textsOf(root: Regex, most: number): string[] | undefined {
  const known = new Map<Regex, Texts>();
  let units = 0;

  const distinct = (texts: readonly string[]): Texts => {
    for (const text of texts) units += text.length + 1;
    const set = units > MOST_UNITS ? undefined : new Set(texts);
    return set && set.size <= most ? [...set] : undefined;
  };
  const join = (firsts: Texts, seconds: Texts): Texts =>
    firsts && seconds && distinct(firsts.flatMap((first) => seconds.map((next) => first + next)));

  function* list(regex: Regex): Recursion<Texts> {
    switch (regex.kind) {
      case "set":
        return membersOf(regex.set, most);
      case "group":
        return yield visit(regex.body);
      case "sequence":
      case "choice": {
        let texts: Texts = regex.kind === "sequence" ? [""] : [];
        for (const item of regex.items) {
          const next: Texts = yield visit(item);
          if (regex.kind === "sequence") texts = join(texts, next);
          else texts = next && distinct([...texts, ...next]);
          if (texts === undefined) break;
        }
        return texts;
      }
      case "repeat": {
        const body = yield visit(regex.body);
        const bodyOrNone = body && [...body, ""];
        let texts: Texts = [""];
        for (let round = 0; texts && round < regex.max; round++) {
          const count: number = texts.length;
          texts = join(texts, round < regex.min ? body : bodyOrNone);
          if (round >= regex.min && texts?.length === count) break;
        }
        return texts;
      }
      default:
        return undefined;
    }
  }

  function* visit(regex: Regex): Recursion<Texts> {
    if (!known.has(regex)) known.set(regex, yield list(regex));
    return known.get(regex);
  }

  const texts = recurse(visit(root));
  return texts && texts.length <= most ? [...texts] : undefined;
}

function membersOf(set: CharSet, most: number): Texts {
  const members: string[] = [];
  for (const [first, last] of set) {
    if (members.length + last - first >= most) return undefined;
    for (let codePoint = first; codePoint <= last; codePoint++) {
      members.push(codePoint === END_OF_INPUT ? "" : String.fromCodePoint(codePoint));
    }
  }
  return members;
}
