// Contestants take turns on a workload, each in a process of its own that waits while the others
// run, so that a drift in the machine's speed reaches them all alike.
//
// A process reads a number of milliseconds from a line of its input, scans the workload once and
// then again until that time is up, and prints { passes, seconds, tokens, digest } as a line.
// One in JavaScript adds `loadSeconds`, the time that it took to get ready.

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

/**
 * By contestant's id, the median seconds of a `cold` first pass, of that pass `withLoading`, and of
 * a `warm` one; and those of a warm pass in the `slowest` process, less what slowed all at the time.
 */
export async function race(workload, contestants, pace) {
  const { processes, rounds, turnMilliseconds, warmUpMilliseconds = 200 } = pace;
  const check = agreementCheck(workload);
  const takeTurn = async (runner, milliseconds) => {
    const reply = await runner.turn(milliseconds);
    check(runner.contestant, reply);
    return { ...reply, seconds: reply.seconds / reply.passes };
  };

  // New processes sample the cold pass again, and the luck of the just-in-time compiler.
  const lives = [];
  for (let round = 0; round < processes; round++) {
    const living = [];
    try {
      for (const contestant of contestants) {
        const life = { runner: await startContestant(contestant, workload), warm: [] };
        living.push(life);
        life.first = await takeTurn(life.runner, 0);
        const isCold = contestant.family !== "C" && 1000 * life.first.seconds < warmUpMilliseconds;
        if (isCold && rounds > 0) await takeTurn(life.runner, warmUpMilliseconds);
      }
      for (let turn = 0; turn < rounds; turn++) {
        for (const { runner, warm } of living) {
          if (warm.at(-1) > SLOW_SECONDS) continue;
          warm.push((await takeTurn(runner, turnMilliseconds)).seconds);
        }
      }
    } finally {
      for (const { runner } of living) await runner.stop();
    }
    lives.push(...living.map((life) => ({ ...life, round })));
  }
  const livesOf = (contestant) => lives.filter(({ runner }) => runner.contestant === contestant);
  const usual = new Map(contestants.map((one) => [one, median(livesOf(one).flatMap(warmOf))]));
  const slownessOf = ({ runner, warm }) => median(warm) / usual.get(runner.contestant);
  const loadIn = (round) => median(lives.filter((life) => life.round === round).map(slownessOf));
  return Object.fromEntries(
    contestants.map((contestant) => [contestant.id, summarise(livesOf(contestant), loadIn)]),
  );
}

const warmOf = ({ warm }) => warm;

function summarise(lives, loadIn) {
  return {
    cold: median(lives.map(({ first }) => first.seconds)),
    withLoading: median(lives.map(({ first }) => first.seconds + first.loadSeconds)),
    warm: median(lives.flatMap(warmOf)),
    slowest: Math.max(...lives.map(({ warm, round }) => median(warm) / loadIn(round))),
  };
}

/** Megabytes a second. */
export const speedOf = (workload, seconds) => workload.bytes / 1e6 / seconds;

/** The pace for warm figures. Over many short passes, the engine takes longer to reach full speed. */
export function warmPace(workload, processes) {
  const warmUpMilliseconds = workload.bytes < 2e6 ? 700 : 200;
  return { processes, rounds: 3, turnMilliseconds: 60, warmUpMilliseconds };
}
