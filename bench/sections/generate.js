// The time and memory of the whole `tslex` command on small and large specs, beside JFlex.

import { rmSync } from "node:fs";
import { benchPath, outputPath, writeScratch } from "../harness/files.js";
import { median } from "../harness/statistics.js";
import { BenchError, run, timeCommand } from "../harness/tools.js";
import { count, duration, markdownTable, size } from "../report/format.js";
import { manyRulesForJFlex, manyRulesSpec } from "../workloads/many-rules.js";

export const tools = ["jflex"];

const TSLEX = [process.execPath, benchPath("../bin/tslex.js")];

function writeSpec(ruleCount, leastStates) {
  const path = writeScratch(`rules-${ruleCount}.lex`, manyRulesSpec(ruleCount));
  const { rules, minStates } = JSON.parse(run([...TSLEX, "lint", "--json", path]).stdout).stats;
  if (minStates < leastStates) throw new BenchError(`${path} has only ${minStates} states`);
  return { path, label: `${count(rules)} rules, ${count(minStates)} states` };
}

export async function measure({ quick }) {
  const output = outputPath("generated");
  const large = writeSpec(1000, 5000);
  const huge = writeSpec(5750, 25_000);
  const forJFlex = writeScratch("rules-1000.flex", manyRulesForJFlex(1000));
  const tslex = (spec, ...flags) => ({
    label: `\`${["tslex", ...flags].join(" ")}\``,
    spec,
    command: [...TSLEX, spec.path, "-o", `${output}/lexer.ts`, ...flags],
  });
  const json = tslex({ path: benchPath("specs/json.lex"), label: "json.lex" });
  const entries = [
    json,
    {
      ...json,
      label: "`tslex`, without its code cache",
      command: ["env", "NODE_DISABLE_COMPILE_CACHE=1", ...json.command],
    },
    tslex(large),
    tslex(large, "--no-format"),
    { label: "`jflex`", spec: large, command: ["jflex", "-q", "-d", output, forJFlex] },
    { ...tslex(large, "--backend", "direct"), isSlow: true },
    { ...tslex(huge), isSlow: true },
  ];

  // The first run of the command writes its code cache.
  run(json.command);
  const samples = entries.map(() => []);
  for (let round = 0; round < (quick ? 1 : 5); round++) {
    entries.forEach(({ command, isSlow }, index) => {
      if (isSlow && round > 0) return;
      rmSync(output, { recursive: true, force: true });
      samples[index].push(timeCommand(command));
    });
  }
  const results = entries.map((entry, index) => ({
    ...entry,
    seconds: median(samples[index].map(({ seconds }) => seconds)),
    peakBytes: Math.max(...samples[index].map(({ peakBytes }) => peakBytes)),
  }));

  const rows = results.map(({ label, spec, seconds, peakBytes }) => [
    label,
    spec.label,
    duration(seconds),
    size(peakBytes),
  ]);
  return {
    tables: { generate: markdownTable([["Command", "Spec", "Time", "Peak memory"], ...rows], 2) },
  };
}
