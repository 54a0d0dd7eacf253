// The finders of groups as src/runtime/groups.ts runs them, whichever the back end.

import { numberByFirstUse } from "../../automata/alphabet.js";
import { newBudget } from "../../automata/budget.js";
import {
  buildGroupFinders,
  type GroupFinder,
  type GroupFinders,
} from "../../automata/groups/finders.js";
import { SETTLED, type MarkList, type Move } from "../../automata/groups/ordered-subset.js";
import type { Mark } from "../../automata/groups/slots.js";
import type { FixedPlace } from "../../automata/groups/tagged-nfa.js";
import type { GrammarRule } from "../../grammar/grammar.js";
import { sizeLimits } from "../../grammar/limits.js";
import { yyMakeGroupTables, yyTraceGroups } from "../../runtime/groups.js";
import { lastAtMost } from "../../source/source-file.js";
import { ruleNumber } from "./numbering.js";
import { packNumbers } from "./packing.js";

interface GroupTables {
  /** The arguments of `yyMakeGroupTables`. */
  readonly lists: [runStarts: number[], runColumns: number[], cellRuns: number[], moves: number[]];
  /** For each finder that makes a pass, the state to start in. */
  readonly starts: ReadonlyMap<GroupFinder, number>;
}

export interface GroupsView {
  readonly slotCount: number;
  readonly parameters: string;
  /** Undefined where no rule needs a pass, and the run-time is not needed either. */
  readonly tables: readonly string[] | undefined;
  readonly rules: readonly {
    readonly number: number;
    readonly names: string;
    readonly pass: { state: number; slotCount: number; tookEnd: string } | undefined;
    readonly fixed: readonly { slot: number; place: string }[];
  }[];
}

/** For templates/groups.hbs; undefined if no groups are wanted. */
export function groupsView(groupFinders: GroupFinders): GroupsView | undefined {
  const { finders } = groupFinders;
  if (finders.length === 0) return undefined;
  const { lists, starts } = layOut(groupFinders);
  const rules = finders.map((finder) => {
    const { rule, names, slots, hasEnd } = finder;
    const state = starts.get(finder);
    const tookEnd = hasEnd ? "tookEnd" : "false";
    const pass = state === undefined ? undefined : { state, slotCount: slots.count, tookEnd };
    const fixed = [...Array(2 * names.length).keys()].flatMap((slot) => {
      const place = slots.fixed.get(slot);
      return place || !pass ? { slot, place: place ? placeExpression(place) : "-1" } : [];
    });
    return { number: ruleNumber(rule), names: names.join(", "), pass, fixed };
  });
  const places = rules.flatMap(({ fixed }) => fixed.map(({ place }) => place));
  const passes = rules.flatMap(({ pass }) => pass ?? []);
  // An underscore before those that are not read, for the sake of `noUnusedParameters`.
  const parameter = (name: string, type: string, isPassed = passes.length > 0): string =>
    `${isPassed || places.some((place) => place.startsWith(name)) ? "" : "_"}${name}: ${type}`;
  const parameters = [
    parameter("text", "string"),
    parameter("start", "number"),
    parameter("end", "number"),
    parameter(
      "tookEnd",
      "boolean",
      passes.some(({ tookEnd }) => tookEnd === "tookEnd"),
    ),
  ];
  return {
    slotCount: Math.max(...finders.map(({ slots }) => slots.count)),
    parameters: parameters.join(", "),
    tables: passes.length > 0 ? lists.map(packNumbers) : undefined,
    rules,
  };
}

function placeExpression({ from, units }: FixedPlace): string {
  return units === 0 ? from : `${from} ${from === "start" ? "+" : "-"} ${units}`;
}

