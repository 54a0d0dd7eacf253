// The parts of the module that come from the machine, whichever the back end.

import type { Cut } from "../../automata/trailing-context.js";
import type { NumberedRule } from "../code/actions.js";
import { ruleNumber, type Numbering } from "./numbering.js";
import type { Features } from "../../runtime/features.js";
import type { CutStarts, Machine } from "./machine.js";
import { arrayTypeFor, largestOf, packNumbers } from "./packing.js";

interface PackedArray {
  readonly name: string;
  readonly about: string;
  readonly arrayType: string;
  readonly packed: string;
}

export function columnsView({ runs, classCount }: Machine): Record<string, string> {
  return {
    arrayType: arrayTypeFor(classCount),
    runStarts: packNumbers(runs.map(({ start }) => start)),
    runColumns: packNumbers(runs.map(({ column }) => column)),
  };
}

/** What the slower paths look up about a state. */
export function stateFactsView(
  machine: Machine,
  { rows }: Numbering,
  has: Features,
): { arrays: PackedArray[]; ruleLists: string } {
  const lists = new Map([["", 0]]);
  const listOf = (rules: readonly number[] = []): number => {
    const key = rules.map(ruleNumber).join(", ");
    if (!lists.has(key)) lists.set(key, lists.size);
    return lists.get(key) ?? 0;
  };
  const byState = (name: string, about: string, fact: (state: number) => number): PackedArray => {
    const facts = rows.map((state) => (state < 0 ? 0 : fact(state)));
    return { name, about, arrayType: arrayTypeFor(largestOf(facts)), packed: packNumbers(facts) };
  };
  const { accepts, acceptsAtEnd, next, classCount } = machine;
  const isLast = (state: number): boolean =>
    acceptsAtEnd[state].length === 0 &&
    next.subarray(state * classCount, (state + 1) * classCount).every((target) => target < 0);
  const arrays: PackedArray[] = [];
  if (has.reject) {
    const about = "the list of the rules that it accepts";
    arrays.push(byState("yyAccepts", about, (state) => listOf(accepts[state])));
  } else if (machine.cutStarts.size > 0) {
    arrays.push(
      byState("yyAccepts", "1 if it accepts", (state) => Math.sign(accepts[state].length)),
    );
  }
  if (has.endTails) {
    const about = "the list of the rules that it accepts if the input ends there";
    arrays.push(byState("yyAcceptsAtEnd", about, (state) => listOf(acceptsAtEnd[state])));
  }
  if (has.stream) {
    const about = "1 if nothing that follows could change the match";
    arrays.push(byState("yyIsLast", about, (state) => Number(isLast(state))));
  }
  return { arrays, ruleLists: [...lists.keys()].map((key) => `[${key}]`).join(", ") };
}

export function cutsView(
  cuts: ReadonlyMap<number, Cut>,
  rules: readonly NumberedRule[],
  machine: Machine,
  numbering: Numbering,
  has: Features,
): Record<string, unknown> {
  const views = [...cuts].map(([rule, cut]) => ({
    number: rules[rule].number,
    comment: rules[rule].comment,
    expression: cutExpression(cut, machine.cutStarts.get(rule), numbering, has.endTails),
  }));
  // An underscore before those that no cut reads, for the sake of `noUnusedParameters`.
  const parameter = (name: string, type: string): string => {
    const isRead = views.some(({ expression }) => expression.includes(name));
    return `${isRead ? "" : "_"}${name}: ${type}`;
  };
  const parameters = [parameter("input", "string"), parameter("from", "number"), "end: number"];
  return { rules: views, parameters: [...parameters, parameter("tookEnd", "boolean")].join(", ") };
}

function cutExpression(
  cut: Cut,
  starts: CutStarts | undefined,
  { cutState }: Numbering,
  canTakeEnd: boolean,
): string {
  const either = (atEnd: string | number, otherwise: string | number): string =>
    canTakeEnd ? `tookEnd ? ${atEnd} : ${otherwise}` : String(otherwise);
  switch (cut.kind) {
    case "head-units":
      return `from + ${cut.length}`;
    case "tail-units":
      return `end - ${cut.length}`;
    case "head-chars":
      return `yyStepForward(input, from, ${cut.length})`;
    case "tail-chars":
      return `yyStepBack(input, from, end, ${either(cut.length - 1, cut.length)})`;
    case "line-end":
      return either("end", "yyStepBeforeLineEnd(input, from, end)");
    case "search": {
      const [head, tail, tailAtEnd] = [starts?.head, starts?.tail, starts?.tailAtEnd].map((state) =>
        cutState(state ?? -1),
      );
      return `yySearchCut(input, from, end, ${head}, ${either(tailAtEnd, tail)})`;
    }
  }
}
