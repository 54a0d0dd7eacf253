// The parts of the module that come from the machine, whichever the back end.

import type { Cut } from "../../automata/trailing-context.js";
import type { NumberedRule } from "../code/actions.js";
import { ruleNumber, type Numbering } from "./numbering.js";
import type { Features } from "../module/features.js";
import type { CutStarts, Machine } from "./machine.js";
import { arrayTypeFor, largestOf, packNumbers } from "./packing.js";

interface PackedArray {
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
): Record<string, PackedArray | string | undefined> {
  const lists = new Map([["", 0]]);
  const listOf = (rules: readonly number[] = []): number => {
    const key = rules.map(ruleNumber).join(", ");
    if (!lists.has(key)) lists.set(key, lists.size);
    return lists.get(key) ?? 0;
  };
  const byState = (isNeeded: boolean, fact: (state: number) => number): PackedArray | undefined => {
    if (!isNeeded) return undefined;
    const facts = rows.map((state) => (state < 0 ? 0 : fact(state)));
    return { arrayType: arrayTypeFor(largestOf(facts)), packed: packNumbers(facts) };
  };
  const { accepts, acceptsAtEnd, next, classCount } = machine;
  const isLast = (state: number): boolean =>
    acceptsAtEnd[state].length === 0 &&
    next.subarray(state * classCount, (state + 1) * classCount).every((target) => target < 0);
  return {
    accepts: byState(has.reject || machine.cutStarts.size > 0, (state) =>
      has.reject ? listOf(accepts[state]) : Math.sign(accepts[state].length),
    ),
    acceptsAtEnd: byState(has.endTails, (state) => listOf(acceptsAtEnd[state])),
    isLast: byState(has.stream, (state) => Number(isLast(state))),
    ruleLists:
      has.reject || has.endTails
        ? [...lists.keys()].map((key) => `[${key}]`).join(", ")
        : undefined,
  };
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
  const mentions = (name: string): boolean =>
    views.some(({ expression }) => expression.includes(name));
  // Only the parameters that some cut reads, for the sake of `noUnusedParameters`.
  const parameters = [
    { name: "input", type: "string", inMatch: "input", inReject: "input" },
    { name: "from", type: "number", inMatch: "from", inReject: "0" },
    { name: "end", type: "number", inMatch: "end", inReject: "end" },
    {
      name: "tookEnd",
      type: "boolean",
      inMatch: "ruleAtEnd !== undefined",
      inReject: "match.tookEnd",
    },
  ].filter(({ name }) => name === "end" || mentions(name));
  return {
    rules: views,
    parameters: parameters.map(({ name, type }) => `${name}: ${type}`).join(", "),
    arguments: parameters.map(({ inMatch }) => inMatch).join(", "),
    rejectArguments: parameters.map(({ inReject }) => inReject).join(", "),
    readsInput: mentions("input"),
    stepsForward: mentions("yyStepForward"),
    stepsBack: mentions("yyStepBack") || mentions("yySearchCut"),
    searches: mentions("yySearchCut"),
  };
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
      return `this.yyStepForward(input, from, ${cut.length})`;
    case "tail-chars":
      return `this.yyStepBack(input, from, end, ${either(cut.length - 1, cut.length)})`;
    case "line-end":
      return either("end", "end - (end - 2 >= from && input.charCodeAt(end - 2) === 13 ? 2 : 1)");
    case "search": {
      const [head, tail, tailAtEnd] = [starts?.head, starts?.tail, starts?.tailAtEnd].map((state) =>
        cutState(state ?? -1),
      );
      return `this.yySearchCut(input, from, end, ${head}, ${either(tailAtEnd, tail)})`;
    }
  }
}
