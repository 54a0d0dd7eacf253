// Puts the explorer's page together. Its script is in page/, and its markup in templates/explorer/.

import type { Analysis } from "../lint/analysis.js";
import { renderTemplate } from "../emit/module/templates.js";
import { positionAt, withoutFolders } from "../source/source-file.js";
import type { PageData, RuleSource } from "./page/data.js";
import { subjectOf } from "./subject.js";

export type PageParts = Pick<PageData, "input" | "condition" | "scanners">;

export function renderExplorer(analysis: Analysis, parts: PageParts, script: string): string {
  const data = pageData(analysis, parts);
  return renderTemplate("explorer/page", {
    title: data.files[0].name.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`),
    // HTML looks for these inside a script, whatever they mean to JSON or JavaScript.
    data: JSON.stringify(data).replaceAll("<", "\\u003c"),
    script: script.replace(/<(?=!--|\/script)/gi, "\\x3c"),
  });
}

function pageData(analysis: Analysis, parts: PageParts): PageData {
  const { spec, grammar, canReject } = analysis;
  const { alphabet, nfa, conditions, rules } = subjectOf(analysis, { forScan: true });
  const files = [...new Set([spec.file, ...spec.rules.map(({ span }) => span.file)])];
  const sources = [...grammar.rules, ...grammar.endRules].map(({ written }): RuleSource | null => {
    if (written === undefined) return null;
    const { file, start, end } = written.span;
    // An action that `|` shares stands after other rules.
    const isShared = spec.rules.some(
      ({ action, span }) => action === written.action && span.start > start,
    );
    const last = isShared || written.action.file !== file ? end : Math.max(end, written.action.end);
    const { line } = positionAt(file.lineStarts, start);
    return { file: files.indexOf(file), start, end: last, line };
  });
  return {
    ...parts,
    condition: parts.condition ?? conditions[spec.options.initial],
    // No folders: the page may be passed on.
    files: files.map(({ name, text }) => ({ name: withoutFolders(name), text })),
    sources,
    subject: { alphabet, nfa, conditions, rules },
    rejects: grammar.rules.map((_, rule) => canReject(rule)),
  };
}
