import type { ErrorCode, NoteCode, WarningCode } from "./codes.js";
import type { Advice, Fix } from "./fixes.js";
import type { Span } from "./source-file.js";

/** A second place that explains a problem, such as "first defined here". */
export interface Related {
  readonly span: Span;
  readonly message: string;
}

export interface Problem {
  readonly severity: "error" | "warning" | "note";
  readonly code: ErrorCode | WarningCode | NoteCode;
  readonly span: Span;
  readonly message: string;
  readonly related: readonly Related[];
  readonly fixes?: readonly Fix[];
  /** Whether the cause lies in the spec's code, and not in its layout or patterns. */
  readonly isInCode?: boolean;
}

/** An error that its finder cannot go on from. It is caught where reading can resume. */
export class Fault extends Error {
  readonly code: ErrorCode;
  readonly span: Span;
  readonly advice: string | Advice;

  constructor(code: ErrorCode, span: Span, advice: string | Advice) {
    super(worded(advice).message);
    this.code = code;
    this.span = span;
    this.advice = advice;
  }
}

function worded(advice: string | Advice): Pick<Problem, "message" | "fixes"> {
  return typeof advice === "string" ? { message: advice } : advice;
}

/** Collects what every pass finds, so that one run reports all of it. */
export class Problems {
  readonly list: Problem[] = [];
  errorCount = 0;

  error(code: ErrorCode, span: Span, advice: string | Advice, related: Related[] = []): void {
    this.add({ severity: "error", code, span, ...worded(advice), related });
  }

  warning(code: WarningCode, span: Span, advice: string | Advice, related: Related[] = []): void {
    this.add({ severity: "warning", code, span, ...worded(advice), related });
  }

  note(code: NoteCode, span: Span, message: string, related: Related[] = []): void {
    this.add({ severity: "note", code, span, message, related });
  }

  add(problem: Problem): void {
    this.list.push(problem);
    if (problem.severity === "error") this.errorCount++;
  }

  /** Runs `step`; if it throws a Fault, records that and returns undefined. */
  attempt<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.error(error.code, error.span, error.advice);
      return undefined;
    }
  }
}
