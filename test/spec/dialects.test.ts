import { describe, expect, test } from "vitest";
import { Problems } from "../../src/source/problems.js";
import { sourceFile } from "../../src/source/source-file.js";
import { readSpec } from "../../src/spec/read-spec.js";
import { readCases } from "../support/cases.js";
import { range, seeded } from "../support/random.js";
import { diagnosticsOf, listTokens, scannerOf } from "../support/scanner.js";

const RULE = 'a { return "A"; }';
const JFLEX = { filename: "a.flex" };

function dialectOf(text: string, filename = "a.lex", dialect?) {
  const options = { dialect, readFile: () => "", compatibility: {} };
  return readSpec(sourceFile(filename, text), options, new Problems()).dialect;
}

const briefly = async (spec: string, options = {}) =>
  (await diagnosticsOf(spec, options)).map(({ code, line, column }) => `${code}@${line}:${column}`);

describe("recognising the dialect", () => {
  test.for([
    '%%\na  return "A";',
    '%%\na  { return "A"; }\n%%\nexport function main() {\n}',
    "%%\n%%\nfunction main() {\n}",
    "%%\n%%\nint main(void)\n{\n}",
    "%%\n%%\nconst options = { a: 1 };",
    "D [0-9]\n%%\n%%\nrun({ a: 1 })",
    "%%\na\nb\n%%\nfoo { }",
    '%%\na=b  return "A";\n%%\nrun({})',
    '%%\n%class  return "A";\n%type  { return "B"; }\n%%\nrun({})',
    '%%\n%line  |\n%char  return "A";',
    "%%\n%class  ECHO;\n%%\nrun({})",
    '%%\n  depth = 0\na  return "A"\n%%\nrun({})',
    "%%\na {\n  x = 1\n  y = 2\n  z = 3\n  w = 4\n}\n%%\nrun({})",
    '%%\n%x S\n<S>a  return "A";\n%%\nrun({})',
    '%%\n%x S\n<S>a  return "A";',
    '%%\nD = [0-9]\n{D}  return "A";\n%%\nrun({})',
    '%%\n"a  return "A";\n[b  {\n%%\nrun({})',
    "%{\nlet n = 0;\n%}\n%%\n%{\n  n = 1;\n%}\n%%\nrun({})",
  ])("as flex: %j", (text) => {
    expect(["a.lex", "a.flex", "a.ll"].map((name) => dialectOf(text, name))).toEqual([
      "flex",
      "flex",
      "flex",
    ]);
  });

  test.for([
    `%%\n%%\n${RULE}`,
    `%%\n%%\n"if"\n  { return "A"; }`,
    `%%\n%%\nclass { return "A"; }`,
    `import x from "y";\n%%\n%%\n${RULE}`,
    `package p;\nimport java.util.*;\n%%\n%{\n  int n = 0;\n%}\n%%\n${RULE}`,
    `/*\n%x is no directive here\n*/\n%%\n%state S\n%%\n${RULE}`,
    `%%\nSEMI=;\nD = [0-9]\n%%\n${RULE}`,
    `%%\r\n%class L\r\n%%\r\n${RULE}\r\n`,
    `%%\n%eofval{\n  return null;\n%eofval}\n%%\n${RULE}`,
    `%%\n%clas L\n%%\n${RULE}`,
    `%%\n%class L\n${RULE}`,
    `%%\n%class L\n%%\n`,
    `%%\n%%\n(a { return "A"; }`,
  ])("as JLex, or JFlex by its name: %j", (text) => {
    expect(["a.lex", "<spec>", "a.flex", "A.JFLEX"].map((name) => dialectOf(text, name))).toEqual([
      "jlex",
      "jlex",
      "jflex",
      "jflex",
    ]);
  });

  test.for([
    `%%\n%column\n%%\n${RULE}`,
    `%%\n// a comment\n%%\n${RULE}`,
    `%%\n%%\n/* a comment */\n${RULE}`,
    `%%\nM = a | b\n%%\n{M} { }`,
    "%%\n%%\na b { }",
    "%%\n%%\na{2} { }",
    `%%\n%%\n<YYINITIAL> {\n${RULE}\n}`,
    `%%\n%%\nb |\n${RULE}`,
    `%%\n%%\n${RULE}\n<<EOF>> { }`,
  ])("as JFlex, since it is not valid JLex: %j", (text) => {
    expect(dialectOf(text)).toBe("jflex");
  });

  test("as JLex in spite of a comment, where JFlex would refuse it", () => {
    expect(dialectOf("%%\n// a comment\nD=0-9\n%%\n[{D}] { }")).toBe("jlex");
  });

  test.for(["flex", "jlex", "jflex"])("is overridden by the option %s", (dialect) => {
    expect(dialectOf(`%%\n%column\n%%\n${RULE}`, "a.flex", dialect)).toBe(dialect);
  });
});

