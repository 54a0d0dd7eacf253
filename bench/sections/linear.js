// Inputs on which textbook backing up takes quadratic time.

import { contestant } from "../contestants/index.js";
import { readBenchFile } from "../harness/files.js";
import { race } from "../harness/race.js";
import { count, duration, markdownTable, times } from "../report/format.js";
import { atMost } from "../report/targets.js";
import { newWorkload } from "../workloads/index.js";

export const tools = ["gcc", "flex"];

const CASES = [
  { label: "`x` and `x+y`", spec: '%%\nx return "x";\nx+y return "xy";\n', unit: "x", tokens: 1 },
  { label: "Unclosed `/*`", spec: readBenchFile("specs/js.lex"), unit: "/* ", tokens: 2 },
];

const REPEATS = [1000, 10_000, 100_000, 1_000_000];
const MOST_FOR_FLEX = 10_000;
const ENTRANTS = ["lex", "direct", "flex"].map((id) => contestant(id));

/** For ten times the input: linear time gives 10, and quadratic time 100. */
const MOST_GROWTH = 15;

export async function measure({ quick }) {
  const pace = { processes: 1, rounds: quick ? 1 : 3, turnMilliseconds: 30 };
  const rows = [];
  const targets = [];
  for (const { label, spec, unit, tokens } of CASES) {
    const results = [];
    for (const repeats of REPEATS) {
      const input = unit.repeat(repeats);
      const workload = newWorkload("linear", { label, spec, input, tokens: tokens * repeats });
      const entrants = ENTRANTS.filter(({ id }) => id !== "flex" || repeats <= MOST_FOR_FLEX);
      const seconds = await race(workload, entrants, pace);
      results.push(seconds);
      const cells = ENTRANTS.map(({ id }) => (seconds[id] ? duration(seconds[id].warm) : ""));
      rows.push([label, count(repeats), ...cells]);
    }
    // The mean of the last two steps, which halves the effect of drift between the races.
    const growth = Math.sqrt(results.at(-1).lex.warm / results.at(-3).lex.warm);
    targets.push(atMost(`Time for ten times the input: ${label}`, growth, MOST_GROWTH, times));
  }
  const heading = ["Case", "Repeats", ...ENTRANTS.map(({ label }) => label)];
  return { tables: { linear: markdownTable([heading, ...rows]) }, targets };
}
