import { Resolver } from "../../pattern/resolve.js";
import { Problems } from "../../source/problems.js";
import type { SourceFile } from "../../source/source-file.js";
import { IncludeStack, type ReadFile } from "../includes.js";
import { emptySpec, type Spec } from "../spec.js";
import { readDeclarations } from "./declarations.js";
import type { JavaReading } from "./reading.js";
import { readRules } from "./rules.js";
import { chooseTokenType } from "./token-type.js";

type JavaDialect = "jlex" | "jflex";

const LAYOUT =
  "a JLex or JFlex spec is code, a `%%` line, directives and macros, another `%%` line, then rules";

/** With no dialect given, it is JLex unless the file is not valid JLex and does better as JFlex. */
export function readJavaSpec(
  file: SourceFile,
  dialect: JavaDialect | undefined,
  readFile: ReadFile,
  problems: Problems,
): Spec {
  let reading = readAs(dialect ?? "jlex", file, readFile);
  const { errorCount } = reading.problems;
  if (dialect === undefined && (errorCount > 0 || reading.suggestsJFlex)) {
    const jflex = readAs("jflex", file, readFile);
    if (countErrors(jflex) < errorCount + Number(reading.suggestsJFlex)) reading = jflex;
  }
  for (const problem of reading.problems.list) problems.add(problem);
  reading.spec.tokenType = chooseTokenType(reading);
  return reading.spec;
}

function readAs(dialect: JavaDialect, file: SourceFile, readFile: ReadFile): JavaReading {
  const spec = emptySpec(file, dialect);
  const input = new IncludeStack(spec, readFile);
  const problems = new Problems();
  const reading: JavaReading = { spec, input, problems, suggestsJFlex: false, isCaseless: false };

  const userCode = input.cursor.take(/[^]*?(?=^%%)/my);
  if (userCode) {
    spec.code.prologue.push(userCode);
    spec.sectionMarkers.push(input.cursor.here(2));
    input.cursor.takeRestOfLine();
  }
  const marker = userCode && readDeclarations(reading);
  if (marker === undefined) {
    if (problems.errorCount > 0) return reading;
    problems.error("spec-syntax", spec.rulesMarker, `the rules never begin; ${LAYOUT}`);
    return reading;
  }
  spec.rulesMarker = marker;
  readRules(reading);
  if (reading.endValue) {
    spec.rules.push({ ...reading.endValue, conditions: undefined, pattern: "end-of-input" });
  }
  return reading;
}

/** JLex's reader meets a macro's faults as it pastes; JFlex's show only once macros are looked up. */
function countErrors({ spec, problems }: JavaReading): number {
  const found = new Problems();
  const resolver = new Resolver(spec.definitions, found);
  for (const { pattern } of spec.rules) {
    if (pattern !== "end-of-input") resolver.resolve(pattern.head, false);
  }
  return problems.errorCount + found.errorCount;
}
