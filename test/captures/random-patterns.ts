// Random patterns with groups, each written for tslex and as a RegExp, with texts that they match.

import { range, type Random } from "../support/random.js";

export interface RandomPattern {
  readonly written: string;
  /** Its groups are numbered apart, as `x_0`, since a RegExp has each name once. */
  readonly source: string;
  readonly sample: () => string;
}

export const NAMES = ["x", "y", "z"];

/** Stands for the end of input in a RegExp and its text. */
export const END = "\0";

const CHARACTERS = [..."aaaabbbcé😀", "\ud83d"];
const REPEATS = [
  ["*", 0, 3],
  ["*", 0, 3],
  ["+", 1, 3],
  ["+", 1, 3],
  ["?", 0, 1],
  ["?", 0, 1],
  ["{2}", 2, 2],
  ["{0,2}", 0, 2],
  ["{1,3}", 1, 3],
  ["{2,}", 2, 3],
  ["{0}", 0, 0],
] as const;

const escaped = (char: string) => `\\u{${char.codePointAt(0).toString(16)}}`;

export function randomPattern(random: Random, depth: number, mayEnd = false): RandomPattern {
  let groupCount = 0;
  const leaf = (text: string, sample: () => string, source = text) => ({
    written: text,
    source,
    sample,
  });
  const wrap = (parts: RandomPattern[], write: (texts: string[]) => string, sample) => ({
    written: write(parts.map((part) => part.written)),
    source: write(parts.map((part) => part.source)),
    sample,
  });
  const until = () => `${random.pick(["", "b", "aa", "😀"])}ab`;

  function build(depth: number, isLast: boolean): RandomPattern {
    const kind = depth === 0 ? random.below(10) : random.below(40);
    if (kind === 0 && isLast) return leaf("<<EOF>>", () => END, "\\0");
    if (kind === 1 && random.chance(50)) return leaf("(?:)", () => "");
    if (kind === 2 && random.chance(30)) {
      return leaf('(?until:"ab")', until, "(?:(?:(?!ab)[^\\0])*ab)");
    }
    if (kind < 7) {
      const char = random.pick(CHARACTERS);
      return leaf(escaped(char), () => char);
    }
    if (kind < 9) return leaf("[ab]", () => random.pick(["a", "b"]));
    if (kind < 10) return leaf("[^c]", () => random.pick([..."ab😀"]), "[^c\\0]");
    if (kind < 19) {
      const [name, number] = [random.pick(NAMES), groupCount++];
      const { written, source, sample } = build(depth - 1, isLast);
      return {
        written: `(?<${name}>${written})`,
        source: `(?<${name}_${number}>${source})`,
        sample,
      };
    }
    const count = 2 + random.below(2);
    if (kind < 28) {
      const items = range(count).map((at) => build(depth - 1, isLast && at === count - 1));
      const sample = () => items.map((item) => item.sample()).join("");
      return wrap(items, (texts) => texts.join(""), sample);
    }
    if (kind < 33) {
      const items = range(count).map(() => build(depth - 1, isLast));
      const sample = () => random.pick(items).sample();
      return wrap(items, (texts) => `(?:${texts.join("|")})`, sample);
    }
    const [operator, min, max] = random.pick(REPEATS);
    const body = build(depth - 1, isLast && max === 1);
    const sample = () =>
      range(min + random.below(max - min + 1))
        .map(body.sample)
        .join("");
    return wrap([body], ([text]) => `(?:${text})${operator}`, sample);
  }

  for (;;) {
    const pattern = build(depth, mayEnd);
    if (pattern.written.includes("(?<")) return pattern;
  }
}

/** By name, the `[start, end]` that a RegExp gives: that of the last such group to take part. */
export function expectedSpans({ source }: RandomPattern, text: string) {
  const { groups } = new RegExp(`^(?:${source})$`, "du").exec(text).indices;
  const length = text.replace(END, "").length;
  const spans = {};
  for (const [name, span] of Object.entries(groups)) {
    if (span) spans[name[0]] = span.map((at) => Math.min(at, length));
  }
  return spans;
}
