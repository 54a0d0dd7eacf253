import { existsSync } from "node:fs";
import { instance } from "@viz-js/viz";
import { describe, expect, test } from "vitest";
import { workspace } from "../support/command.js";
import { keywordSpec, RANGES } from "./support.js";

const viz = await instance();

function graph(spec: string, ...flags: string[]) {
  return workspace({ "test.lex": spec }).tslex(["graph", "test.lex", "-w", ...flags]);
}

/** What Graphviz makes of the DOT: the text that it would draw, and not the text that we wrote. */
function drawn(spec: string, ...flags: string[]) {
  const { objects = [], edges = [] } = viz.renderJSON(graph(spec, ...flags).stdout);
  // Its JSON writes each backslash twice.
  const linesOf = ({ _ldraw_ = [] }) =>
    _ldraw_.flatMap(({ text }) => text?.replaceAll("\\\\", "\\") ?? []);
  const nodes = objects.map((node) => ({ ...node, lines: linesOf(node) }));
  const links = edges.map((edge) => ({
    from: nodes[edge.tail],
    to: nodes[edge.head],
    label: linesOf(edge).join(),
  }));
  return {
    states: nodes.filter(({ name }) => /^\d+$/.test(name)),
    starts: links.filter(({ from }) => from.class === "start"),
    edges: links.filter(({ from }) => from.class !== "start"),
  };
}

/** Runs a drawn automaton whose labels are plain enough to be RegExps; gives the states reached. */
function follow({ starts, edges }, text: string) {
  const close = (states: Set<unknown>) => {
    for (const state of states)
      for (const { from, to, label } of edges) if (from === state && label === "ε") states.add(to);
    return states;
  };
  let states = close(new Set([starts[0].to]));
  for (const char of text) {
    const taken = edges.filter(({ from, label }) => states.has(from) && RegExp(label).test(char));
    states = close(new Set(taken.map(({ to }) => to)));
  }
  return [...states];
}

const wordsUpTo = (length: number): string[] =>
  length === 0 ? [""] : ["", ...wordsUpTo(length - 1).flatMap((w) => [..."abc"].map((c) => c + w))];

describe.each(["nfa", "dfa", "min"])("the %s stage", (stage) => {
  test.each(["dot", "mermaid", "table"])("as %s", async (format) => {
    const { stdout, stderr, status } = graph(RANGES, "--stage", stage, "--format", format);
    expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
    await expect(stdout).toMatchFileSnapshot(`golden/ranges.${stage}.${format}`);
  });

  test("is a picture of an automaton that accepts what the rules do", () => {
    const patterns = ["abc", "(a|b)*ab?c", "[bc]+"];
    const picture = drawn(
      `%%\n${patterns.map((text) => `${text} ;\n`).join("")}`,
      "--stage",
      stage,
    );
    for (const word of wordsUpTo(5)) {
      const rules = follow(picture, word)
        .filter(({ peripheries }) => peripheries === "2")
        .map(({ lines }) => Number(/^rule (\d+):/m.exec(lines.join("\n"))[1]));
      const expected = patterns.findIndex((text) => RegExp(`^(?:${text})$`).test(word)) + 1;
      expect([word, rules.sort()[0] ?? 0]).toEqual([word, expected]);
    }
  });
});

test("a DFA state lists the NFA states that the same text leads to, and that read or accept", () => {
  const spec = "%%\n(a|b)*abb ;\nb+c ;\n";
  const [nfa, dfa] = ["nfa", "dfa"].map((stage) => drawn(spec, "--stage", stage));
  const matters = (state) =>
    state.peripheries || nfa.edges.some(({ from, label }) => from === state && label !== "ε");
  const seen = new Set();
  for (const word of wordsUpTo(4)) {
    const [state] = follow(dfa, word);
    const runs = state ? /\{(.*?)\}/.exec(state.lines.join(""))[1].split(",") : [];
    const listed = runs.flatMap((run) => {
      const [first, last = first] = run.split("-").map(Number);
      return Array.from({ length: last - first + 1 }, (_, index) => first + index);
    });
    const reached = follow(nfa, word).filter(matters);
    expect(listed).toEqual(reached.map(({ name }) => Number(name)).sort((a, b) => a - b));
    if (state) seen.add(state);
  }
  expect(seen.size).toBe(dfa.states.length);
});

test("--state keeps one condition's states, under the numbers that they have in the whole", () => {
  const [whole, part] = [drawn(RANGES), drawn(RANGES, "--state", "COMMENT")];
  expect(part.starts.map(({ from }) => from.lines)).toEqual([["COMMENT"]]);
  expect(part.states.map(({ lines }) => lines.slice(1).join()).sort()).toEqual([
    "",
    'rule 8: "*/"',
    "rule 9: .|\\n",
    "rule 9: .|\\n",
  ]);
  for (const { lines } of part.states)
    expect(whole.states.map((state) => state.lines)).toContainEqual(lines);
});

