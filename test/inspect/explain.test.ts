import { expect, test } from "vitest";
import { emitModule } from "../../src/emit/module/module.js";
import { automatonAt } from "../../src/inspect/stages.js";
import { subjectOf } from "../../src/inspect/subject.js";
import { explain } from "../../src/inspect/trace/explain.js";
import { observe } from "../../src/inspect/trace/observe.js";
import { listTokens, evaluate, scannerOf } from "../support/scanner.js";
import { analysisOf } from "./support.js";

const STAGES = ["nfa", "dfa", "min"] as const;

async function watcherOf(spec: string) {
  const analysis = analysisOf(spec);
  const { Lexer } = evaluate(
    emitModule(analysis, { backend: "direct", command: "", isWatched: true }).code,
  );
  const options = {
    patternRuleCount: analysis.grammar.rules.length,
    show: String,
    showError: String,
  };
  const subject = subjectOf(analysis);
  return {
    automata: STAGES.map((stage) => automatonAt(subject, stage)),
    watch: (input: string) => [...observe(Lexer, { ...options, input })],
  };
}

async function firstMatch(patterns: string[], input: string) {
  const { automata, watch } = await watcherOf(`%%\n${patterns.map((p) => `${p} ;\n`).join("")}`);
  return explain(automata[2], watch(input)[0]);
}

test("each loser is named with its longest match, also where the minimal DFA has lost it", async () => {
  const { winner, rivals } = await firstMatch(["a+", "aab", "[ab]+", "b"], "aab");
  expect(winner).toMatchObject({ rule: 1, text: "aab" });
  expect(rivals).toMatchObject([
    { rule: 2, text: "aab", reason: "later" },
    { rule: 0, text: "aa", reason: "shorter" },
  ]);
});

test("a back-up is what lies beyond the last accept, and names the rules that wanted more", async () => {
  expect((await firstMatch(["x", "x+y", "z"], "xxxz")).backUp).toEqual({ text: "xx", rules: [1] });
  expect((await firstMatch(["x", "x😀y"], "x😀")).backUp).toEqual({ text: "😀", rules: [1] });
  expect((await firstMatch(["x+"], "xxxz")).backUp).toBeUndefined();
});

test("a cut is the scanner's own", async () => {
  expect((await firstMatch(["zx*/xy*"], "zxx")).cut).toEqual({ head: "zx", tail: "x" });
  expect((await firstMatch(["a+$"], "aa\r\n")).cut).toEqual({ head: "aa", tail: "\r\n" });
  const { winner, rivals, cut } = await firstMatch(["a", "a$"], "a");
  expect(winner).toMatchObject({ rule: 1, takesEnd: true });
  expect([rivals[0].reason, cut]).toEqual(["shorter", { head: "a", tail: "" }]);
});

test("an empty match is no match", async () => {
  expect(await firstMatch(["a*"], "b")).toMatchObject({ winner: undefined, rivals: [] });
});

const STEERED = {
  "conditions and anchors": `%s S\n%x X\n%%\n^a return 1;\n<S>a+ { BEGIN(X); return 2; }\n<X>.|\\n { BEGIN(INITIAL); return 3; }\nb if (yyleng) BEGIN(S);\nab/a* return 5;\nc$ return 6;\n.|\\n return 7;\n`,
  "REJECT and yymore": `%%\nab+c REJECT;\na[bc]* { if (yyleng > 2) REJECT; return 2; }\nc yymore();\nb+/c { if (yyleng > 1) REJECT; return 4; }\na+$ REJECT;\nb|\\n return 6;\n`,
  "unput, yyless and input": `%%\nc { unput("ab"); return 1; }\nab+ { yyless(1); return 2; }\n^bb { input(); return 3; }\nba { yymore(); }\na+\\n REJECT;\n.|\\n return 6;\n`,
  "included input": `%%\nc this.pushInput("ab\\na", "more");\n^a+ return 2;\nab?$ return 3;\n[ab\\n] return 4;\n<<EOF>> return 5;\n`,
  "calls of lex from an action": `%%\nc return this.lex();\nb+ { this.peek(); return 2; }\nab return 3;\na|\\n return 4;\n`,
};

const inputsUpTo = (length: number): string[] =>
  length === 0
    ? [""]
    : ["", ...inputsUpTo(length - 1).flatMap((rest) => [..."abc\n"].map((char) => char + rest))];

test.each(Object.entries(STEERED))(
  "with %s, the replay finds the rule that ran",
  async (_, spec) => {
    const { automata, watch } = await watcherOf(spec);
    const ran = new Set();
    for (const input of inputsUpTo(5)) {
      for (const observation of watch(input)) {
        if (observation.kind !== "match" && observation.kind !== "unmatched") continue;
        ran.add(observation.rule);
        const winners = automata.map((automaton) => explain(automaton, observation).winner?.rule);
        expect([input, winners]).toEqual([input, STAGES.map(() => observation.rule)]);
      }
    }
    ran.delete(undefined);
    expect(ran.size).toBe(analysisOf(spec).grammar.rules.length);
  },
);

test.each(Object.entries(STEERED).slice(0, 4))(
  "with %s, watching changes no token",
  async (_, spec) => {
    const [{ watch }, { Lexer }] = [await watcherOf(spec), await scannerOf(spec)];
    for (const input of inputsUpTo(5)) {
      const seen = watch(input).flatMap(({ outcome: { kind, type, text } }) =>
        kind === "token" ? `${type}${JSON.stringify(text)}` : kind === "error" ? "!LexError" : [],
      );
      const unwatched = listTokens(new Lexer(input)).map((token) => token.replace(/@.*/, ""));
      const compared = unwatched.includes("!LexError") ? seen.slice(0, unwatched.length) : seen;
      expect([input, compared]).toEqual([input, unwatched]);
    }
  },
);

test("watching goes on after an error, but not round and round one that takes no input", async () => {
  const { watch } = await watcherOf(
    '%%\na throw 1;\nb return "B";\n<<EOF>> { throw 2; return null; }\n',
  );
  expect(watch("a?b").map(({ kind, outcome }) => `${kind} ${outcome.kind}`)).toEqual([
    "match error",
    "unmatched error",
    "match token",
    "end error",
  ]);
  const broken = await watcherOf('%members{\n  a = JSON.parse("{");\n%}\n%%\na ;\n');
  expect(broken.watch("a")).toMatchObject([{ kind: "code", outcome: { kind: "error" } }]);
});
