// Where each of the server's threads starts.

import { parentPort, workerData } from "node:worker_threads";
import { AutomataJobs } from "./automata-jobs.js";
import { Documents } from "./documents.js";
import type { Order, Reply, ThreadData } from "./thread.js";

const { role, settings, abandoned } = workerData as ThreadData;
const documents = new Documents(settings);
const isAbandoned = (): boolean => Atomics.load(abandoned, 0) !== 0;
const jobs: Promise<object> =
  role === "automata"
    ? Promise.resolve(new AutomataJobs(documents, isAbandoned))
    : import("./type-jobs.js").then(({ TypeJobs }) => new TypeJobs(documents, isAbandoned));

async function run({ job, params, open }: Order): Promise<Reply> {
  try {
    documents.open = open;
    const table = (await jobs) as Record<string, (params: unknown) => unknown>;
    return { result: await table[job](params) };
  } catch (thrown) {
    return { error: thrown instanceof Error ? thrown : new Error("the job was given up") };
  }
}

parentPort?.on("message", (order: Order) => {
  void run(order).then((reply) => parentPort?.postMessage(reply));
});