test("--rule draws that rule's own automaton, which no other rule splits or hides", () => {
  const { states, edges } = drawn(RANGES, "--rule", "2");
  expect(states.map(({ lines }) => lines)).toEqual([["0"], ["1", "rule 2: [a-z]+"]]);
  expect(edges.map(({ label }) => label)).toEqual(["[a-z]", "[a-z]"]);
  expect(drawn("%%\n.+ ;\n(a|b)*ab?c ;\n", "--rule", "2").states).toHaveLength(4);
});

test("a condition with a `^` rule has a second start, and `$` an edge for the end of input", () => {
  const { starts, edges } = drawn("%%\n^a ;\nb$ ;\n");
  expect(starts.map(({ from }) => from.lines[0])).toEqual(["INITIAL", "INITIAL ^"]);
  expect(edges.map(({ label }) => label)).toContain("\\n|<<EOF>>");
});

test("a spec's text stays text", () => {
  const spec = '%%\n"&lt;\\N\\"<b>]#1;" ;\nε ;\n';
  const { states, edges } = drawn(spec);
  expect(states.flatMap(({ lines }) => lines)).toContain('rule 1: "&lt;\\N\\"<b>]#1;"');
  expect(edges.map(({ label }) => label)).toEqual(expect.arrayContaining(['"\\""', '"ε"', '"&"']));
  const svg = graph(spec, "--format", "svg").stdout;
  expect(svg).toContain("rule 1: &quot;&amp;lt;\\N\\&quot;&lt;b&gt;]#1;&quot;</text>");
  expect(graph(spec, "--format", "mermaid").stdout).toContain(
    "rule 1: #34;#38;lt#59;#92;N#92;#34;#60;b#62;#93;#35;1#59;#34;",
  );
});

test("the format follows the ending of -o, unless --format says otherwise", () => {
  const { tslex, read } = workspace({ "test.lex": RANGES });
  const openings = {
    "a.svg": "<?xml",
    "a.mmd": "flowchart",
    "a.txt": "minimal",
    "a.gv": "digraph",
  };
  for (const [name, opening] of Object.entries(openings)) {
    expect(tslex(["graph", "test.lex", "-o", name]).stdout).toBe("");
    expect(read(name).slice(0, opening.length)).toBe(opening);
  }
  tslex(["graph", "test.lex", "-o", "b.svg", "--format", "dot"]);
  expect(read("b.svg")).toBe(read("a.gv"));
});

test("a spec whose actions are C can be drawn, and so can one with no rules", () => {
  const spec = '%{\n#include <stdio.h>\n%}\n%%\nab { char *p = yytext; printf("%s", p); }\n';
  expect(drawn(spec).states).toHaveLength(3);
  expect(graph("%%\n", "--format", "svg").stdout).toContain("minimal DFA of test.lex, 0 states");
});

test("an automaton too large to draw says so, and what it suggests works", () => {
  const { tslex, path } = workspace({ "big.lex": keywordSpec(800) });
  for (const name of ["big.svg", "big.mmd"]) {
    const { status, stderr } = tslex(["graph", "big.lex", "-o", name]);
    expect(stderr).toMatch(
      /\d,\d{3} states, is too large to draw.*--state.*--rule.*--format table/,
    );
    expect([status, existsSync(path(name))]).toEqual([1, false]);
  }
  const dot = tslex(["graph", "big.lex"]);
  expect([dot.status, dot.stdout.endsWith("}\n")]).toEqual([0, true]);
  expect(dot.stderr).toContain("too large to draw");
  expect(tslex(["graph", "big.lex", "--format=svg", "--state=TEXT"]).stdout).toContain("rule 805:");
  expect(tslex(["graph", "big.lex", "--format=svg", "--rule=700"]).stdout).toContain("rule 700:");
  expect(tslex(["graph", "big.lex", "--format=table"]).stdout).toContain("rule 800:");
});

test("a tangled automaton is layered by distance, and refused where even that is no help", () => {
  const tangled = graph("%%\n[ab]*a[ab]{6} ;\n");
  expect([tangled.stderr, tangled.stdout.includes("constraint=false")]).toEqual(["", true]);
  const { status, stderr } = graph("%%\na{200} ;\n[ab]+ ;\n", "--format", "svg");
  expect([status, stderr]).toEqual([1, expect.stringContaining("cross the whole picture")]);
});

test.each([
  [["--rule", "0"], 'there is no rule "0"'],
  [["--rule", "if"], "the spec has 9 rules to draw"],
  [["--rule", "10"], "rule 10 `<<EOF>>` (line 15) reads nothing"],
  [["--rule", "1", "--state", "COMMENT"], "is not active in COMMENT"],
  [["--state", "COMENT"], "did you mean `COMMENT`?"],
  [["--stage", "minimal"], "Choices"],
  [["-o", "a.png"], "cannot write .png files"],
  [["-o", "test.lex"], "would overwrite the spec"],
])("%j is a wrong call", (flags, message) => {
  const { status, stderr, stdout } = graph(RANGES, ...flags);
  expect(stderr).toContain(message);
  expect([status, stdout]).toEqual([2, ""]);
});
