// Contestants take turns on a workload, each in a process of its own that waits while the others
// run, so that a drift in the machine's speed reaches them all alike.
//
// A process reads a number of milliseconds from a line of its input, scans the workload once and
// then again until that time is up, and prints { passes, seconds, tokens, digest } as a line.

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { median } from "./statistics.js";
import { BenchError, peakBytesIn, withPeakMemory } from "./tools.js";

/** A contestant whose pass takes longer than this sits out all rounds but the first. */
const SLOW_SECONDS = 0.5;

export async function startContestant(contestant, workload) {
  const [program, ...args] = withPeakMemory(await contestant.command(workload));
  const child = spawn(program, args);
  const closed = new Promise((resolve) => child.on("close", resolve));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stdin.on("error", (error) => (stderr += error.message));

  async function nextLine() {
    const { done, value } = await lines.next();
    if (!done) return value;
    await closed;
    throw new BenchError(`${contestant.label} failed on ${workload.label}:\n${stderr}`);
  }

  await nextLine(); // It says when it has loaded its input.
  return {
    contestant,
    async turn(milliseconds) {
      child.stdin.write(`${milliseconds}\n`);
      return JSON.parse(await nextLine());
    },
    /** Returns the most memory that the process held. */
    async stop() {
      child.stdin.end();
      await closed;
      return peakBytesIn(stderr);
    },
  };
}

/**
 * Returns a check that throws unless every reply has the workload's count of tokens, and the same
 * digest as those of the other contestants that read the same parts of their tokens.
 */
export function agreementCheck(workload) {
  const expected = new Map();
  if (workload.tokens) expected.set("token count", { value: workload.tokens, by: "the known one" });
  return ({ label, reads }, { tokens, digest }) => {
    const claims = [["token count", tokens]];
    if (reads) claims.push([`digest of ${reads}`, digest]);
    for (const [what, value] of claims) {
      if (!expected.has(what)) expected.set(what, { value, by: `that of ${label}` });
      const first = expected.get(what);
      if (value === first.value) continue;
      throw new BenchError(
        `on ${workload.label}, the ${what} of ${label} is ${value}, but ${first.by} is ${first.value}`,
      );
    }
  };
}

/** By contestant's id, the median seconds of a `cold` first pass and of a `warm` one. */
export async function race(workload, contestants, pace) {
  const { processes, rounds, turnMilliseconds, warmUpMilliseconds = 200 } = pace;
  const check = agreementCheck(workload);
  const samples = new Map(contestants.map((contestant) => [contestant, { cold: [], warm: [] }]));
  const takeTurn = async (runner, milliseconds) => {
    const reply = await runner.turn(milliseconds);
    check(runner.contestant, reply);
    return reply.seconds / reply.passes;
  };

  // New processes sample the cold pass again, and the luck of the just-in-time compiler.
  for (let life = 0; life < processes; life++) {
    const runners = [];
    try {
      for (const contestant of contestants) {
        const runner = await startContestant(contestant, workload);
        runners.push(runner);
        const cold = await takeTurn(runner, 0);
        samples.get(contestant).cold.push(cold);
        if (contestant.family !== "C" && 1000 * cold < warmUpMilliseconds) {
          await takeTurn(runner, warmUpMilliseconds);
        }
      }
      for (let round = 0; round < rounds; round++) {
        for (const runner of runners) {
          const { warm } = samples.get(runner.contestant);
          if (round > 0 && warm.at(-1) > SLOW_SECONDS) continue;
          warm.push(await takeTurn(runner, turnMilliseconds));
        }
      }
    } finally {
      for (const runner of runners) await runner.stop();
    }
  }
  return Object.fromEntries(
    [...samples].map(([{ id }, { cold, warm }]) => [
      id,
      { cold: median(cold), warm: median(warm) },
    ]),
  );
}
