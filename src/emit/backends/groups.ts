// How a scanner finds groups, whichever the back end: by arithmetic where they are at fixed places,
// by a function of a rule's own where that is simple, and else by tables.

import type { GroupFinders } from "../../automata/groups/finders.js";
import type { FixedPlace } from "../../automata/groups/tagged-nfa.js";
import { groupCode, type GroupCode } from "./group-code.js";
import { groupTables } from "./group-tables.js";
import { ruleNumber } from "./numbering.js";
import { packNumbers } from "./packing.js";

export interface GroupsView {
  readonly slotCount: number;
  readonly parameters: string;
  /** Undefined where no rule needs them, and the run-time is not needed either. */
  readonly tables: readonly string[] | undefined;
  readonly rules: readonly RuleView[];
}

interface RuleView {
  readonly number: number;
  readonly names: string;
  /** The three ways to fill slots, in the order in which they run. */
  readonly trace: { state: number; slotCount: number; tookEnd: string } | undefined;
  readonly presets: readonly { slot: number; place: string }[];
  readonly code: CodeView | undefined;
}

interface CodeView {
  readonly states: GroupCode["states"];
  readonly parameters: string;
  readonly arguments: string;
}

/** For templates/groups.hbs; undefined if no groups are wanted. */
export function groupsView({ alphabet, finders }: GroupFinders): GroupsView | undefined {
  if (finders.length === 0) return undefined;
  const codes = finders.map((finder) => groupCode(alphabet, finder));
  const { lists, starts } = groupTables(
    alphabet,
    finders.filter((_, index) => codes[index] === undefined),
  );
  const rules = finders.map((finder, index): RuleView => {
    const { rule, names, slots, hasEnd } = finder;
    const state = starts.get(finder);
    const tookEnd = hasEnd ? "tookEnd" : "false";
    const trace = state === undefined ? undefined : { state, slotCount: slots.count, tookEnd };
    const presets = [...Array(2 * names.length).keys()].flatMap((slot) => {
      const place = slots.fixed.get(slot);
      return place || !trace ? { slot, place: place ? placeExpression(place) : "-1" } : [];
    });
    const code = codes[index] && codeView(codes[index]);
    return { number: ruleNumber(rule), names: names.join(", "), trace, presets, code };
  });
  return {
    slotCount: Math.max(
      ...finders.map(({ slots }, index) => codes[index]?.slotCount ?? slots.count),
    ),
    parameters: parametersOf(rules),
    tables: starts.size > 0 ? lists.map(packNumbers) : undefined,
    rules,
  };
}

/** Only the parameters that the code reads, for the sake of `noUnusedParameters`. */
function codeView({ states }: GroupCode): CodeView {
  const words = new Set(states.flat().join(" ").split(/\W+/));
  const read = [
    { name: "text", type: "string", argument: "text" },
    { name: "pos", type: "number", argument: "start" },
    { name: "end", type: "number", argument: "end" },
  ].filter(({ name }) => words.has(name));
  return {
    states,
    parameters: read.map(({ name, type }) => `${name}: ${type}`).join(", "),
    arguments: read.map(({ argument }) => argument).join(", "),
  };
}

function placeExpression({ from, units }: FixedPlace): string {
  return units === 0 ? from : `${from} ${from === "start" ? "+" : "-"} ${units}`;
}

/** With an underscore before those that are not read. */
function parametersOf(rules: readonly RuleView[]): string {
  const read = new Set(
    rules.flatMap(({ trace, presets, code }) => [
      ...(trace ? ["text", "start", "end", trace.tookEnd] : []),
      ...(code?.arguments.split(", ") ?? []),
      ...presets.map(({ place }) => place.split(" ")[0]),
    ]),
  );
  return Object.entries({ text: "string", start: "number", end: "number", tookEnd: "boolean" })
    .map(([name, type]) => `${read.has(name) ? "" : "_"}${name}: ${type}`)
    .join(", ");
}
