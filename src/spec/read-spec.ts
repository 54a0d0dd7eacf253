import { Problems } from "../source/problems.js";
import type { SourceFile } from "../source/source-file.js";
import { findCondition } from "./conditions.js";
import type { Compatibility } from "./flex/options.js";
import { readFlexSpec } from "./flex/read.js";
import type { ReadFile } from "./includes.js";
import { readJavaSpec } from "./java/read.js";
import { hasJavaLayout } from "./java/recognise.js";
import { blameOtherTool } from "./other-tools.js";
import { emptySpec, type Dialect, type Spec } from "./spec.js";
import { checkTokenRoles } from "./token-roles.js";

export interface ReadOptions {
  /** Recognised from the file's shape and name where it is not given. */
  readonly dialect?: Dialect;
  readonly readFile: ReadFile;
  readonly compatibility: Partial<Compatibility>;
}

/** Reads as much as it can; what it cannot is in `problems`. */
export function readSpec(file: SourceFile, options: ReadOptions, problems: Problems): Spec {
  const nul = file.text.indexOf("\0");
  if (nul >= 0) {
    problems.error(
      "encoding",
      { file, start: nul, end: nul + 1 },
      "this is a NUL character, so the file is binary or was read in the wrong encoding; " +
        "in a pattern, write `\\0`",
    );
    return emptySpec(file, "flex");
  }
  const found = new Problems();
  const spec = readInDialect(file, options, found);
  const verdict = found.errorCount > 0 ? blameOtherTool(file, found.list) : undefined;
  for (const problem of verdict?.problems ?? found.list) problems.add(problem);
  if (verdict?.isSpec === false) return emptySpec(file, "flex");
  const initial = spec.optionSpans.get("initial");
  if (initial) spec.options.initial = findCondition(spec, initial, problems) ?? 0;
  checkTokenRoles(spec, problems);
  return spec;
}

function readInDialect(file: SourceFile, options: ReadOptions, problems: Problems): Spec {
  const { dialect, readFile, compatibility } = options;
  if (dialect === "flex" || (dialect === undefined && !hasJavaLayout(file.text))) {
    return readFlexSpec(file, readFile, compatibility, problems);
  }
  const named = /\.j?flex$/i.test(file.name) ? "jflex" : undefined;
  return readJavaSpec(file, dialect ?? named, readFile, problems);
}
