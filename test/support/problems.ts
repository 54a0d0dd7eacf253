import { analyzeDraft } from "../../src/analysis/analyze.js";
import { draftSpec } from "../../src/analysis/draft.js";
import { textOf } from "../../src/source/source-file.js";

/** Every problem of a spec, with none folded into another. */
export function problemsOf(spec: string, options = {}) {
  return analyzeDraft(draftSpec(spec, options), options).problems;
}

/** Each problem as "severity code marked-text". */
export function marksOf(spec: string, options = {}): string[] {
  return problemsOf(spec, options).map(
    ({ severity, code, span }) => `${severity} ${code} ${textOf(span)}`,
  );
}

/** The spec with the first fix of a problem applied. */
export function withFix(spec: string, { fixes }): string {
  return fixes[0].edits
    .toSorted((a, b) => b.span.start - a.span.start)
    .reduce(
      (mended, { span, text }) => mended.slice(0, span.start) + text + mended.slice(span.end),
      spec,
    );
}
