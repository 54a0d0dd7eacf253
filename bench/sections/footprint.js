// What a scanner costs apart from scanning: size, start-up and memory, under each back end.

import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { contestant } from "../contestants/index.js";
import { buildModule } from "../harness/build.js";
import { race } from "../harness/race.js";
import { median } from "../harness/statistics.js";
import { probe } from "../harness/tools.js";
import { duration, figure, markdownTable, size } from "../report/format.js";
import { loadWorkload, newWorkload } from "../workloads/index.js";
import { manyRulesSpec } from "../workloads/many-rules.js";

export const tools = [];

const BACKENDS = ["table", "simd", "direct"];
const SHORT_INPUT = "a = b + 1;";

const bytes = (value) => `${figure(value)} bytes`;

const FIGURES = [
  ["gzipped", "json.lex's scanner, minified and gzipped", size],
  ["firstToken", "Import and first token, 800 rules", duration],
  ["tableBytes", "Tables in memory, 800 rules", size],
  ["shortScan", "A new `Lexer` and its scan of ten characters", duration],
  ["allocated", "Allocated by `lex()` for each token", bytes],
  ["kept", "Kept by `scanAll()` for each token", bytes],
];

async function measureBackEnd(backend, [js, json], quick) {
  const { code } = await buildModule(json.spec, { backend });
  const minified = transformSync(code, { minify: true, format: "esm" }).code;

  const large = await buildModule(manyRulesSpec(800), { backend, format: true });
  const starts = Array.from({ length: quick ? 3 : 9 }, () =>
    probe("first-token", large.path, SHORT_INPUT),
  );

  const short = newWorkload("short", { spec: js.spec, input: SHORT_INPUT, tokens: 6 });
  const entrant = contestant(backend === "table" ? "lex" : backend);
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
  const results = [];
  for (const backend of BACKENDS) results.push(await measureBackEnd(backend, workloads, quick));
  const rows = FIGURES.map(([key, what, show]) => [
    what,
    ...results.map((result) => show(result[key])),
  ]);
  return { tables: { footprint: markdownTable([["Cost", ...BACKENDS], ...rows]) } };
}
