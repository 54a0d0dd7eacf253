// The first scan of a new process, which is all that a command-line tool may do.

import { contestant } from "../contestants/index.js";
import { race } from "../harness/race.js";
import { duration, markdownTable } from "../report/format.js";
import { loadWorkload } from "../workloads/index.js";

export const tools = [];

const ENTRANTS = [
  "simd",
  "lex",
  "direct",
  "for-of-simd",
  "for-of",
  "tokenize-simd",
  "tokenize",
  "chevrotain",
  "moo",
].map((id) => contestant(id));

export async function measure({ quick, progress }) {
  const heading = ["First scan"];
  const rows = ENTRANTS.map(({ label }) => [label]);
  for (const workload of ["js-64k", "json-64k"].map(loadWorkload)) {
    progress(workload.label);
    const seconds = await race(workload, ENTRANTS, { processes: quick ? 5 : 15, rounds: 0 });
    heading.push(workload.label, "with loading");
    ENTRANTS.forEach(({ id }, row) => {
      rows[row].push(duration(seconds[id].cold), duration(seconds[id].withLoading));
    });
  }
  return { tables: { cold: markdownTable([heading, ...rows]) } };
}