describe("directives", () => {
  const MEANINGLESS = `%7bit|%8bit|%16bit|%full|%unicode|%public|%final|%abstract|%apiprivate|%char
    %line|%column|%notunix|%yyeof|%pack|%switch|%table|%debug|%cupdebug|%cupsym a.Sym|%cup|%cup2
    %byacc|%byaccj|%int|%integer|%intwrap|%buffer 4096|%eofclose|%eofclose false|%warn all
    %implements a.B, C<D>|%initthrow E|%eofthrow E, F|%yylexthrow E|%throws E|%inputstreamctor false
    %no_suppress_warnings|%suppress ctor-debug|%class L<T> // a remark|%type java.util.List<? extends T>[]`;

  test.for(["jlex", "jflex"])("that mean nothing here pass in silence in %s", async (dialect) => {
    const blocks = ["initthrow", "eofthrow", "yylexthrow"].map((n) => `%${n}{\n  a.E, F\n%${n}}`);
    const lines = [...MEANINGLESS.split(/\||\n\s*/), ...blocks].join("\n");
    expect(await briefly(`%%\n${lines}\n%%\n${RULE}`, { dialect })).toEqual([]);
  });

  test.for([
    "%extends Base",
    "%ctorarg int depth",
    "%scanerror Oops",
    "%token_size_limit 100",
    "%unicode 6.1",
    "%function nextToken",
  ])("%s is ignored with a warning", async (line) => {
    expect(await diagnosticsOf(`%%\n${line}\n%%\n${RULE}`, JFLEX)).toMatchObject([
      { severity: "warning", code: "ignored-directive", line: 2 },
    ]);
  });

  test.for(["%no-warn macro-unused", "%suppress all", "%option allow=unused-definition"])(
    "%s silences a warning",
    async (line) => {
      expect(await briefly(`%%\nM = b\n%%\n${RULE}`, JFLEX)).toEqual(["unused-definition@2:1"]);
      expect(await briefly(`%%\n${line}\nM = b\n%%\n${RULE}`, JFLEX)).toEqual([]);
    },
  );

  test("%standalone echoes what no rule matches", async () => {
    const { tokenize } = await scannerOf(`%%\n%standalone\n%%\n${RULE}`);
    const echoed = [];
    expect(listTokens(tokenize("xay", { echo: (text) => echoed.push(text) }))).toEqual([
      'A"a"@1:2',
    ]);
    expect(echoed).toEqual(["x", "y"]);
  });

  test("%include reads macros and rules in place", async () => {
    const files = { "my macros.inc": "%xstate S\nD = [0-9]", "rules.inc": '{D}+ { return "N"; }' };
    const spec = `%%\n%include my macros.inc\n%%\n<S> {\n  %include "rules.inc"\n}\na { yybegin(S); }`;
    const { tokenize } = await scannerOf(spec, { ...JFLEX, readFile: (path) => files[path] });
    expect(listTokens(tokenize("a12"))).toEqual(['N"12"@1:2']);
  });
});

