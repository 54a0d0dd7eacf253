// What a scanner costs apart from scanning: size, start-up and memory, under both back ends.

import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { contestant } from "../contestants/index.js";
import { buildModule } from "../harness/build.js";
import { race } from "../harness/race.js";
import { median } from "../harness/statistics.js";
import { probe } from "../harness/tools.js";
import { duration, figure, markdownTable, size } from "../report/format.js";
import { atMost, under } from "../report/targets.js";
import { loadWorkload, newWorkload } from "../workloads/index.js";
import { manyRulesSpec } from "../workloads/many-rules.js";

export const tools = [];

const SHORT_INPUT = "a = b + 1;";

const bytes = (value) => `${figure(value)} bytes`;

/** With a target, which is for the default back end, and its bound. */
const FIGURES = [
  ["gzipped", "json.lex's scanner, minified and gzipped", size, under, 4096],
  ["firstToken", "Import and first token, 800 rules", duration, under, 0.015],
  ["tableBytes", "Tables in memory, 800 rules", size, under, 4e6],
  ["shortScan", "A new `Lexer` and its scan of ten characters", duration],
  // The smallest object has more than a hundred times this size.
  ["allocated", "Allocated by `lex()` for each token", bytes, under, 0.1],
  ["kept", "Kept by `scanAll()` for each token", bytes, atMost, 16],
];

async function measureBackEnd(backend, [js, json], quick) {
  const { code } = await buildModule(json.spec, { backend });
  const minified = transformSync(code, { minify: true, format: "esm" }).code;

  const large = await buildModule(manyRulesSpec(800), { backend, format: true });
  const starts = Array.from({ length: quick ? 3 : 9 }, () =>
    probe("first-token", large.path, SHORT_INPUT),
  );

  const short = newWorkload("short", { spec: js.spec, input: SHORT_INPUT, tokens: 6 });
  const entrant = contestant(backend === "table" ? "lex" : "direct");
  const seconds = await race(short, [entrant], { processes: 1, rounds: 9, turnMilliseconds: 60 });

  const worstOf = async (name) => {
    let worst = 0;
    for (const { spec, inputPath } of [js, json]) {
      worst = Math.max(worst, probe(name, (await buildModule(spec, { backend })).path, inputPath));
    }
    return worst;
  };
  return {
    gzipped: gzipSync(minified, { level: 9 }).length,
    firstToken: median(starts.map((start) => start.seconds)),
    tableBytes: starts[0].tableBytes,
    shortScan: seconds[entrant.id].warm,
    allocated: await worstOf("allocation"),
    kept: await worstOf("scan-all-size"),
  };
}

export async function measure({ quick }) {
  const workloads = ["js", "json"].map(loadWorkload);
  const table = await measureBackEnd("table", workloads, quick);
  const direct = await measureBackEnd("direct", workloads, quick);
  const rows = FIGURES.map(([key, what, show]) => [what, show(table[key]), show(direct[key])]);
  return {
    tables: { footprint: markdownTable([["Cost", "Tables", "Direct"], ...rows]) },
    targets: FIGURES.flatMap(
      ([key, what, show, target, bound]) => target?.(what, table[key], bound, show) ?? [],
    ),
  };
}
