// One StreamLexer is fed typescript.js again and again, in turns with `for…of` on the whole string.

import { contestant } from "../contestants/index.js";
import { agreementCheck, startContestant } from "../harness/race.js";
import { median } from "../harness/statistics.js";
import { figure, markdownTable, size } from "../report/format.js";
import { loadWorkload } from "../workloads/index.js";

export const tools = [];

export async function measure({ quick }) {
  const workload = loadWorkload("js");
  const check = agreementCheck(workload);
  const entries = [
    { id: "endless", milliseconds: quick ? 500 : 3000 },
    { id: "for-of", milliseconds: 300 },
    { id: "for-await", milliseconds: 300 },
  ].map((entry) => ({ ...entry, bytes: 0, speeds: [] }));
  const [endless] = entries;

  try {
    for (const entry of entries) {
      entry.runner = await startContestant(contestant(entry.id), workload);
    }
    while (endless.bytes < (quick ? 2e8 : 1e9)) {
      for (const entry of entries) {
        const reply = await entry.runner.turn(entry.milliseconds);
        check(entry.runner.contestant, reply);
        entry.bytes += reply.passes * workload.bytes;
        entry.speeds.push((reply.passes * workload.bytes) / 1e6 / reply.seconds);
      }
    }
  } finally {
    for (const entry of entries) entry.peakBytes = await entry.runner?.stop();
  }

  const rows = entries.map(({ id, bytes, speeds, peakBytes }) => [
    contestant(id).label,
    size(bytes),
    figure(median(speeds)),
    size(peakBytes),
  ]);
  return {
    tables: { stream: markdownTable([["Reader", "Scanned", "MB/s", "Peak memory"], ...rows]) },
  };
}
