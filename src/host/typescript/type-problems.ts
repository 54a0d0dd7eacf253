// TypeScript's errors in a spec's module, as problems in the spec.

import { fileURLToPath } from "node:url";
import { isAbsolute, relative } from "node:path";
import { replacing } from "../../source/fixes.js";
import type { Problem, Related } from "../../source/problems.js";
import { holds, positionOf, sourceFile, textOf, type Span } from "../../source/source-file.js";
import { count } from "../../source/wording.js";
import { readTextFile } from "../files.js";
import type { Place, TypeFault } from "./service.js";
import type { TypedModule } from "./typed-module.js";

/** That a file is outside `rootDir`, or not listed: the real module is written somewhere else. */
const ABOUT_THE_LAYOUT: ReadonlySet<number> = new Set([5011, 6059, 6307]);
/** The stand-ins for the automata leave some of the scanner's own names unused. */
const UNUSED: ReadonlySet<number> = new Set([6133, 6196]);

/** What one of the `known` errors has said already is left out. */
export function typeProblems(
  faults: readonly TypeFault[],
  module: TypedModule,
  known: readonly Problem[],
): Problem[] {
  const errors = known.filter(({ severity }) => severity === "error");
  const inSpec: Problem[] = [];
  const nearSpec: Problem[] = [];
  const inConfig: TypeFault[] = [];
  const inScanner: TypeFault[] = [];
  for (const fault of faults.filter(({ code }) => !ABOUT_THE_LAYOUT.has(code))) {
    const exact = fault.at && module.spanOf(fault.at);
    if (!exact && UNUSED.has(fault.code)) continue;
    const span = exact ?? placeOutside(fault, module);
    if (span === undefined) (fault.at ? inScanner : inConfig).push(fault);
    else if (!module.isInUnfinishedCode(span) && !errors.some((error) => holds(error.span, span)))
      (exact ? inSpec : nearSpec).push(problemAt(span, fault, module));
  }
  // Some code is in the module twice: a field's initialiser is also run by `reset`.
  const byPlace = ({ span, message }: Problem): string =>
    `${span.file.name} ${span.start} ${message}`;
  const byLine = ({ span, message }: Problem): string =>
    `${span.file.name} ${positionOf(span).line} ${message}`;
  const said = new Set(inSpec.map(byLine));
  const all = [...inSpec, ...nearSpec.filter((problem) => !said.has(byLine(problem)))];
  const distinct = new Map(all.map((problem) => [byPlace(problem), problem]));
  const isSound = module.isFinished && errors.length === 0;
  return [
    ...summary("in the tsconfig", inConfig, module),
    ...summary("in the scanner's own code", isSound ? inScanner : [], module),
    ...distinct.values(),
  ];
}

/** For a fault in the scanner's own code: what of the spec brought it about, where that shows. */
function placeOutside({ at, related }: TypeFault, module: TypedModule): Span | undefined {
  const spans = related.map(({ place }) => ("uri" in place ? undefined : module.spanOf(place)));
  return (at && module.spanNear(at)) ?? spans.find((span) => span !== undefined);
}

function problemAt(span: Span, fault: TypeFault, module: TypedModule): Problem {
  const message = wording(fault);
  const related = fault.related.flatMap(({ place, message }): Related[] => {
    const other = spanOfPlace(place, module);
    return other ? [{ span: other, message }] : [];
  });
  const [, meant] =
    /Did you mean (?:to write )?'([\p{ID_Continue}$]+|"[^"]*")'\?/u.exec(message) ?? [];
  const isMendable = meant && /^(?:[\p{ID_Continue}$]+|(["']).*\1)$/u.test(textOf(span));
  const advice = isMendable ? replacing(message, span, meant) : { message };
  return { severity: "error", code: "type", span, related, ...advice };
}

/** Such faults come in floods from one cause, and have no place but the spec as a whole. */
function summary(where: string, faults: readonly TypeFault[], module: TypedModule): Problem[] {
  if (faults.length === 0) return [];
  const rest = faults.length > 1 ? `, and ${count(faults.length - 1, "more error")} there` : "";
  const message = `${where}: ${wording(faults[0])}${rest}`;
  return [{ severity: "error", code: "type", span: module.spec.rulesMarker, message, related: [] }];
}

function wording({ message, code }: TypeFault): string {
  // What an action returns has a name in the module that its author has never seen.
  const text = message.replace(/\n\s*/g, " ").replaceAll("'yyResult'", "'TokenType | null | void'");
  return `${text} (TS${code})`;
}

function spanOfPlace(place: Place, module: TypedModule): Span | undefined {
  if (!("uri" in place)) return module.spanOf(place);
  try {
    const path = fileURLToPath(place.uri);
    const name = isAbsolute(module.spec.file.name) ? path : relative("", path);
    const file = sourceFile(name, readTextFile(path));
    const [start, end] = [place.range.start, place.range.end].map(
      ({ line, character }) => file.lineStarts[line] + character,
    );
    return end <= file.text.length ? { file, start, end } : undefined;
  } catch {
    return undefined;
  }
}
