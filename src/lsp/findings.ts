// Problems as the protocol has them.

import type { CodeAction, Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import type { Problem } from "../source/problems.js";
import type { Documents } from "./documents.js";

export interface Finding {
  readonly uri: string;
  readonly diagnostic: Diagnostic & { readonly message: string };
  readonly fixes: readonly CodeAction[];
}

const SEVERITIES: Record<Problem["severity"], DiagnosticSeverity> = {
  error: 1,
  warning: 2,
  note: 3,
};

export function findingsOf(problems: readonly Problem[], documents: Documents): Finding[] {
  return problems.map(({ severity, code, span, message, related, fixes = [] }) => {
    const { uri, range } = documents.locationOf(span);
    const relatedInformation = related.map((other) => ({
      location: documents.locationOf(other.span),
      message: other.message,
    }));
    const diagnostic = {
      range,
      severity: SEVERITIES[severity],
      code,
      source: "tslex",
      message,
      relatedInformation,
    };
    return {
      uri,
      diagnostic,
      fixes: fixes.map(({ title, edits }) => ({
        title,
        kind: "quickfix",
        diagnostics: [diagnostic],
        isPreferred: fixes.length === 1,
        edit: { changes: documents.changesOf(edits) },
      })),
    };
  });
}
