import { expect, test } from "vitest";
import { textOf } from "../../src/source/source-file.js";
import { problemsOf } from "../support/problems.js";
import { range } from "../support/random.js";

const notesOf = (spec: string, wanted: string) =>
  problemsOf(spec, { verbose: true }).filter(({ code }) => code === wanted);

test.for([
  ["%x S\n%%\n<S>a  BEGIN(INITIAL);", 1],
  ["%x S\n%%\n<S>a  yy_pop_state();", 1],
  ["%x S\n%%\n<S>a  this.begin(f());", 1],
  ["%x S\n%members{\nleave() { BEGIN(0); }\n%}\n%%\n<S>a  this.leave();", 1],
  ["%%\n%xstate S\n%%\n<S> a { yybegin(YYINITIAL); }", 1],
  ["%x S T\n%%\n<S,T>a  BEGIN(0);\n<T><<EOF>>  ;", 1],
  ["%x S\n%%\n<S>a  BEGIN(0);\n<<EOF>>  ;", 0],
  ["%x S\n%%\n<S>a  BEGIN(S);", 0],
  ["%x S\n%%\n<S>a  ;\nb  BEGIN(0);", 0],
  ["%s S\n%%\n<S>a  BEGIN(0);", 0],
])("%j has %i conditions that can be left open", ([spec, count]) => {
  const marked = notesOf(spec, "unclosed-condition").map(({ span }) => textOf(span));
  expect(marked).toEqual(Array(count).fill("S"));
});

test("backing up gets one note, with the rules that go furthest", () => {
  const short = range(200).map((index) => `${String.fromCodePoint(0x100 + index)}ab  ;\n`);
  const rules = `%%\n${short.join("")}abcde  ;\n#[a-z]+!  ;\n@1234567  ;\n.  ;`;
  const [note, ...rest] = notesOf(rules, "backing-up");
  expect(rest).toEqual([]);
  expect([note, ...note.related].map(({ span, message }) => [textOf(span), message])).toEqual([
    ["#[a-z]+!", expect.stringMatching(/^203 rules .* over any length of text$/)],
    ["@1234567", expect.stringMatching(/after "@1", .* to "@", over up to 6 characters$/)],
    ["abcde", expect.stringMatching(/over up to 3 characters$/)],
  ]);
  const silenced = rules.replace("!  ;", "!  ; // tslex-allow backing-up");
  expect(notesOf(silenced, "backing-up").map(({ span }) => textOf(span))).toEqual(["@1234567"]);
});

test("a rule that cannot fail never backs up", () => {
  const spec = (closer: string) => `%%\n"/*"(?until:${closer})  ;\n.  ;`;
  expect(notesOf(spec('"*/"'), "backing-up")).toHaveLength(1);
  expect(notesOf(spec('"*/"|<<EOF>>'), "backing-up")).toEqual([]);
});
