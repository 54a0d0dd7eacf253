// The finders of groups as the tables that src/runtime/groups.ts runs.

import { numberByFirstUse, type Alphabet } from "../../automata/alphabet.js";
import type { GroupFinder } from "../../automata/groups/finders.js";
import { SETTLED, type MarkList, type Move } from "../../automata/groups/ordered-subset.js";
import type { Mark } from "../../automata/groups/slots.js";

export interface GroupTables {
  /** The arguments of `yyMakeGroupTables`. */
  readonly lists: [runStarts: number[], runColumns: number[], cellRuns: number[], moves: number[]];
  /** For each finder that makes a pass, the state to start in. */
  readonly starts: ReadonlyMap<GroupFinder, number>;
}

/** Puts all the finders' rows into one table, in which classes that none tells apart share a column. */
export function groupTables(alphabet: Alphabet, finders: readonly GroupFinder[]): GroupTables {
  const rows = finders.flatMap((finder) => finder.rows);
  const moveNumbers = numberByFirstUse(rows.flat().map((cell) => cell ?? "stay"));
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
        const move = row[charClass] ?? "stay";
        const next = move === "stay" || move.target === SETTLED ? 0 : start + move.target * stride;
        cells.push(move === "stay" ? 0 : moves.offsetOf(move, next));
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
