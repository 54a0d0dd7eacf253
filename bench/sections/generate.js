// The time and memory of the whole `tslex` command on large specs, beside JFlex.

import { rmSync } from "node:fs";
import { benchPath, scratchPath, writeScratch } from "../harness/files.js";
import { median } from "../harness/statistics.js";
import { BenchError, run, timeCommand } from "../harness/tools.js";
import { count, duration, markdownTable, size } from "../report/format.js";
import { atLeast, under } from "../report/targets.js";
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
  const output = scratchPath("generated");
  const large = writeSpec(1000, 5000);
  const huge = writeSpec(5750, 25_000);
  const forJFlex = writeScratch("rules-1000.flex", manyRulesForJFlex(1000));
  const tslex = (spec, ...flags) => ({
    label: `\`${["tslex", ...flags].join(" ")}\``,
    spec,
    command: [...TSLEX, spec.path, "-o", `${output}/lexer.ts`, ...flags],
  });
  const entries = [
    tslex(large),
    tslex(large, "--no-format"),
    { label: "`jflex`", spec: large, command: ["jflex", "-q", "-d", output, forJFlex] },
    { ...tslex(large, "--backend", "direct"), isSlow: true },
    { ...tslex(huge), isSlow: true },
  ];

  const samples = entries.map(() => []);
  for (let round = 0; round < (quick ? 1 : 3); round++) {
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

  const [formatted, plain, jflex, , largest] = results;
  const rows = results.map(({ label, spec, seconds, peakBytes }) => [
    label,
    spec.label,
    duration(seconds),
    size(peakBytes),
  ]);
  const besideJFlex = ({ label, seconds }, least) =>
    atLeast(`${label} beside JFlex: ${large.label}`, jflex.seconds / seconds, least);
  const memory = ({ label, spec, peakBytes }, bound) =>
    under(`Peak memory of ${label}: ${spec.label}`, peakBytes, bound, size);
  return {
    tables: { generate: markdownTable([["Command", "Spec", "Time", "Peak memory"], ...rows], 2) },
    targets: [
      besideJFlex(formatted, 1),
      besideJFlex(plain, 2),
      memory(formatted, 300e6),
      memory(largest, 1e9),
    ],
  };
}