/** Where a group is in a text; both are -1 if it took no part. */
export interface GroupSpan {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/**
 * Returns a function that finds all the groups of a rule in a text that its head matches, as a
 * scanner would. Throws LimitExceeded.
 */
export function groupReader(rule: GrammarRule): (text: string, tookEnd: boolean) => GroupSpan[] {
  const names = rule.groups.map(({ name }) => name);
  const built = buildGroupFinders([rule], new Map([[0, names]]), newBudget(sizeLimits()));
  const [finder] = built.finders;
  const { lists, starts } = layOut(built);
  const [tables, state] = [yyMakeGroupTables(lastAtMost, ...lists), starts.get(finder)];
  return (text, tookEnd) => {
    const slots = new Int32Array(finder.slots.count).fill(-1);
    if (state !== undefined) {
      const hasEnd = tookEnd && finder.hasEnd;
      yyTraceGroups(tables, state, slots, slots.length, text, 0, text.length, hasEnd);
    }
    for (const [slot, { from, units }] of finder.slots.fixed) {
      slots[slot] = from === "start" ? units : text.length - units;
    }
    return names.map((name, at) => ({ name, start: slots[2 * at], end: slots[2 * at + 1] }));
  };
}

/** Puts all the finders' rows into one table, in which classes that none tells apart share a column. */
function layOut({ alphabet, finders }: GroupFinders): GroupTables {
  const rows = finders.flatMap((finder) => finder.rows);
  const moveNumbers = numberByFirstUse(rows.flat());
  const width = alphabet.size + 1;
  const behaviours = Array.from({ length: alphabet.endOfInput }, (_, charClass) =>
    rows.map((_, row) => moveNumbers[row * width + charClass]).join(),
  );
  const classOfColumn = [alphabet.size, alphabet.endOfInput];
  const columnOfClass = numberByFirstUse(behaviours).map((number) => number + classOfColumn.length);
  columnOfClass.forEach((column, charClass) => (classOfColumn[column] = charClass));
  const stride = classOfColumn.length;

  const moves = new MoveTable();
  const starts = new Map<GroupFinder, number>();
  // No state is 0, so the first cell is no row's.
  const cells = [0];
  for (const finder of finders) {
    const start = cells.length;
    if (finder.rows.length > 0) starts.set(finder, start);
    for (const row of finder.rows) {
      for (const charClass of classOfColumn) {
        const move = row[charClass];
        const next = !move || move.target === SETTLED ? 0 : start + move.target * stride;
        cells.push(move ? moves.offsetOf(move, next) : 0);
      }
    }
  }
  const columns = alphabet.classes.slice(0, -1).map((charClass) => columnOfClass[charClass]);
  const firstRuns = runStartsOf(columns);
  const cellRuns = runStartsOf(cells).flatMap((at, run, all) => [
    (all[run + 1] ?? cells.length) - at,
    cells[at],
  ]);
  const runStarts = firstRuns.map((run) => alphabet.starts[run]);
  const runColumns = firstRuns.map((run) => columns[run]);
  return { lists: [runStarts, runColumns, cellRuns, moves.numbers], starts };
}

/** The indexes at which a value differs from the one before. */
function runStartsOf(values: readonly number[]): number[] {
  return [...values.keys()].filter((at) => values[at] !== values[at - 1]);
}

/** Moves and marks, each written once. Offset 0 is a move that leads nowhere and marks nothing. */
class MoveTable {
  readonly numbers = [0, 0, 0];
  private readonly byContent = new Map<string, number>();
  private readonly offsets = new Map<Move | MarkList | undefined, number>([[undefined, 0]]);

  offsetOf(move: Move, next: number): number {
    const offset =
      this.offsets.get(move) ??
      this.add([next, ...move.links.flatMap(({ source, marks }) => [source, this.marks(marks)])]);
    this.offsets.set(move, offset);
    return offset;
  }

  private marks(last: MarkList | undefined): number {
    const unwritten: MarkList[] = [];
    for (let list = last; list && !this.offsets.has(list); list = list.earlier)
      unwritten.push(list);
    for (const list of unwritten.reverse()) {
      const { mark, earlier } = list;
      this.offsets.set(list, this.add([mark.slot, actionOf(mark), this.offsets.get(earlier) ?? 0]));
    }
    return this.offsets.get(last) ?? 0;
  }

  private add(record: readonly number[]): number {
    const key = record.join();
    const known = this.byContent.get(key);
    if (known !== undefined) return known;
    this.byContent.set(key, this.numbers.length);
    for (const number of record) this.numbers.push(number);
    return this.numbers.length - record.length;
  }
}

/** As `yyMarkSlot` takes it. */
function actionOf(mark: Mark): number {
  return mark.kind === "take" ? 2 + mark.into : Number(mark.kind === "seal");
}
