// Specs and inputs that are hard on the simd back end, which should then hand over in good time.

import { contestant } from "../contestants/index.js";
import { readBenchFile } from "../harness/files.js";
import { race, speedOf, warmPace } from "../harness/race.js";
import { figure, markdownTable, times } from "../report/format.js";
import { newWorkload } from "../workloads/index.js";
import { proseInput } from "../workloads/prose.js";

export const tools = [];

const repeated = (unit, length = 2e6) => unit.repeat(Math.ceil(length / unit.length));
const rules = (...lines) => `${lines.join("\n")}\n`;
const JS = readBenchFile("specs/js.lex");
const STATEMENT = "if (count >= limit) total += price(item, 12.5); // in cents\n";

const CASES = [
  {
    label: "Lanes that never meet the true walk",
    spec: rules("%%", '(?s:.){7}  return "record";'),
    input: repeated("0123456"),
  },
  { label: "Backing up at every fifth token", spec: JS, input: repeated("from = 1..to; ") },
  {
    label: "A stack of conditions, at every third token",
    spec: rules(
      "%option stack",
      "%x INSIDE",
      "%%",
      '"("  { yy_push_state(INSIDE); return "open"; }',
      '<INSIDE>")"  { yy_pop_state(); return "close"; }',
      '<*>[a-z]+  return "word";',
      '<*>" "  return "space";',
    ),
    input: repeated("some text (inner words) "),
  },
  {
    label: "An action that changes the condition unforeseen",
    spec: rules(
      "%x OTHER",
      "%{",
      'function flip(lexer) { lexer.begin(lexer.state === "OTHER" ? "INITIAL" : "OTHER"); }',
      "%}",
      "%%",
      "<*>\\n  flip(this);",
      '<*>[a-z]+  return "word";',
      "<*>.  ;",
    ),
    input: repeated(STATEMENT.replace("\n", " ").repeat(3) + "\n"),
  },
  { label: "An emoji in every line", spec: JS, input: repeated(STATEMENT.replace("cents", "💶")) },
  { label: "Non-ASCII text", spec: readBenchFile("specs/prose.lex"), input: proseInput(2e6) },
  { label: "Strings of 100 KB", spec: JS, input: repeated(`"${repeated("QUJD", 1e5)}", `) },
  {
    label: "Two lexers in turns",
    spec: JS,
    input: repeated(STATEMENT),
    taken: { lex: "lexInTurns" },
  },
  { label: "An input of 300 characters", spec: JS, input: repeated(STATEMENT, 300) },
  { label: "An input of 5,000 characters", spec: JS, input: repeated(STATEMENT, 5000) },
];

const ENTRANTS = ["lex", "simd", "simd-utf8"].map((id) => contestant(id));

export async function measure({ quick, progress }) {
  const rows = [];
  for (const description of CASES) {
    const workload = newWorkload("hard", description);
    progress(workload.label);
    const { lex, ...others } = await race(workload, ENTRANTS, warmPace(workload, quick ? 1 : 3));
    const ratios = Object.values(others).map(({ warm }) => times(lex.warm / warm));
    rows.push([workload.label, figure(speedOf(workload, lex.warm)), ...ratios]);
  }
  const heading = ["`lex()` on", "table, MB/s", "simd beside it", "without `Buffer`"];
  return { tables: { simd: markdownTable([heading, ...rows]) } };
}
