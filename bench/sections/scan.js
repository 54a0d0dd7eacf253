// Warm throughput: tslex beside its peers on every workload.

import { contestant } from "../contestants/index.js";
import { race, speedOf, warmPace } from "../harness/race.js";
import { geometricMean } from "../harness/statistics.js";
import { barChart } from "../report/charts.js";
import { figure, markdownTable, times } from "../report/format.js";
import { loadWorkload, WORKLOADS } from "../workloads/index.js";

export const tools = ["gcc", "flex", "re2c", "python3"];

const BACKENDS = ["simd", "lex", "direct"];
const FOR_OF = ["for-of-simd", "for-of"];
const TSLEX = [...BACKENDS, "scan-all-simd", "scan-all", ...FOR_OF, "tokenize", "stream"];
const C = ["re2c", "flex-cf", "flex"];

/** By a workload's group. */
const ENTRANTS = {
  large: [...TSLEX, ...C, "chevrotain", "moo"],
  // jison-lex copies the rest of the input at each token, so large inputs are beyond it.
  small: [...TSLEX, ...C, "chevrotain", "moo", "jison-lex"],
  added: [...BACKENDS, "flex-cf", "flex"],
  css: [...FOR_OF, "csstools"],
  graphql: [...FOR_OF, "graphql"],
  python: FOR_OF,
};

export const EVERY_ENTRANT = [...new Set(Object.values(ENTRANTS).flat())];

export async function measure({ quick, only = Object.keys(WORKLOADS), entrants, progress }) {
  const results = [];
  for (const id of only) {
    const ids = ENTRANTS[WORKLOADS[id].group].filter((entry) => entrants?.includes(entry) ?? true);
    if (ids.length === 0) continue;
    const workload = loadWorkload(id);
    progress(workload.label);
    const contestants = ids.map((entry) => contestant(entry, workload));
    const seconds = await race(workload, contestants, warmPace(workload, quick ? 1 : 3));
    results.push({ workload, contestants, seconds });
  }
  const inGroups = (...groups) => results.filter(({ workload }) => groups.includes(workload.group));
  const headline = ["simd", "lex", "for-of", "re2c", "flex-cf", "flex", "moo", "chevrotain"];
  return {
    tables: {
      warm: speedTable(inGroups("large", "small", "added")),
      "beside-c": ratioTable(inGroups("large")),
      "hand-written": speedTable(inGroups("css", "graphql", "python")),
    },
    forReadme: { headline: speedTable(inGroups("large", "small"), headline) },
    charts: { throughput: speedChart(inGroups("large", "small", "css", "graphql")) },
  };
}

const speed = ({ workload, seconds }, id) => speedOf(workload, seconds[id].warm);

const thoseThatRan = (ids, results) =>
  ids.filter((id) => results.some(({ seconds }) => seconds[id]));

function speedTable(results, entrants = EVERY_ENTRANT) {
  return markdownTable([
    ["MB/s, warm", ...results.map(({ workload }) => workload.label)],
    ...thoseThatRan(entrants, results).map((id) => [
      contestant(id).label,
      ...results.map((result) => (result.seconds[id] ? figure(speed(result, id)) : "")),
    ]),
  ]);
}

function ratioTable(results) {
  const peers = thoseThatRan(C, results);
  const ratio = (ours, theirs) =>
    times(geometricMean(results.map((result) => speed(result, ours) / speed(result, theirs))));
  return markdownTable([
    ["Speed beside", ...peers.map((id) => contestant(id).label)],
    ...thoseThatRan(BACKENDS, results).map((ours) => [
      contestant(ours).label,
      ...peers.map((theirs) => ratio(ours, theirs)),
    ]),
  ]);
}

function speedChart(results) {
  const panels = results.map((result) => ({
    title: result.workload.label,
    bars: result.contestants.map(({ id, label, family }) => ({
      label,
      family,
      value: speed(result, id),
    })),
  }));
  return barChart("Throughput in MB/s, warm (longer is better)", panels);
}
