import type { ModelRule, ModelSpec } from "./model.js";
import type { Tree } from "./oracle.js";
import { range, type Random } from "./random.js";

const CHARACTERS = [..."aaabbbcc\n\r", "é", "😀", "\ud83d"];

export function randomTree(random: Random, depth: number, inTail = false): Tree {
  const below = () => randomTree(random, depth - 1, inTail);
  const choice = depth === 0 ? random.below(8) : random.below(21);
  if (choice === 0 && inTail) return { kind: "end" };
  if (choice < 5) return { kind: "set", members: [random.pick(CHARACTERS)] };
  if (choice < 8) {
    const members = range(1 + random.below(3)).map(() => random.pick(CHARACTERS));
    return { kind: "set", members, negated: random.chance(50) };
  }
  if (choice < 13) return { kind: "sequence", items: range(2 + random.below(2)).map(below) };
  if (choice < 15) return { kind: "choice", items: [below(), below()] };
  if (choice === 20 && random.chance(50)) {
    return {
      kind: random.pick(["not", "until"]),
      body: randomTree(random, Math.min(1, depth - 1)),
    };
  }
  const [min, max] = random.pick([
    [0, Infinity],
    [1, Infinity],
    [1, Infinity],
    [0, 1],
    [2, 3],
    [2, 2],
    [2, Infinity],
  ]);
  return { kind: "repeat", body: below(), min, max };
}

/** What actions decide by, in place of chance. Each scan needs a new one. */
export function newExtra() {
  return { turn: 0, depth: 0 };
}

const sometimes = (code: string) => `if (yyextra.turn++ % 3 === 0) { ${code} }`;

/** Statements by the feature that they use. Those that give input back do so only now and then. */
export const STATEMENTS = {
  conditions: [
    "BEGIN(IN);",
    "BEGIN(EX);",
    "BEGIN(INITIAL);",
    sometimes('BEGIN(YY_START === "EX" ? INITIAL : EX);'),
    "yyextra.depth++; yy_push_state(EX);",
    "if (yyextra.depth > 0) { yyextra.depth--; yy_pop_state(); }",
  ],
  value: ["yylval = [yyleng, yytext];"],
  less: [
    sometimes("yyless(0);"),
    "if (yyleng > 1) yyless(yyleng - 1);",
    "if (yyleng > 0) yyless(1);",
  ],
  more: ["yymore();", sometimes("yymore();")],
  unput: [sometimes('unput("a");'), sometimes('unput("b\\n");'), sometimes('unput("😀");')],
  input: ["input();", 'for (let c = input(); c !== null && c !== "a"; ) c = input();'],
  lineStart: ["yy_set_bol(true);", "yy_set_bol(false);"],
  reject: [],
};

export function randomSpec(random: Random, features: (keyof typeof STATEMENTS)[]): ModelSpec {
  const hasConditions = features.includes("conditions");
  const steps = features.filter((feature) => feature !== "reject");
  const rules = range(2 + random.below(5)).map((index): ModelRule => {
    // In the order of `features`, so that yy_set_bol comes after whatever moves the place it is for.
    const statements = steps.flatMap((feature) =>
      random.chance(25) ? random.pick(STATEMENTS[feature]) : [],
    );
    if (features.includes("reject") && random.chance(35)) statements.unshift(sometimes("REJECT;"));
    if (random.chance(75)) statements.push(`return "R${index}";`);
    return {
      head: randomTree(random, random.below(4)),
      tail: random.chance(20)
        ? randomTree(random, random.below(3), true)
        : random.chance(8)
          ? "$"
          : undefined,
      atLineStart: random.chance(12),
      conditions: hasConditions
        ? random.pick([undefined, undefined, ["IN"], ["EX"], ["EX", "INITIAL"]])
        : undefined,
      action: statements.join(" "),
    };
  });
  if (random.chance(70)) {
    const conditions = hasConditions ? ["INITIAL", "IN", "EX"] : undefined;
    rules.push({
      head: { kind: "set", members: ["é"], negated: true },
      conditions,
      action: 'return "X";',
    });
  }
  const [inclusive, exclusive] = hasConditions ? [["IN"], ["EX"]] : [[], []];
  return { inclusive, exclusive, rules, atEnd: random.chance(30) ? 'return "END";' : undefined };
}

/** Some inputs have long runs, which make for long back-ups. */
export function randomInput(random: Random, length: number): string {
  const hasRuns = random.chance(30);
  let text = "";
  while (text.length < length) {
    text += random
      .pick(CHARACTERS)
      .repeat(hasRuns && random.chance(15) ? 1 + random.below(length) : 1);
  }
  return text;
}

export function randomChunks(random: Random, text: string): string[] {
  const most = random.pick([1, 3, 20, 100]);
  const chunks = [];
  for (let at = 0; at < text.length; at += chunks.at(-1).length)
    chunks.push(text.slice(at, at + random.below(most + 1)));
  return chunks;
}
