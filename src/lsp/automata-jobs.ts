// The jobs of the thread that builds automata.

import { analyzeDraft } from "../analysis/analyze.js";
import { draftSpec, type Draft } from "../analysis/draft.js";
import type { AnalyzeOptions } from "../analysis/options.js";
import type { Documents } from "./documents.js";
import { findingsOf, type Finding } from "./findings.js";
import { Samples } from "./samples.js";
import { fileIn, SpecCache } from "./spec-cache.js";

/** A place in the spec `root`, or in a file that it includes. */
export interface Point {
  readonly root: string;
  readonly path: string;
  readonly offset: number;
}

export class AutomataJobs {
  private readonly documents: Documents;
  private readonly specs: SpecCache<{ draft: Draft; options: AnalyzeOptions; samples: Samples }>;

  constructor(documents: Documents, isAbandoned: () => boolean) {
    const onProgress = (): void => {
      if (isAbandoned()) throw new Error("these automata are no longer wanted");
    };
    this.documents = documents;
    this.specs = new SpecCache(documents, (source, given) => {
      const options = { ...given, onProgress };
      const draft = draftSpec(source, options);
      return { draft, options, samples: new Samples(draft, options) };
    });
  }

  /** What can be said without automata. */
  draft(root: string): Finding[] {
    return findingsOf(this.specs.get(root).draft.problems, this.documents);
  }

  analyze(root: string): Finding[] {
    const { draft, options, samples } = this.specs.get(root);
    const report = analyzeDraft(draft, options);
    samples.learnFrom(report);
    return findingsOf(report.problems, this.documents);
  }

  /** Markdown on the texts of the pattern at that point. */
  samples({ root, path, offset }: Point): string | undefined {
    const { draft, samples } = this.specs.get(root);
    const file = fileIn(draft.spec, path);
    return file && samples.at({ file, start: offset, end: offset });
  }

  forget(root: string): void {
    this.specs.forget(root);
  }
}
