// The directives that name token types, and the options that name a condition or a back end.

import { describe, expect, test } from "vitest";
import { draftSpec } from "../../src/analysis/draft.js";
import { declaredTokens } from "../../src/spec/spec.js";
import { marksOf } from "../support/problems.js";

const LAYOUTS = {
  flex: (declarations: string, rules: string) => `${declarations}\n%%\n${rules}`,
  jlex: (declarations: string, rules: string) => `%%\n${declarations}\n%%\n${rules}`,
  jflex: (declarations: string, rules: string) => `%%\n%final\n${declarations}\n%%\n${rules}`,
};
const names = (tokens) => tokens.map(({ name }) => name);
const ANY_TYPE = "a { return String(1); }";

describe.each(Object.entries(LAYOUTS))("in %s", (dialect, specOf) => {
  test("the directives are read, and leave the dialect as it is", () => {
    const declarations = [
      "%indent NEWLINE INDENT DEDENT NL // the fourth may be trivia",
      `%brackets BEGIN END`,
      `%brackets "{", '}'`,
      "%trivia NL /* and */",
      '%trivia\u00a0"#"',
      "%highlight keyword BEGIN",
      '%highlight comment "#"',
      "%highlight keyword END",
    ];
    const { spec, code, problems } = draftSpec(
      specOf(declarations.join("\n"), `a { return NEWLINE; }\nb { return String(END); }`),
      {},
    );
    expect([spec.dialect, problems]).toEqual([dialect, []]);
    expect(names(Object.values(spec.indent))).toEqual(["NEWLINE", "INDENT", "DEDENT", "NL"]);
    expect(spec.brackets.map(names)).toEqual([
      ["BEGIN", "END"],
      ["{", "}"],
    ]);
    expect(names(spec.trivia)).toEqual(["NL", "#"]);
    expect(spec.highlights.map((one) => [one.class, ...names(one.tokens)])).toEqual([
      ["keyword", "BEGIN", "END"],
      ["comment", "#"],
    ]);
    expect(spec.tokens).toEqual([]);
    expect(names(declaredTokens(spec)).join(" ")).toBe("NEWLINE INDENT DEDENT NL # BEGIN END { }");
    expect([...code.actions.values()][0].returned).toEqual(["NEWLINE"]);
  });

  test("options are read, and the caller's back end wins", () => {
    const text = specOf("%option initial=B backend=direct document\n%s A B", ANY_TYPE);
    expect(draftSpec(text, {}).spec.options).toMatchObject({
      initial: 2,
      backend: "direct",
      document: true,
    });
    expect(draftSpec(text, { backend: "table" }).spec.options.backend).toBe("table");
  });

  test.for([
    ["%indent A B", "spec-syntax %indent"],
    ["%indent A B C D E", "spec-syntax E"],
    ["%indent A B C\n%indent A B C", "duplicate-name %indent"],
    ["%indent A B A", "duplicate-name A"],
    ["%indent A B C\n%token B<number>", "spec-syntax number"],
    ['%indent A B C\n%brackets "(" ")" "["', 'spec-syntax "["'],
    ['%indent A B C\n%brackets "|" "|"', 'duplicate-name "|"'],
    ["%indent A B C\n%brackets ( )", "spec-syntax ("],
    ["%indent A B C\n%brackets L C", "duplicate-name C"],
    ["%brackets L R", "spec-syntax L"],
    ['%trivia "A"\n%indent A B C', 'duplicate-name "A"'],
    ["%trivia B\n%indent A B C", "duplicate-name B"],
    ["%trivia C\n%indent A B C", "duplicate-name C"],
    ["%trivia R\n%indent A B C\n%brackets L R", "duplicate-name R"],
    ["%token <string> A", "spec-syntax <string>"],
    ["%trivia A<string>", "spec-syntax string"],
    ["%highlight keywrd A", "undefined-name keywrd"],
    ['%highlight "a"', 'spec-syntax "'],
    ['%highlight type A\n%highlight number "A"', 'duplicate-name "A"'],
    ["%option initial=NONE", "undefined-condition NONE"],
    ["%option backend=fast", "unknown-option fast"],
    ["%option adapter=codemirror", "spec-syntax codemirror"],
  ])("%j is refused", ([declarations, mark]) => {
    expect(marksOf(specOf(declarations, ANY_TYPE))).toEqual([`error ${mark}`]);
  });

  test.for([
    ["%token COMMENT\n%trivia COMENT", "return COMMENT;", ["error undefined-name COMENT"]],
    ["%trivia COMENT", 'return "COMMENT";', ["error undefined-name COMENT"]],
    ['%token A\n%trivia "#"', "return A;", ['error undefined-name "#"']],
    ['%token A\n%trivia "#"', 'return f() ? A : "#";', []],
    ["%token A\n%trivia SPACE", "return f() ? A : SPACE;", []],
    ["%trivia SPACE", 'return "A";', ["warning unused-token SPACE"]],
    ["%token COMMENT\n%trivia COMENT", "return f();", ["warning unused-token COMENT"]],
    ["%indent NL INDENT DEDENT BLANK", 'return "A";', ["warning unused-token NL"]],
    ["%token NL INDENT DEDENT\n%indent NL INDENT DEDENT", "return NL;", []],
    ["%token IF\n%trivia OF", "return IF;", ["warning unused-token OF"]],
    ["%trivia SPACE", "return Kind.SPACE;", ["warning ignored-directive SPACE"]],
    ['%trivia "SPACE"', "return Kind.SPACE;", []],
    ["%trivia A A", "return A;", ["warning ignored-directive A"]],
  ])("%j is checked against %j", ([declarations, action, marks]) => {
    expect(marksOf(specOf(declarations, `a { ${action} }`))).toEqual(marks);
  });
});

test("a name that the code declares too is not taken for the type in silence", () => {
  const spec = "%{\nconst SPACE = 5;\n%}\n%trivia SPACE\n%%\na  return SPACE;";
  expect(marksOf(spec)).toEqual(["warning ignored-directive SPACE"]);
});

test("flex rules that are spelled like the directives stay rules", () => {
  const rules = "%indent  return 1;\n%trivia  { return 2; }\n%brackets  |\n%highlight  return 3";
  const { spec, problems } = draftSpec(`%%\n${rules}\n%%\n`, {});
  expect([spec.dialect, spec.rules.length, problems]).toEqual(["flex", 4, []]);
});

test.for(["%indent\n", "  /* JLex has\n  %init{ for this */\n"])(
  "%j does not make a file JLex",
  (start) => {
    const { spec, problems } = draftSpec(`%%\n${start}a  return 1;`, {});
    expect([spec.dialect, problems]).toEqual(["flex", []]);
  },
);

test("an editor's adapter implies a document, and needs classes", () => {
  const options = { adapters: ["monaco"] };
  const { spec, problems } = draftSpec("%highlight type A\n%%\na  return A;", options);
  expect([spec.options.document, problems]).toEqual([true, []]);
  expect(marksOf("%%\na  ;", options)).toEqual(["error spec-syntax %%"]);
});

test("where a scan starts elsewhere, INITIAL needs rules only if it is entered", () => {
  const spec = (action: string) => `%option initial=S\n%x S\n%%\n<S>.|\\n  ${action}`;
  expect(marksOf(spec(";"), { verbose: true })).toEqual([]);
  expect(marksOf(spec("BEGIN(0);"), { verbose: true })).toEqual(["note uncovered-input %%"]);
});
