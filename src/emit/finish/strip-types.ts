// Sucrase, unlike a compiler, keeps the comments and the lines.

import { transform } from "sucrase";

export function stripTypes(typescript: string, isCommonJs: boolean): string {
  const { code } = transform(typescript, {
    transforms: isCommonJs ? ["typescript", "imports"] : ["typescript"],
    disableESTransforms: true,
    preserveDynamicImport: true,
  });
  if (!isCommonJs) return code;
  // "use strict" and the helpers come ahead of the header; they fit on the blank line below it.
  const header = typescript.slice(0, typescript.indexOf("\n\n") + 1);
  const headerStart = code.indexOf(header);
  return header + code.slice(0, headerStart) + code.slice(headerStart + header.length);
}
