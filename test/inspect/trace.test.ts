import { expect, test } from "vitest";
import { workspace } from "../support/command.js";
import { RANGES } from "./support.js";

function trace(spec: string, text: string, ...flags: string[]) {
  return workspace({ "test.lex": spec }).tslex(["trace", "test.lex", "-w", ...flags], {
    input: text,
  });
}

const headings = (output: string) => output.match(/^\S.*/gm);

test.each(["dfa", "nfa"])("ties, a tail, a back-up and the stack, on the %s", async (engine) => {
  const { stdout, stderr, status } = trace(RANGES, "if 1..2/**/3.x", "--engine", engine);
  await expect(stdout).toMatchFileSnapshot(`golden/ranges.${engine}.trace`);
  expect(stderr).toMatch(/^<stdin>:1:13: no rule matches "\."/);
  expect(status).toBe(1);
});

test("every way in which an action can steer", async () => {
  const spec = String.raw`%option default
%%
^#          return "HASH";
abc         REJECT;
ab          { yyless(1); return "A"; }
b           yymore();
c           return "BC";
u           { unput("y"); unput("x"); }
xyz         return "XYZ";
q           { input(); input(); }
i           this.pushInput("#", "other.txt");
[😀é]+$     return "LAST";
<<EOF>>     return "EOF";
`;
  const { stdout, status } = trace(spec, "#abcuzq..i#😀é");
  await expect(stdout).toMatchFileSnapshot("golden/steering.trace");
  expect(status).toBe(0);
});

test("a change of condition is followed only where the action makes it", () => {
  const spec = '%x B\n%%\n[0-9] if (yytext === "2") BEGIN(B);\n<B>[0-9] return "IN_B";\n';
  const conditions = (...flags: string[]) =>
    headings(trace(spec, "123", ...flags).stdout).map((line) => line.split(" ")[2]);
  expect(conditions()).toEqual(["INITIAL", "INITIAL", "B", "B"]);
  expect(conditions("--no-actions")).toEqual(["INITIAL", "INITIAL", "INITIAL", "INITIAL"]);
  expect(conditions("--state", "B")).toEqual(["B", "B", "B", "B"]);
});

test("its states are those of the DFA's table", () => {
  const { tslex } = workspace({ "test.lex": "%%\nab ;\n[ab]+ ;\nc ;\n" });
  const table = tslex(["graph", "test.lex", "--stage=dfa", "--format=table"]).stdout;
  const [labels, ...rows] = table
    .split("\n")
    .slice(2)
    .map((row) => row.split(/ +/));
  const states = ["0"];
  for (const char of "abba") states.push(rows[states.at(-1)][labels.indexOf(char)]);
  const { stdout } = tslex(["trace", "test.lex", "--text", "abba"]);
  expect(stdout.match(/(?<=state )\d+/g)).toEqual(states);
  expect(new Set(states).size).toBe(4);
});

test("a file, standard input and --text give the same trace", () => {
  const { tslex } = workspace({ "test.lex": RANGES, "in.txt": "if\r\n12" });
  const { stdout } = tslex(["trace", "test.lex", "in.txt"]);
  expect(headings(stdout)).toEqual(["1:1", "1:3", "2:1", "2:3"].map((at) => `${at} in INITIAL`));
  expect(tslex(["trace", "test.lex", "-"], { input: "if\r\n12" }).stdout).toBe(stdout);
  expect(tslex(["trace", "test.lex", "--text", "if\r\n12"]).stdout).toBe(stdout);
  expect(tslex(["trace", "test.lex", "--text="]).stdout).toContain("no input is left");
  expect(tslex(["trace", "test.lex", "in.txt", "--text", "a"]).status).toBe(2);
  expect(tslex(["trace", "test.lex", "missing.txt"]).status).toBe(2);
});

test("a token from the code that runs on entry has a block of its own", () => {
  const spec = `%members{
  owed = 0;
%}
%%
  if (this.owed > 0) { this.owed--; return "DEDENT"; }
a { this.owed = 1; return "A"; }
`;
  expect(trace(spec, "a").stdout).toContain(
    '1:2 in INITIAL, before any match\n  token     DEDENT ""',
  );
});

test("an action that throws ends the trace, with its place in the spec", () => {
  const { stdout, stderr, status } = trace('%%\na ;\nb throw new Error("no b");\n', "aba");
  expect(stdout).toMatch(/fails: the spec's code threw Error: no b\n$/);
  expect(stderr).toMatch(/at test\.lex:3:/);
  expect(status).toBe(1);
});

test("a rule that does not advance is stopped", () => {
  const { stderr, status } = trace("%%\na yyless(0);\n", "a");
  expect(stderr).toContain("does not advance");
  expect(status).toBe(1);
});

test("--no-actions traces a spec whose code is C", () => {
  const spec = "%%\na { char *p = yytext; }\n";
  expect(trace(spec, "a").status).toBe(1);
  expect(trace(spec, "a", "--no-actions").stdout).toContain('rule 1 `a` (line 2) wins with "a"');
});

test("--text may start with a dash", () => {
  expect(trace('%%\n.+  return "A";', "", "--text", "--x").stdout).toContain('A "--x"');
});

const LAYERS = String.raw`%option initial=S
%s S
%indent NEWLINE INDENT DEDENT NL
%trivia COMMENT NL
%%
(?<name>[a-z]+)(?<gap>" ")?:  { yyemit("LABEL", yyspans.name); return ":"; }
[a-z]+                        return this.peek()?.type === "(" ? "CALL" : "NAME";
"("                           return "(";
"!"                           { yyemit("BANG"); this.fail("no"); }
"#"[a-z]*("#"|<<EOF>>)        return COMMENT;
\n                            return NEWLINE;
" "+                          ;
`;

test("groups, emitted tokens, trivia and indentation", async () => {
  const { stdout, status } = trace(LAYERS, "ab:\n\n  f(\n#c");
  await expect(stdout).toMatchFileSnapshot("golden/layers.trace");
  expect(status).toBe(0);
  expect(headings(trace(LAYERS, "a", "--no-actions").stdout)).toEqual(["1:1 in S", "1:2 in S"]);
});

test.for([
  ["a\n    b\n  c d", /error +<stdin>:3:3: .*\n +token +DEDENT .*\n +token +NAME "c"\n$/, "margin"],
  ["!a", /token +BANG .*\n +action +fails: <stdin>:1:1: no\n$/, "no"],
])("an error that waits its turn in %j stands with its match", ([input, ending, reason]) => {
  const { stdout, stderr, status } = trace(LAYERS, input);
  expect(stdout).toMatch(ending);
  expect([stderr, status]).toEqual([expect.stringContaining(reason), 1]);
});

test("a group in text from unput has the offsets that the action gets", () => {
  const spec = '%%\n"@"  unput("xy");\nx(?<g>yz+)  { yylval = yyspans.g; return "A"; }';
  const [, from, to, start, end] =
    /g is "yzz", from offset (\d) to (\d)[^]*start: (\d), end: (\d)/.exec(
      trace(spec, "@zz").stdout,
    );
  expect([from, to, start, end]).toEqual(["1", "3", "1", "3"]);
});

test("run does not stream a spec that emits, as a span may lie far back", () => {
  const spec = '%%\na  ;\n"!"  yyemit("FIRST", { start: 0, end: 1 });';
  const input = `${"a".repeat(300_000)}!`;
  expect(workspace({ "test.lex": spec }).tslex(["run", "test.lex"], { input }).stdout).toContain(
    'FIRST        "a"',
  );
});
