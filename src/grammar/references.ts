// Every `{NAME}` in a spec, for an editor to follow and rename.

import { usesIn } from "../pattern/recursion.js";
import type { Pattern, Reference } from "../pattern/syntax.js";
import { textOf, type Span } from "../source/source-file.js";
import type { Dialect, Spec } from "../spec/spec.js";

/** Passes over escapes, strings and, where they hold no references, classes. */
const PIECES = {
  flex: /\\[pPu]\{[^}]*\}|\\.|"(?:\\.|[^"\\])*"|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]|[ \t]\/[/*].*|\{([\p{L}_][\p{L}\p{N}_-]*)\}/gu,
  jlex: /\\.|"(?:\\"|[^"])*"|\{([^\s{}]+)\}/gu,
};

/** Each once, defined or not, in no particular order. */
export function referencesIn(spec: Spec): Reference[] {
  const inTree = (root: Pattern | "line-end" | undefined): Reference[] =>
    typeof root === "object" ? usesIn(root).map((use) => use.reference) : [];
  const inDefinitions = [...spec.definitions.values()].flatMap(({ body, text, pasted = [] }) =>
    body ? within(text, [...inTree(body), ...pasted]) : referencesInText(text, spec.dialect),
  );
  const inRules = spec.rules.flatMap(({ pattern, span }) =>
    pattern === "end-of-input"
      ? []
      : within(span, [...inTree(pattern.head), ...inTree(pattern.tail), ...(pattern.pasted ?? [])]),
  );
  return [...inDefinitions, ...inRules];
}

/** A tree also holds the references of pasted text, and JFlex's `~` has its operand twice. */
function within({ file, start, end }: Span, references: readonly Reference[]): Reference[] {
  const own = references.filter(
    ({ span }) => span.file === file && span.start >= start && span.end <= end,
  );
  return [...new Map(own.map(({ name, span }) => [span.start, { name, span }])).values()];
}

/** For a pattern that has no tree, as it is faulty or is read only where it is pasted. */
export function referencesInText(text: Span, dialect: Dialect): Reference[] {
  const pieces = textOf(text).matchAll(dialect === "flex" ? PIECES.flex : PIECES.jlex);
  return [...pieces].flatMap(({ 0: written, 1: name, index }) => {
    const start = text.start + index;
    return name ? { name, span: { file: text.file, start, end: start + written.length } } : [];
  });
}
