// A naive backtracking matcher, written from the definitions. It has its own pattern trees and
// shares no code with src/.

export const END = "<end of input>";

export type Tree =
  | { kind: "set"; members: string[]; negated?: boolean }
  | { kind: "end" }
  | { kind: "sequence" | "choice"; items: Tree[] }
  | { kind: "repeat"; body: Tree; min: number; max: number }
  | { kind: "not" | "until"; body: Tree };

export interface OracleRule {
  head: Tree;
  /** "$" is flex's anchor. */
  tail?: Tree | "$";
  atLineStart?: boolean;
  /** Names the whole head. */
  group?: string;
}

/** Every index at which a match of `tree` from `start` can end. `symbols` are characters, then END. */
export function endsOf(tree: Tree, symbols: string[], start: number): Set<number> {
  const after = (starts: Iterable<number>, next: Tree) =>
    new Set([...starts].flatMap((from) => [...endsOf(next, symbols, from)]));
  const laterPlaces = () => symbols.map((_, index) => index).slice(start);
  switch (tree.kind) {
    case "set": {
      const symbol = symbols[start] ?? END;
      return new Set(
        symbol !== END && tree.members.includes(symbol) !== Boolean(tree.negated)
          ? [start + 1]
          : [],
      );
    }
    case "end":
      return new Set(symbols[start] === END ? [start + 1] : []);
    case "sequence":
      return tree.items.reduce(after, new Set([start]));
    case "choice":
      return new Set(tree.items.flatMap((item) => [...endsOf(item, symbols, start)]));
    case "repeat": {
      let reached = new Set([start]);
      for (let count = 0; count < tree.min; count++) reached = after(reached, tree.body);
      const ends = new Set(reached);
      for (let count = tree.min; count < tree.max && reached.size > 0; count++) {
        reached = new Set([...after(reached, tree.body)].filter((end) => !ends.has(end)));
        for (const end of reached) ends.add(end);
      }
      return ends;
    }
    case "not": {
      const matched = endsOf(tree.body, symbols, start);
      return new Set(laterPlaces().filter((end) => !matched.has(end)));
    }
    case "until": {
      const ends = after(laterPlaces(), tree.body);
      return new Set(ends.size > 0 ? [Math.min(...ends)] : []);
    }
  }
}

function lineEndsAfter(symbols: string[], cut: number): number[] {
  if (symbols[cut] === END) return [cut + 1];
  if (symbols[cut] === "\r" && symbols[cut + 1] === "\n") return [cut + 2];
  return symbols[cut] === "\n" && symbols[cut - 1] !== "\r" ? [cut + 1] : [];
}

/**
 * Every match at the start of `text`, best first: the rule's index and the text that its action
 * gets. A rule that is not active is undefined.
 */
export function matchesOf(rules: (OracleRule | undefined)[], text: string, atLineStart: boolean) {
  const symbols = [...text, END];
  const matches = [];
  rules.forEach((rule, index) => {
    if (rule === undefined || (rule.atLineStart && !atLineStart)) return;
    const longestCuts = new Map<number, number>();
    for (const cut of endsOf(rule.head, symbols, 0)) {
      const { tail } = rule;
      const ends =
        tail === "$" ? lineEndsAfter(symbols, cut) : tail ? endsOf(tail, symbols, cut) : [cut];
      for (const end of ends)
        if (end > 0) longestCuts.set(end, Math.max(cut, longestCuts.get(end) ?? 0));
    }
    for (const [length, cut] of longestCuts)
      matches.push({ rule: index, length, text: [...text].slice(0, cut).join("") });
  });
  return matches.sort((a, b) => b.length - a.length || a.rule - b.rule);
}

/** In flex's syntax. */
export function spell(tree: Tree): string {
  const escape = (char: string) => {
    const code = char.codePointAt(0);
    if (/\w/.test(char)) return char;
    return code < 128 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u{${code.toString(16)}}`;
  };
  switch (tree.kind) {
    case "set":
      if (tree.members.length === 1 && !tree.negated) return `"${escape(tree.members[0])}"`;
      return `[${tree.negated ? "^" : ""}${tree.members.map(escape).join("")}]`;
    case "end":
      return "<<EOF>>";
    case "sequence":
      return `(${tree.items.map(spell).join("")})`;
    case "choice":
      return `(${tree.items.map(spell).join("|")})`;
    case "repeat": {
      const counts = `{${tree.min},${tree.max === Infinity ? "" : tree.max}}`;
      return `(${spell(tree.body)}${{ "{0,}": "*", "{1,}": "+", "{0,1}": "?" }[counts] ?? counts})`;
    }
    default:
      return `(?${tree.kind}:${spell(tree.body)})`;
  }
}

export function spellRule({ head, tail, atLineStart, group }: OracleRule): string {
  const spelt = group ? `(?<${group}>${spell(head)})` : spell(head);
  return `${atLineStart ? "^" : ""}${spelt}${tail === "$" ? "$" : tail ? `/${spell(tail)}` : ""}`;
}
