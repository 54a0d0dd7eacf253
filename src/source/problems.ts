import type { ErrorCode, NoteCode, WarningCode } from "./codes.js";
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
}

/** An error that its finder cannot go on from. It is caught where reading can resume. */
export class Fault extends Error {
  readonly code: ErrorCode;
  readonly span: Span;

  constructor(code: ErrorCode, span: Span, message: string) {
    super(message);
    this.code = code;
    this.span = span;
  }
}

/** Collects what every pass finds, so that one run reports all of it. */
export class Problems {
  readonly list: Problem[] = [];
  errorCount = 0;

  error(code: ErrorCode, span: Span, message: string, related: Related[] = []): void {
    this.add({ severity: "error", code, span, message, related });
  }

  warning(code: WarningCode, span: Span, message: string, related: Related[] = []): void {
    this.add({ severity: "warning", code, span, message, related });
  }

  note(code: NoteCode, span: Span, message: string): void {
    this.add({ severity: "note", code, span, message, related: [] });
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
      this.error(error.code, error.span, error.message);
      return undefined;
    }
  }
}
