// What actions return. `%type` may still name the Java type or already a TypeScript one, and a class
// that it names may or may not have been carried over with the code.

import { Problems } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { parseCode } from "../code/parse.js";
import { surveyCode } from "../code/survey.js";
import type { Spec } from "../spec.js";
import type { JavaReading } from "./reading.js";

const COUNTERPARTS: readonly [java: RegExp, typeScript: string][] = [
  [/^(?:int|Integer|[lL]ong|[sS]hort|[bB]yte|[fF]loat|[dD]ouble)$/, "number"],
  [/^(?:String|CharSequence)$/, "string"],
  [/^(?:char|Character|void)$/, "string | number"],
  [/^[bB]oolean$/, "boolean"],
];

/** A dotted name with any type arguments and array brackets. */
const JAVA_TYPE = /^([\p{L}_$][\p{L}\p{N}_$.]*)\s*((?:<.*>)?[\s[\]]*);?$/u;
const TYPESCRIPT_KEYWORD = /^(?:string|number|bigint|symbol|object|unknown|any|never)$/;
const ANY_TOKEN = "string | number | object";

export function chooseTokenType(reading: JavaReading): Spec["tokenType"] {
  const { spec, writtenType, impliedType = "Yytoken" } = reading;
  if (spec.tokens.length > 0) return undefined;
  const [, path, suffix] = JAVA_TYPE.exec(writtenType ? textOf(writtenType) : impliedType) ?? [];
  if (path === undefined || TYPESCRIPT_KEYWORD.test(path)) return writtenType;

  const declared = namesDeclaredIn(spec);
  const parts = path.split(".");
  const name = parts[parts.length - 1];
  if (writtenType && declared.has(parts[0]) && !/[?;]/.test(textOf(writtenType)))
    return writtenType;
  if (suffix !== "") return ANY_TOKEN;
  if (declared.has(name)) return placeOf(name, spec.code.prologue[0]);
  return COUNTERPARTS.find(([java]) => java.test(name))?.[1] ?? ANY_TOKEN;
}

/** Any place where `name` is written: as the spec's own text, it is never taken for the scanner's. */
function placeOf(name: string, code: Span): Span {
  const start = code.start + textOf(code).indexOf(name);
  return { ...code, start, end: start + name.length };
}

/** A fault in the code is reported later, when all of it is read. */
function namesDeclaredIn({ code }: Spec): ReadonlySet<string> {
  if (code.prologue.length === 0) return new Set();
  const parsed = new Problems().attempt(() => parseCode(code.prologue, "module"));
  return parsed ? surveyCode(parsed).declaredNames : new Set();
}
