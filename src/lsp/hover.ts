import type { Hover } from "vscode-languageserver";
import { holds, textOf, type Span } from "../source/source-file.js";
import { clip } from "../source/wording.js";
import type { Spec } from "../spec/spec.js";
import type { Documents } from "./documents.js";
import { codeBlock, codeSpan } from "./markdown.js";
import type { Name } from "./names.js";
import { nameAt } from "./navigation.js";
import type { Caret } from "./workspace.js";

/** For a name and for a pattern. `samples` gives the texts that the pattern at the cursor takes. */
export async function ownHover(
  caret: Caret,
  documents: Documents,
  samples: () => Promise<string | undefined>,
): Promise<Hover | undefined> {
  const { spec, at } = caret;
  const name = nameAt(caret);
  const pattern = patternAt(spec, at);
  const parts = [name && describe(name, spec), pattern && (await samples())].filter(Boolean);
  const span = name?.span ?? pattern;
  if (span === undefined || parts.length === 0) return undefined;
  const value = parts.join("\n\n");
  return { contents: { kind: "markdown", value }, range: documents.rangeOf(span) };
}

function patternAt({ rules, definitions }: Spec, at: Span): Span | undefined {
  const patterns = [
    ...rules.map(({ span }) => span),
    ...[...definitions.values()].map(({ text }) => text),
  ];
  return patterns.find((span) => holds(span, at));
}

function describe({ kind, name }: Name, spec: Spec): string | undefined {
  if (kind === "definition") {
    const text = spec.definitions.get(name)?.text;
    const gap = spec.dialect === "flex" ? "  " : " = ";
    return text && codeBlock(name + gap + clip(textOf(text), 1000), "tslex");
  }
  if (kind === "condition") {
    const condition = spec.conditions.find((other) => other.name === name);
    const sort = condition?.isExclusive ? "exclusive" : "inclusive";
    return condition && `${codeSpan(name)}: an ${sort} start condition`;
  }
  const valueType = spec.tokens.find((token) => token.name === name)?.valueType;
  const value = valueType ? `, whose value is a ${codeSpan(textOf(valueType))}` : "";
  return `${codeSpan(name)}: a token type${value}`;
}
