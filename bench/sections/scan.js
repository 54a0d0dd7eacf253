// Throughput: tslex beside its peers on every workload.

import { contestant } from "../contestants/index.js";
import { race } from "../harness/race.js";
import { geometricMean } from "../harness/statistics.js";
import { barChart } from "../report/charts.js";
import { figure, markdownTable, times } from "../report/format.js";
import { atLeast } from "../report/targets.js";
import { loadWorkload, WORKLOADS } from "../workloads/index.js";

export const tools = ["gcc", "flex", "re2c"];

const TSLEX = ["lex", "direct", "scan-all", "for-of", "tokenize", "stream"];
const PEERS = ["re2c", "flex-cf", "flex", "chevrotain", "moo"];

export const ENTRANTS = {
  large: [...TSLEX, ...PEERS],
  // jison-lex copies the rest of the input at each token, so large inputs are beyond it.
  small: [...TSLEX, ...PEERS, "jison-lex"],
  added: ["lex", "direct", "flex-cf", "flex"],
};

/** Ours, theirs, the workloads that the mean is taken over, and the least ratio. */
const TARGETS = [
  ["lex", "flex", ["js", "json"], 2],
  ["lex", "flex-cf", ["js", "json"], 1],
  ["for-of", "moo", ["js", "json", "js-64k", "json-64k"], 5],
  ["tokenize", "chevrotain", ["js-64k", "json-64k"], 2],
  ["scan-all", "chevrotain", ["js", "json"], 15],
  ["stream", "for-of", ["js", "json"], 0.5],
  ["lex", "flex", ["template"], 1.3],
  ["lex", "flex", ["prose"], 1.3],
  ["lex", "flex", ["rules"], 1.3],
];

export async function measure({ quick, only = Object.keys(WORKLOADS), entrants, progress }) {
  const results = [];
  for (const id of only) {
    const ids = ENTRANTS[WORKLOADS[id].group].filter((entry) => entrants?.includes(entry) ?? true);
    if (ids.length === 0) continue;
    const workload = loadWorkload(id);
    progress(workload.label);
    const contestants = ids.map((entry) => contestant(entry, workload));
    const pace = {
      processes: quick ? 1 : 3,
      rounds: 3,
      turnMilliseconds: 60,
      // Over many short passes, the engine takes about half a second to reach full speed.
      warmUpMilliseconds: workload.group === "small" ? 700 : 200,
    };
    results.push({ workload, contestants, seconds: await race(workload, contestants, pace) });
  }
  const tables = {};
  for (const heat of ["warm", "cold"]) tables[heat] = speedTable(results, heat);
  tables["back-ends"] = backEndTable(results);
  return {
    tables,
    forReadme: { headline: headlineTable(results) },
    targets: TARGETS.flatMap((target) => judge(results, target)),
    charts: { throughput: speedChart(results) },
  };
}

const speed = ({ workload, seconds }, id, heat) => workload.bytes / 1e6 / seconds[id][heat];

const ratio = ({ seconds }, ours, theirs, heat) => seconds[theirs][heat] / seconds[ours][heat];

function judge(results, [ours, theirs, workloadIds, least]) {
  const counted = results.filter(
    ({ workload, seconds }) =>
      workloadIds.includes(workload.id) && seconds[ours] && seconds[theirs],
  );
  if (counted.length === 0) return [];
  const mean = geometricMean(counted.map((result) => ratio(result, ours, theirs, "warm")));
  const where = counted.map(({ workload }) => workload.label).join(", ");
  return atLeast(
    `${contestant(ours).label} beside ${contestant(theirs).label}: ${where}`,
    mean,
    least,
  );
}

function headlineTable(results) {
  const shown = results.filter(({ workload }) => workload.group !== "added");
  return speedTable(shown, "warm", ["lex", "for-of", "flex-cf", "flex", "moo", "chevrotain"]);
}

function speedTable(results, heat, entrants = ENTRANTS.small) {
  const ids = entrants.filter((id) => results.some(({ seconds }) => seconds[id]));
  return markdownTable([
    [`MB/s, ${heat}`, ...results.map(({ workload }) => workload.label)],
    ...ids.map((id) => [
      contestant(id).label,
      ...results.map((result) => (result.seconds[id] ? figure(speed(result, id, heat)) : "")),
    ]),
  ]);
}

function backEndTable(results) {
  const rows = results
    .filter(({ seconds }) => seconds.lex && seconds.direct)
    .map((result) => [
      result.workload.label,
      ...["warm", "cold"].map((heat) => times(ratio(result, "direct", "lex", heat))),
    ]);
  return markdownTable([["Speed of direct code beside tables", "Warm", "Cold"], ...rows]);
}

function speedChart(results) {
  const panels = results.map((result) => ({
    title: result.workload.label,
    bars: result.contestants.map(({ id, label, family }) => ({
      label,
      family,
      value: speed(result, id, "warm"),
    })),
  }));
  return barChart("Throughput in MB/s, warm (longer is better)", panels);
}