describe("faults are located, once each", () => {
  test.for([
    ["jflex", "%clas L", RULE, "spec-syntax@2:1"],
    ["jflex", "%line 3", RULE, "spec-syntax@2:7"],
    ["jflex", "%state", RULE, "spec-syntax@2:1"],
    ["jflex", "%init{\nx", RULE, "spec-syntax@2:1"],
    ["jflex", "/* /* */", RULE, "spec-syntax@2:1"],
    ["jflex", "M [a-z]", RULE, "spec-syntax@2:1"],
    ["jflex", "M = (a\nN = b", "{M}{N} { }", "pattern-syntax@2:5"],
    ["jflex", "M = a / b", "{M} { }", "pattern-syntax@2:7"],
    ["jflex", "M = ab", "[{M}] { }", "pattern-syntax@4:2"],
    ["jflex", "", "{M} { }", "undefined-name@4:1"],
    ["jflex", "", "<S> a { }", "undefined-condition@4:2"],
    ["jflex", "", "a ! {\n  return 1;\n}", "pattern-syntax@4:3"],
    ["jflex", "", "a ^ b { }", "pattern-syntax@4:3"],
    ["jflex", "", "a $ b { }", "pattern-syntax@4:5"],
    ["jflex", "", "(a / b) { }", "pattern-syntax@4:4"],
    ["jflex", "", "[&&] { }", "pattern-syntax@4:2"],
    ["jflex", "", "[z-a] { }", "pattern-syntax@4:2"],
    ["jflex", "", "[[] { }", "pattern-syntax@4:1"],
    ["jflex", "", "\\U110000 { }", "pattern-syntax@4:1"],
    ["jflex", "", "\\p{Age:3.0} { }", "unsupported@4:1"],
    ["jflex", "", "\\p{Leter} { }", "unknown-property@4:1"],
    ["jflex", "", `${"~".repeat(40)}a { }`, "limit@4:7"],
    ["jflex", "", `${"!".repeat(20_000)}a { }`, "limit@4:1001"],
    ["jflex", "", `${"[".repeat(20_000)} { }`, "limit@4:1001"],
    ["jflex", "", `a return "A";\n${RULE}`, "spec-syntax@4:1"],
    ["jflex", "", "a |", "spec-syntax@4:3"],
    ["jflex", "", `<YYINITIAL> {\n${RULE}`, "spec-syntax@4:1"],
    ["jflex", "", `${RULE}\n}`, "spec-syntax@5:1"],
    ["jflex", "", `${RULE}\n%%\nrun();`, "spec-syntax@5:1"],
    ["jflex", "", "a { int n = 1; }", "foreign-code@4:8"],
    ["jlex", "", "a b { }", "spec-syntax@4:1"],
    ["jlex", "", "a{2} { }", "undefined-name@4:2"],
    ["jlex", "", '"\\\\" { }', "pattern-syntax@4:1"],
    ["jlex", "", "a$b { }", "pattern-syntax@4:2"],
    ["jlex", "", "\\^ { }", "pattern-syntax@4:1"],
    ["jlex", "M=a{M}", "{M} { }", "not-regular@2:4"],
    ["jlex", "M=", RULE, "spec-syntax@2:1"],
    ["jlex", "M=a b", "{M} { }", "ignored-directive@2:5"],
  ])("%s: %j %j", async ([dialect, declarations, rules, expected]) => {
    expect(await briefly(`%%\n${declarations}\n%%\n${rules}`, { dialect })).toEqual([expected]);
  });

  test("a mutated spec gives a scanner or located errors", async () => {
    const random = seeded(3);
    const specs = readCases().filter(({ file }) => file === "dialects.cases");
    for (const round of range(1500)) {
      const { spec, filename } = random.pick(specs);
      let text = spec;
      for (let edits = 1 + random.below(3); edits > 0; edits--) {
        const at = random.below(text.length);
        const inserted = random.chance(60) ? random.pick([...'%{}[]()<>"\\/*|!~^$-&=\n ']) : "";
        text = text.slice(0, at) + inserted + text.slice(at + random.below(4));
      }
      // Only some go on to the slower passes.
      const problems = new Problems();
      const options = { readFile: () => "", compatibility: {} };
      readSpec(sourceFile(filename, text), options, problems);
      if (round % 10 === 0) await diagnosticsOf(text, { filename });
      const misplaced = problems.list.filter(
        ({ span }) => !(0 <= span.start && span.start <= span.end && span.end <= text.length),
      );
      expect(misplaced, text).toEqual([]);
    }
  });
});
