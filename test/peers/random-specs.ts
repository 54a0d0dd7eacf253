// Random specs within what a real tool and tslex are meant to agree on.

import { type ModelRule, type ModelSpec } from "../support/model.js";
import { END, endsOf, type Tree } from "../support/oracle.js";
import { randomTree } from "../support/random-specs.js";
import { range, type Random } from "../support/random.js";
import type { Tool } from "./tools.js";

/** Only the last rule, and JLex's rules with `^`, match this. */
const FENCE = "#";

/** flex reads bytes and has no CR in its `$`; JLex reads UTF-16 units. */
const STAND_INS: Record<Tool, Record<string, string>> = {
  flex: { é: "A", "😀": " ", "\ud83d": "-", "\r": "B" },
  jlex: { é: "A", "😀": "é", "\ud83d": "-" },
  jflex: { "\ud83d": "A" },
};

function adapt(tree: Tree, tool: Tool, excluded: string[]): Tree {
  const inner = (child: Tree) => adapt(child, tool, excluded);
  if (tree.kind === "set") {
    const members = tree.members.map((char) => STAND_INS[tool][char] ?? char);
    if (tree.negated) return { ...tree, members: [...members, ...excluded] };
    return { ...tree, members: members.map((char) => (excluded.includes(char) ? "c" : char)) };
  }
  if ("items" in tree) return { ...tree, items: tree.items.map(inner) };
  if (!("body" in tree)) return tree;
  const body = inner(tree.body);
  return tree.kind === "repeat" || tool === "jflex" ? { ...tree, body } : body;
}

/** The real tools loop for ever on an empty match. */
function randomHead(random: Random, tool: Tool, excluded: string[]): Tree {
  for (;;) {
    const tree = adapt(randomTree(random, random.below(4)), tool, excluded);
    if (!endsOf(tree, [END], 0).has(0)) return tree;
  }
}

/** Each is valid in C and in TypeScript, and always makes progress. */
export const FLEX_STATEMENTS = {
  plain: [""],
  yyless: ["if (yyleng > 1) yyless(yyleng - 1);", "yyless(1);"],
  yymore: ["yymore();"],
  // Both destroy flex's yytext, so their actions return nothing.
  unput: [
    "if (yyleng > 1) unput('a'); break;",
    "if (yyleng > 2) { unput('\\n'); unput('b'); break; }",
  ],
  input: ["input(); break;"],
  REJECT: ["REJECT;", "if (yyleng % 2 == 0) REJECT;"],
};

export function randomSpec(random: Random, tool: Tool, statements = [""]): ModelSpec {
  const initial = tool === "flex" ? "INITIAL" : "YYINITIAL";
  const [inclusive, exclusive] = tool === "jlex" ? [["IN", "EX"], []] : [["IN"], ["EX"]];
  const all = [initial, "IN", "EX"];
  // In flex, `^` looks at the last match as it was before its action.
  const mayAnchor = !/yyless|unput/.test(statements.join());
  const rules = range(2 + random.below(6)).map((index): ModelRule => {
    const endsLine = random.chance(10);
    const atLineStart = mayAnchor && random.chance(15);
    const hasTail = tool !== "jlex" && random.chance(25);
    const excluded = [FENCE];
    // JLex strips a line end from the match even where the head has to have it.
    if (endsLine && tool === "jlex") excluded.push("\r", "\n");
    // Before several CRs in a row, JFlex's head takes some of them and ours none.
    if (endsLine && tool === "jflex") excluded.push("\r");
    // JFlex miscounts a character beyond U+FFFF when it cuts a match.
    if ((endsLine || hasTail) && tool === "jflex") excluded.push("😀");
    const body = randomHead(random, tool, excluded);
    // In JLex a rule with `^` beats any longer match, so none is given the chance.
    const fence: Tree[] = atLineStart && tool === "jlex" ? [{ kind: "set", members: [FENCE] }] : [];
    const action = [
      random.chance(25) ? `${tool === "flex" ? "BEGIN" : "yybegin"}(${random.pick(all)});` : "",
      random.chance(40) ? random.pick(statements) : "",
      random.chance(85) ? `return "R${index}";` : "",
    ];
    return {
      head: fence.length > 0 ? { kind: "sequence", items: [...fence, body] } : body,
      tail: endsLine ? "$" : hasTail ? randomHead(random, tool, excluded) : undefined,
      atLineStart,
      conditions: random.pick([undefined, undefined, ["IN"], ["EX"], ["EX", initial]]),
      action: action.join(" ").trim(),
    };
  });
  if (random.chance(90)) {
    const head: Tree = { kind: "set", members: ["!"], negated: true };
    rules.push({ head, conditions: all, action: 'return "X";' });
  }
  return { inclusive, exclusive, rules };
}

export function randomInputs(random: Random, tool: Tool): string[] {
  const characters = [..."aaaabbbccC\n\n\r", "é", "😀", "\ud83d", FENCE].map(
    (char) => STAND_INS[tool][char] ?? char,
  );
  // The fence keeps flex's `$` from the end of input, where only tslex's holds.
  return range(12).map(
    () =>
      range(random.below(30))
        .map(() => random.pick(characters))
        .join("") + (tool === "flex" ? FENCE : ""),
  );
}

function variesForFlex(tree: Tree): boolean {
  return tree.kind === "sequence" ? tree.items.some(variesForFlex) : tree.kind !== "set";
}

/** Whether flex has to guess where a head ends, which it does wrongly. */
export function hasLooseCut({ rules }: ModelSpec): boolean {
  return rules.some(
    ({ head, tail }) => typeof tail === "object" && variesForFlex(head) && variesForFlex(tail),
  );
}
