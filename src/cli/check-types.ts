// `tslex lint --types`.

import { dirname } from "node:path";
import type { AnalyzeOptions, Report } from "../analysis/analyze.js";
import { draftSpec } from "../analysis/draft.js";
import { Checker } from "../host/typescript/checker.js";
import { findTypeScript, OLDEST_MAJOR, whatToInstall } from "../host/typescript/installed.js";
import { TypedModule } from "../host/typescript/typed-module.js";
import type { Problem } from "../source/problems.js";
import { EXIT, Failure, wrongCall } from "./failure.js";

/** `report`, with the errors that the project's TypeScript finds in the spec's code. */
export async function checkTypes(
  source: string,
  options: AnalyzeOptions,
  report: Report,
): Promise<Report> {
  const { spec, problems: known } = draftSpec(source, options);
  const typeScript = findTypeScript([dirname(spec.file.name), process.cwd()]);
  if (typeScript === undefined || typeScript.major < OLDEST_MAJOR)
    throw wrongCall(whatToInstall(typeScript));

  const module = new TypedModule(spec);
  const checker = new Checker(typeScript, spec.file.name);
  let found: Problem[];
  try {
    found = await checker.check(module, known);
  } catch (error) {
    const reason = error instanceof Error ? error.message.split("\n")[0] : String(error);
    throw new Failure(
      EXIT.fault,
      `TypeScript ${typeScript.version} could not check the spec: ${reason}`,
    );
  } finally {
    checker.close();
  }
  const order = ({ span }: Problem): number =>
    spec.files.findIndex(({ name }) => name === span.file.name);
  return {
    ...report,
    analysis: found.length === 0 ? report.analysis : undefined,
    problems: [...report.problems, ...found].sort(
      (a, b) => order(a) - order(b) || a.span.start - b.span.start,
    ),
  };
}
