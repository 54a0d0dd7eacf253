// Inputs on which a scanner's time or memory could easily grow faster than it should.

import { contestant } from "../contestants/index.js";
import { buildModule } from "../harness/build.js";
import { readBenchFile, writeScratch } from "../harness/files.js";
import { race } from "../harness/race.js";
import { probe } from "../harness/tools.js";
import { count, duration, markdownTable, size } from "../report/format.js";
import { newWorkload } from "../workloads/index.js";

export const tools = ["gcc", "flex"];

const REPEATS = [1000, 10_000, 100_000, 1_000_000];
const MOST_FOR_FLEX = 10_000;

const X_RULES = 'x return "x";\nx+y return "xy";\n';
/** The input's length is how many `x` to push back. */
const UNPUT_RULE = '"!"+ { for (let n = yyleng; n > 0; n--) unput("x"); }\n';

const TIMED = [
  { label: "`x` and `x+y`", spec: `%%\n${X_RULES}`, unit: "x", way: "lex", hasFlex: true },
  {
    label: "Unclosed `/*`",
    spec: readBenchFile("specs/js.lex"),
    unit: "/* ",
    way: "lex",
    hasFlex: true,
  },
  {
    label: "The groups of `((?<x>a\\|aa)+)+`",
    spec: '%%\n((?<x>a|aa)+)+ { if (yygroups.x === "a") return "run"; }\n',
    unit: "a",
    way: "lex",
  },
  {
    label: "Backing up in `unput` text",
    spec: `%%\n${UNPUT_RULE}${X_RULES}`,
    unit: "!",
    way: "lex",
  },
  {
    label: "`yytext` under `yymore`, in `unput` text",
    spec: `%%\n${UNPUT_RULE}x { if (yytext === "") return "none"; yymore(); }\n`,
    unit: "!",
    way: "lex",
  },
  {
    label: "A stream with `yymore` and `yyless`",
    spec: "%%\nab { yyless(yyleng - 1); yymore(); }\nb yymore();\n",
    unit: "ab",
    way: "stream",
  },
];

const CHUNKS = 100;

const HELD = [
  {
    label: "A JFlex spec, on text with form feeds",
    spec: '%%\n%unicode\n%line\n%column\n%type string\n%%\n[a-z]+ { return "line " + yyline; }\n[^] { }\n',
    chunkOf: (length) => "page\f".repeat(length / 5),
  },
  {
    label: `\`yymore\`, with ${CHUNKS} texts of 1,000 characters kept`,
    spec: '%members{\nkept: string[] = [];\n%}\n%%\n"<" yymore();\nv+ this.kept.push(yytext);\n" " ;\n',
    chunkOf: (length) => "<".padEnd(1000, "v").padEnd(length),
  },
];

async function timeRow({ label, spec, unit }, entrant, quick) {
  const pace = { processes: 1, rounds: quick ? 1 : 3, turnMilliseconds: 30 };
  const row = [entrant.id === "flex" ? "The same in flex" : label];
  for (const repeats of REPEATS) {
    const workload = newWorkload("linear", { label, spec, input: unit.repeat(repeats) });
    const isTooSlow = entrant.id === "flex" && repeats > MOST_FOR_FLEX;
    row.push(isTooSlow ? "" : duration((await race(workload, [entrant], pace))[entrant.id].warm));
  }
  return row;
}

export async function measure({ quick, progress }) {
  const timeRows = [["Time, by repeats", ...REPEATS.map(count)]];
  for (const timed of TIMED) {
    progress(timed.label);
    for (const id of timed.hasFlex ? [timed.way, "flex"] : [timed.way]) {
      timeRows.push(await timeRow(timed, contestant(id), quick));
    }
  }

  const lengths = [1e6, 1e7];
  const heldRows = [["Memory held, by length of the stream", ...lengths.map(size)]];
  for (const { label, spec, chunkOf } of HELD) {
    const { path } = await buildModule(spec, { stream: true });
    const held = (length) =>
      size(
        probe("stream-memory", path, writeScratch("chunk.txt", chunkOf(length / CHUNKS)), CHUNKS),
      );
    heldRows.push([label, ...lengths.map(held)]);
  }
  return { tables: { linear: markdownTable(timeRows), held: markdownTable(heldRows) } };
}
