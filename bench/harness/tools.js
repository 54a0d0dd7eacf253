// Running other programs.

import { spawnSync } from "node:child_process";
import { benchPath } from "./files.js";

/** A fault that needs no stack trace. */
export class BenchError extends Error {}

/** Each tool has the name of its Debian package. */
export function requireTools(tools) {
  const missing = [...new Set(tools)].filter((tool) => spawnSync(tool, ["--version"]).error);
  if (missing.length === 0) return;
  throw new BenchError(`tools are missing; on Debian: apt-get install ${missing.join(" ")}`);
}

export function run([program, ...args]) {
  const result = spawnSync(program, args, { encoding: "utf8" });
  if (result.status === 0) return result;
  const reason = result.error?.message ?? result.stdout + result.stderr;
  throw new BenchError(`${[program, ...args].join(" ")} failed:\n${reason}`);
}

/**
 * Has GNU time add the peak resident size to standard error. A child's own `getrusage` will not
 * do, since on Linux it starts from the size of the process that spawned it.
 */
export const withPeakMemory = (command) => ["time", "--format=%M", ...command];

export const peakBytesIn = (stderr) => 1024 * Number(stderr.trim().split("\n").at(-1));

export function timeCommand(command) {
  const start = performance.now();
  const { stderr } = run(withPeakMemory(command));
  return { seconds: (performance.now() - start) / 1000, peakBytes: peakBytesIn(stderr) };
}

/** Runs a file of probes/ in a new process and returns what it prints. */
export function probe(name, ...args) {
  const command = [process.execPath, "--expose-gc", benchPath(`probes/${name}.js`), ...args];
  return JSON.parse(run(command).stdout);
}
