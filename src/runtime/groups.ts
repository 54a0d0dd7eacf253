// Finding the groups in a match: one pass of a DFA over it, and a walk back along the few moves that
// changed anything. src/automata/groups explains the method.

export interface yyGroupTables {
  /** The column of each character below the surrogates, and of any character. */
  readonly columns: Uint16Array;
  readonly columnOf: (code: number) => number;
  /**
   * A row for each state, which is its row's offset. A cell holds the offset of a move, or 0 if
   * nothing changes. Column 0 is for the end of the match, and 1 for the end of input.
   */
  readonly cells: Int32Array;
  /**
   * A move is the next state, or 0 if there is no more to find, and two numbers for each thread of
   * that state: the thread that it came from, and the offset of the last mark on its way, or 0.
   * A mark is a slot, what to do with it, and the offset of the mark before.
   */
  readonly moves: Int32Array;
  /** The moves of one match, each with its position. */
  readonly trail: Int32Array;
}

/** `cellRuns` has a length and a value for each run of equal cells. */
export function yyMakeGroupTables(
  search: (values: readonly number[], value: number) => number,
  runStarts: readonly number[],
  runColumns: readonly number[],
  cellRuns: readonly number[],
  moves: readonly number[],
): yyGroupTables {
  const columns = new Uint16Array(0xd800);
  runStarts.forEach((start, run) => columns.fill(runColumns[run]!, start, runStarts[run + 1]));
  const cells: number[] = [];
  for (let run = 0; run < cellRuns.length; run += 2) {
    for (let left = cellRuns[run]!; left > 0; left--) cells.push(cellRuns[run + 1]!);
  }
  return {
    columns,
    columnOf: (code) => runColumns[search(runStarts, code)]!,
    cells: Int32Array.from(cells),
    moves: Int32Array.from(moves),
    trail: new Int32Array(4096),
  };
}

/** Runs from `state` over a match, and fills the first `slotCount` of `slots`. */
export function yyTraceGroups(
  tables: yyGroupTables,
  state: number,
  slots: Int32Array,
  slotCount: number,
  text: string,
  start: number,
  end: number,
  tookEnd: boolean,
): void {
  const { columns, cells, moves } = tables;
  const longest = 2 * (end - start + 2);
  const trail = longest > tables.trail.length ? new Int32Array(longest) : tables.trail;
  let length = 0;
  for (let pos = start; pos < end;) {
    const at = pos++;
    let column = text.charCodeAt(at);
    if (column < 0xd800) {
      column = columns[column]!;
    } else {
      const code = pos < end ? text.codePointAt(at)! : column;
      if (code > 0xffff) pos++;
      column = tables.columnOf(code);
    }
    const move = cells[state + column]!;
    if (move === 0) continue;
    trail[length++] = move;
    trail[length++] = at;
    state = moves[move]!;
    if (state === 0) break;
  }
  for (let column = tookEnd ? 1 : 0; state !== 0; column = 0) {
    const move = cells[state + column]!;
    trail[length++] = move;
    trail[length++] = end;
    state = moves[move]!;
  }

  for (let slot = 0; slot < slotCount; slot++) slots[slot] = -1;
  for (let thread = 0; length > 0; length -= 2) {
    const link = trail[length - 2]! + 1 + 2 * thread;
    thread = moves[link]!;
    for (let mark = moves[link + 1]!; mark !== 0; mark = moves[mark + 2]!) {
      yyMarkSlot(slots, moves[mark]!, moves[mark + 1]!, trail[length - 1]!);
    }
  }
}

/** The last in the match comes first, so a slot keeps the first value that it is given. */
function yyMarkSlot(slots: Int32Array, slot: number, action: number, pos: number): void {
  if (action === 0) {
    if (slots[slot] === -1) slots[slot] = pos;
  } else if (action === 1) {
    // A round of a repeat starts here, so what a group had before it does not count.
    slots[slot] = -2;
  } else if (slots[slot]! >= 0 && slots[action - 2] === -1) {
    // A group whose end is in `slot` starts here, and no later one has taken its name.
    slots[action - 2] = pos;
    slots[action - 1] = slots[slot]!;
  }
}
