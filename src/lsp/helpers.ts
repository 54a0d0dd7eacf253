// The server's two threads. The main thread only reads specs, so it can always answer; a job that
// fails is logged, and counts as having found nothing.

import type { AutomataJobs } from "./automata-jobs.js";
import type { Documents } from "./documents.js";
import { Thread } from "./thread.js";
import type { TypeJobs } from "./type-jobs.js";

export interface Helpers {
  readonly automata: Thread<AutomataJobs>["ask"];
  readonly types: Thread<TypeJobs>["ask"];
  readonly guard: (step: () => void) => void;
}

/** TypeScript cannot be interrupted while it loads a project, and would have to load it again. */
const PATIENCE = { automata: 1000, types: 60_000 };

export function startHelpers(documents: Documents, log: (message: string) => void): Helpers {
  const report = (error: unknown): undefined =>
    void log(error instanceof Error ? (error.stack ?? error.message) : String(error));
  const automata = new Thread<AutomataJobs>("automata", documents, PATIENCE.automata);
  const types = new Thread<TypeJobs>("types", documents, PATIENCE.types);
  return {
    automata: (...order) => automata.ask(...order).catch(report),
    types: (...order) => types.ask(...order).catch(report),
    guard(step) {
      try {
        step();
      } catch (error) {
        report(error);
      }
    },
  };
}
