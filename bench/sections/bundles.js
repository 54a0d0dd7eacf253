// The scanner as generated and as bundlers leave it, in many processes. An engine can settle on slow
// code in one process of ten, which a median hides.

import { contestant } from "../contestants/index.js";
import { race, speedOf, warmPace } from "../harness/race.js";
import { figure, markdownTable } from "../report/format.js";
import { loadWorkload } from "../workloads/index.js";

export const tools = [];

const ENTRANTS = [
  { ...contestant("lex"), label: "`lex()`, as generated" },
  ...["esbuild", "rollup", "vite", "webpack"].map((id) => contestant(id)),
  { ...contestant("simd"), label: "`lex()`, simd, as generated" },
  contestant("simd-esbuild"),
  { ...contestant("for-of"), label: "`for…of`, as generated" },
  contestant("for-of-esbuild"),
];

export async function measure({ quick, progress }) {
  const processes = quick ? 2 : 12;
  const columns = [[`MB/s in ${processes} processes`, ...ENTRANTS.map(({ label }) => label)]];
  for (const workload of ["js", "json"].map(loadWorkload)) {
    progress(workload.label);
    const seconds = await race(workload, ENTRANTS, warmPace(workload, processes));
    const speeds = (kind) => ENTRANTS.map(({ id }) => figure(speedOf(workload, seconds[id][kind])));
    columns.push(
      [`${workload.label}, median`, ...speeds("warm")],
      ["slowest", ...speeds("slowest")],
    );
  }
  const rows = columns[0].map((_, row) => columns.map((column) => column[row]));
  return { tables: { bundles: markdownTable(rows) } };
}
