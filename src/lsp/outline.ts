import { SymbolKind, type DocumentSymbol } from "vscode-languageserver";
import { textOf, type SourceFile, type Span } from "../source/source-file.js";
import { clip } from "../source/wording.js";
import type { Spec } from "../spec/spec.js";
import type { Documents } from "./documents.js";

interface Entry {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly detail: string;
  readonly head: Span;
  readonly body?: Span;
}

/** The definitions, start conditions and rules that stand in `file`, in its order. */
export function outlineOf(spec: Spec, file: SourceFile, documents: Documents): DocumentSymbol[] {
  const entries = [
    ...[...spec.definitions.values()].map(({ name, nameSpan, text }): Entry => ({
      name,
      kind: SymbolKind.Constant,
      detail: onOneLine(text),
      head: nameSpan,
      body: text,
    })),
    ...spec.conditions.flatMap(({ name, span, isExclusive }): Entry[] => {
      const detail = `${isExclusive ? "exclusive" : "inclusive"} start condition`;
      return span ? [{ name, kind: SymbolKind.Enum, detail, head: span }] : [];
    }),
    ...[...spec.rules, ...spec.brokenRules].map(({ span, conditions, action }): Entry => ({
      name: prefixOf(conditions, spec) + onOneLine(span),
      kind: SymbolKind.Function,
      detail: onOneLine(action),
      head: span,
      body: action,
    })),
  ];
  return entries
    .filter(({ name, head }) => head.file === file && name !== "")
    .sort((a, b) => a.head.start - b.head.start)
    .map(({ head, body, ...symbol }) => {
      const end = body?.file === file ? Math.max(head.end, body.end) : head.end;
      const range = documents.rangeOf({ ...head, end });
      return { ...symbol, range, selectionRange: documents.rangeOf(head) };
    });
}

function prefixOf(conditions: readonly number[] | undefined, spec: Spec): string {
  if (!conditions?.length) return "";
  const isAll = conditions.length > 2 && conditions.length === spec.conditions.length;
  return `<${isAll ? "*" : conditions.map((index) => spec.conditions[index].name).join()}>`;
}

function onOneLine(span: Span): string {
  return clip(
    textOf(span)
      .trim()
      .replace(/\s*\n\s*/g, " "),
    80,
  );
}
