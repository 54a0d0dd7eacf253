// Sucrase, unlike a compiler, keeps the comments and the lines.

import { transform } from "sucrase";

const TYPE_DECLARATION = /^\s*(?:export |protected )?(?:interface|type|abstract) /;

export function stripTypes(typescript: string, isCommonJs: boolean): string {
  const { code: stripped } = transform(typescript, {
    transforms: isCommonJs ? ["typescript", "imports"] : ["typescript"],
    disableESTransforms: true,
    preserveDynamicImport: true,
  });
  const code = withoutOrphanComments(stripped, typescript);
  if (!isCommonJs) return code;
  // "use strict" and the helpers come ahead of the header; they fit on the blank line below it.
  const header = typescript.slice(0, typescript.indexOf("\n\n") + 1);
  const headerStart = code.indexOf(header);
  return header + code.slice(0, headerStart) + code.slice(headerStart + header.length);
}

/** Blanks the doc comment of each declaration that has gone with the types. No line moves. */
function withoutOrphanComments(stripped: string, typescript: string): string {
  const before = typescript.split("\n");
  const lines = stripped.split("\n");
  for (let next = 1; next < lines.length; next++) {
    const isGone = lines[next].trim() === "" && TYPE_DECLARATION.test(before.at(next) ?? "");
    if (!isGone || !lines[next - 1].endsWith("*/")) continue;
    let first = next - 1;
    while (first > 0 && /^\s*\*/.test(lines[first])) first--;
    const comment = lines.slice(first, next).join("\n").trimStart();
    const isOneDocComment =
      comment.startsWith("/**") && comment.indexOf("*/") === comment.length - 2;
    if (isOneDocComment) lines.fill("", first, next);
  }
  return lines.join("\n");
}
