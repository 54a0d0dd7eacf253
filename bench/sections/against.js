// This checkout beside another, to see that a change makes nothing slower.

import { existsSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { contestant } from "../contestants/index.js";
import { benchPath, outputPath } from "../harness/files.js";
import { race, warmPace } from "../harness/race.js";
import { median } from "../harness/statistics.js";
import { BenchError, timeCommand } from "../harness/tools.js";
import { duration, markdownTable, times } from "../report/format.js";
import { loadWorkload, WORKLOADS } from "../workloads/index.js";

export const tools = ["python3"];

const WAYS = ["lex", "direct", "scan-all", "for-of", "tokenize", "stream"];
const WAYS_BY_GROUP = { large: WAYS, small: WAYS, added: ["lex", "direct"] };

export async function measure({
  against,
  quick,
  only = Object.keys(WORKLOADS),
  entrants,
  progress,
}) {
  const checkout = resolve(against);
  if (!existsSync(`${checkout}/bin/tslex.js`))
    throw new BenchError(`${against} is not a checkout of tslex`);
  const rows = [];
  for (const workload of only.map(loadWorkload)) {
    // An example is compared with the other checkout's own, if that has one.
    const example = workload.specPath && resolve(checkout, workload.specPath);
    if (example && !existsSync(example)) continue;
    const spec = example && readFileSync(example, "utf8");
    progress(workload.label);
    const ways = (WAYS_BY_GROUP[workload.group] ?? ["for-of"]).filter(
      (id) => entrants?.includes(id) ?? true,
    );
    const pairs = ways.flatMap((id) => {
      const ours = { ...contestant(id, workload), ...(example && { reads: undefined }) };
      return [ours, { ...ours, id: `other-${id}`, checkout, spec }];
    });
    const seconds = await race(workload, pairs, warmPace(workload, quick ? 1 : 3));
    for (const id of ways) {
      const ratio = (heat) => times(seconds[`other-${id}`][heat] / seconds[id][heat]);
      rows.push([workload.label, contestant(id).label, ratio("warm"), ratio("cold")]);
    }
  }
  const heading = ["Speed beside the other checkout", "Way", "Warm", "Cold"];
  return {
    tables: { scans: markdownTable([heading, ...rows], 2), command: commandTable(checkout, quick) },
  };
}

function commandTable(checkout, quick) {
  const output = outputPath("against.ts");
  const time = (root) => {
    rmSync(output, { force: true });
    const command = [process.execPath, resolve(root, "bin/tslex.js"), benchPath("specs/json.lex")];
    return timeCommand([...command, "-o", output]).seconds;
  };
  // The first round is not counted, as it may write a cache.
  const [, ...rounds] = Array.from({ length: quick ? 4 : 10 }, () =>
    [benchPath(".."), checkout].map(time),
  );
  const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  return markdownTable([
    ["Command", "Here", "There", "Speed"],
    ["`tslex json.lex -o lexer.ts`", duration(ours), duration(theirs), times(theirs / ours)],
  ]);
}
