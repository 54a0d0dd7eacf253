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
  value: ["yylval = [yyleng, yytext];", "yylval = yytext;"],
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
  groups: [],
  emit: [
    'yyemit("E");',
    'yyemit("E", { start: this.start, end: this.end }, 7); yyemit("T");',
    'yyemit("N", { start: this.end, end: this.end });',
  ],
  fail: [sometimes('this.fail("bad");')],
  // No steering comes after these, as that would be refused.
  peek: [
    'if (this.peek()?.type === "X") return;',
    "yylval = [this.peek(2)?.text, this.peek()?.start, yytext, YY_START];",
    sometimes('try { this.peek(); } catch { return "CAUGHT"; }'),
  ],
  lex: [sometimes("this.lex();"), 'if (this.peek()?.type === "X") { this.lex(); return "BOTH"; }'],
  trivia: [],
  indent: [],
};

const only = (...members: string[]): Tree => ({ kind: "set", members });

/** What `%trivia` and `%indent` name has to be returned by some rule. */
const LAYOUT_RULES: ModelRule[] = [
  { head: only("\n"), action: 'return "N";' },
  { head: only("#"), action: 'return "T";' },
  { head: only("("), action: 'return "L";' },
  { head: only(")"), action: 'return "R";' },
  { head: only(" ", "\t", "\f"), action: "" },
];

export function randomSpec(random: Random, features: (keyof typeof STATEMENTS)[]): ModelSpec {
  const hasConditions = features.includes("conditions");
  const steps = features.filter((feature) => STATEMENTS[feature].length > 0);
  const rules = range(2 + random.below(5)).map((index): ModelRule => {
    // In the order of `features`, so that yy_set_bol comes after whatever moves the place it is for.
    const statements = steps.flatMap((feature) =>
      random.chance(25) ? random.pick(STATEMENTS[feature]) : [],
    );
    if (features.includes("reject") && random.chance(35)) statements.unshift(sometimes("REJECT;"));
    const group = features.includes("groups") && random.chance(40) ? "all" : undefined;
    if (group) statements.unshift("yylval = [yygroups.all, yyspans.all];");
    const type = features.includes("trivia") && random.chance(25) ? "T" : `R${index}`;
    if (random.chance(75)) statements.push(`return "${type}";`);
    const head = randomTree(random, random.below(4));
    const tail = random.chance(20)
      ? randomTree(random, random.below(3), true)
      : random.chance(8)
        ? "$"
        : undefined;
    const ending: Tree = { kind: "choice", items: [only("c"), { kind: "end" }] };
    return {
      head: !tail && random.chance(8) ? { kind: "sequence", items: [head, ending] } : head,
      tail,
      group,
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
  const [trivia, indent] = [features.includes("trivia"), features.includes("indent")];
  if (trivia || indent) rules.unshift(...LAYOUT_RULES);
  const [inclusive, exclusive] = hasConditions ? [["IN"], ["EX"]] : [[], []];
  const atEnd = random.chance(30) ? 'return "END";' : undefined;
  const blank = indent && random.chance(60) ? "B" : undefined;
  return { inclusive, exclusive, rules, atEnd, trivia, indent, blank };
}

/** Some inputs have long runs, which make for long back-ups. */
export function randomInput(random: Random, length: number, hasLayout = false): string {
  const margins = ["\n", "\n ", "\n  ", "\n    ", "\n\t", "\n \f ", `\n${" ".repeat(45)}`];
  const pieces = hasLayout ? [...CHARACTERS, ...margins, ..."## ())"] : CHARACTERS;
  const hasRuns = random.chance(30);
  let text = "";
  while (text.length < length) {
    text += random.pick(pieces).repeat(hasRuns && random.chance(15) ? 1 + random.below(length) : 1);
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
