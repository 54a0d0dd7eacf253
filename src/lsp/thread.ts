// A worker thread that does one job at a time. A job is given up by a flag that the thread looks at
// as it works; a thread that does not stop for that is replaced.

import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { Documents, OpenDocument, Settings } from "./documents.js";

export type Role = "automata" | "types";

export interface ThreadData {
  readonly role: Role;
  readonly settings: Settings;
  /** Its one number is not 0 while the current job is unwanted. */
  readonly abandoned: Int32Array;
}

export interface Order {
  readonly job: string;
  readonly params: unknown;
  readonly open: Map<string, OpenDocument>;
}

export type Reply = { readonly result: unknown } | { readonly error: Error };

export interface Manner {
  readonly signal?: AbortSignal;
  /** Whether it makes way for any job that does not, to start again afterwards. */
  readonly isBackground?: boolean;
}

interface Task extends Manner {
  readonly order: Order;
  readonly settle: (reply: Reply) => void;
}

type JobTable<Jobs> = { [Name in keyof Jobs]: (params: never) => unknown };

const UNWANTED: Reply = { result: undefined };

export function workerScript(): string {
  return createRequire(import.meta.url).resolve("#assets/bundle/lsp-worker.js");
}

export class Thread<Jobs extends JobTable<Jobs>> {
  private readonly data: ThreadData;
  private readonly documents: Documents;
  private readonly patience: number;
  private readonly waiting: Task[] = [];
  private worker: Worker | undefined;
  private running: Task | undefined;
  private deadline: NodeJS.Timeout | undefined;

  /** `patience` is how many milliseconds an unwanted job may go on. */
  constructor(role: Role, documents: Documents, patience: number) {
    const abandoned = new Int32Array(new SharedArrayBuffer(4));
    this.data = { role, settings: documents.settings, abandoned };
    this.documents = documents;
    this.patience = patience;
  }

  /** Runs a job on the documents as they are now. It gives undefined once its signal aborts. */
  ask<Name extends keyof Jobs & string>(
    job: Name,
    params: Parameters<Jobs[Name]>[0],
    manner: Manner = {},
  ): Promise<Awaited<ReturnType<Jobs[Name]>> | undefined> {
    return new Promise((resolve, reject) => {
      const task: Task = {
        ...manner,
        order: { job, params, open: new Map(this.documents.open) },
        settle: (reply) =>
          "error" in reply ? reject(reply.error) : resolve(reply.result as never),
      };
      manner.signal?.addEventListener("abort", () => {
        task.settle(UNWANTED);
        if (task === this.running) this.interrupt();
      });
      this.waiting.push(task);
      if (this.running?.isBackground && !task.isBackground) this.interrupt();
      this.startNext();
    });
  }

  private startNext(): void {
    while (this.running === undefined && this.waiting.length > 0) {
      const urgent = this.waiting.findIndex(({ isBackground }) => !isBackground);
      const [task] = this.waiting.splice(Math.max(0, urgent), 1);
      if (task.signal?.aborted) {
        task.settle(UNWANTED);
        continue;
      }
      this.running = task;
      Atomics.store(this.data.abandoned, 0, 0);
      (this.worker ??= this.startWorker()).postMessage(task.order);
    }
  }

  private startWorker(): Worker {
    // Standard output is the protocol's, so nothing that a thread prints may go there.
    const worker = new Worker(workerScript(), { workerData: this.data, stdout: true });
    worker.stdout.pipe(process.stderr);
    const fail = (error: Error): void => {
      if (worker !== this.worker) return;
      this.worker = undefined;
      this.finish({ error });
    };
    worker.on("message", (reply: Reply) => worker === this.worker && this.finish(reply));
    worker.on("error", fail);
    worker.on("exit", () => fail(new Error(`the ${this.data.role} thread ended`)));
    return worker;
  }

  private interrupt(): void {
    Atomics.store(this.data.abandoned, 0, 1);
    this.deadline ??= setTimeout(() => {
      void this.worker?.terminate();
      this.worker = undefined;
      this.finish({ error: new Error("the job would not stop") });
    }, this.patience);
  }

  private finish(reply: Reply): void {
    const task = this.running;
    const wasInterrupted = this.deadline !== undefined && "error" in reply;
    clearTimeout(this.deadline);
    this.running = this.deadline = undefined;
    if (task && wasInterrupted) this.waiting.push(task);
    else task?.settle(reply);
    this.startNext();
  }
}
