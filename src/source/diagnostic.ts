import type { Problem } from "./problems.js";
import { positionAt, positionOf, type Span } from "./source-file.js";

/** A stretch of a spec. Lines and columns count from 1, and the end is exclusive. */
export interface Location {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Diagnostic extends Location {
  /** "note" comes only from `tslex lint` and `-v`. */
  severity: "error" | "warning" | "note";
  /** A stable name for this kind of diagnostic, such as "unreachable-rule". */
  code: string;
  message: string;
  /** Other places that explain it. */
  related: (Location & { message: string })[];
}

export function toDiagnostic({ severity, code, message, span, related }: Problem): Diagnostic {
  return {
    severity,
    code,
    message,
    ...locationOf(span),
    related: related.map((other) => ({ message: other.message, ...locationOf(other.span) })),
  };
}

function locationOf(span: Span): Location {
  const end = positionAt(span.file.lineStarts, span.end);
  return { file: span.file.name, ...positionOf(span), endLine: end.line, endColumn: end.column };
}
