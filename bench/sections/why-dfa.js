// One hard pattern, matched in three ways as the input grows.

import { contestant } from "../contestants/index.js";
import { race } from "../harness/race.js";
import { growthChart } from "../report/charts.js";
import { count, duration, markdownTable } from "../report/format.js";
import { newWorkload } from "../workloads/index.js";

export const tools = [];

/** On a run of `a` the first rule fails, but only after every way to split the run is tried. */
const RULES = {
  spec: '%%\n(a+)+b return "hard";\na+ return "run";\n',
  regex: "(?:a+)+b|a+",
  tokens: 1,
};

const LENGTHS = [5, 10, 15, 20, 25, 100, 1000, 10_000, 100_000, 1_000_000];
const MOST_FOR_BACKTRACKING = 25;
const ENTRANTS = [
  contestant("regexp"),
  contestant("nfa"),
  { ...contestant("lex"), label: "tslex's DFA" },
];

export async function measure({ quick }) {
  const pace = { processes: 1, rounds: quick ? 1 : 3, turnMilliseconds: 50 };
  const results = [];
  for (const length of LENGTHS) {
    const workload = newWorkload("hard", { ...RULES, input: "a".repeat(length) });
    const entrants = ENTRANTS.filter(
      ({ id }) => id !== "regexp" || length <= MOST_FOR_BACKTRACKING,
    );
    results.push({ length, seconds: await race(workload, entrants, pace) });
  }

  const rows = results.map(({ length, seconds }) => [
    count(length),
    ...ENTRANTS.map(({ id }) => (seconds[id] ? duration(seconds[id].warm) : "")),
  ]);
  const series = ENTRANTS.map(({ id, label }) => ({
    label,
    points: results.flatMap(({ length, seconds }) =>
      seconds[id] ? [[length, seconds[id].warm]] : [],
    ),
  }));
  const heading = ["Characters", ...ENTRANTS.map(({ label }) => label)];
  return {
    tables: { "why-dfa": markdownTable([heading, ...rows], 0) },
    charts: { "why-dfa": growthChart("Time to scan a run of a with (a+)+b and a+", series) },
  };
}
