// The module is written with plain names such as `Token` and `Error`. Where the spec's code
// declares one of them for itself, the scanner's own gives way.

import { codeTokens, isTrivia } from "../../spec/code/extent.js";
import type { PublicNames } from "../../spec/public-names.js";

/** Returns what renames, in any part of our `skeleton`, whatever the spec's code has taken. */
export function renamer(skeleton: string, taken: ReadonlySet<string>): (part: string) => string {
  const candidates = [...taken].filter((name) => skeleton.includes(name));
  const declared = new Set(
    Array.from(
      skeleton.matchAll(/^(?:abstract )?(?:class|const|let|function|interface|type) ([\w$]+)/gm),
      (found) => found[1],
    ),
  );
  const renames = new Map<string, string>();
  for (const name of candidates) {
    let free = name.startsWith("yy") ? name : `yy${name[0].toUpperCase()}${name.slice(1)}`;
    while (taken.has(free) || declared.has(free)) free += "_";
    if (declared.has(name)) renames.set(name, free);
    // Any other capitalised name in the templates is one of JavaScript's or TypeScript's own.
    else if (/^[A-Z]/.test(name)) renames.set(name, `globalThis.${name}`);
  }
  return (part) => (renames.size > 0 ? renameIn(part, renames) : part);
}

function renameIn(skeleton: string, renames: ReadonlyMap<string, string>): string {
  let result = "";
  let previous = "";
  for (const { type, value, start } of codeTokens(skeleton)) {
    const isExportedName =
      previous === "as" && skeleton.startsWith("export", skeleton.lastIndexOf("\n", start) + 1);
    const isKey = previous === "{" && skeleton[start + value.length] === ":";
    const isMember = previous === "." || previous === "?.";
    const keeps = type !== "IdentifierName" || isMember || isKey || isExportedName;
    result += keeps ? value : (renames.get(value) ?? value);
    if (!isTrivia(type)) previous = value;
  }
  return result;
}

/** The export lists. A type or a yielding value that the spec's code exports itself is left to it. */
export function exportsView(
  { values, types, yielding }: PublicNames,
  taken: ReadonlySet<string>,
  exported: ReadonlyMap<string, unknown>,
): { values: string; types: string } {
  const entry = (name: string, own: string): string =>
    name === own && !taken.has(own) ? name : `${own} as ${name}`;
  const unlessExported = (names: readonly string[]): string[] =>
    names.filter((name) => !exported.has(name)).map((name) => entry(name, name));
  return {
    values: [...values]
      .map(([name, own]) => entry(name, own))
      .concat(unlessExported(yielding))
      .join(", "),
    types: unlessExported(types).join(", "),
  };
}
