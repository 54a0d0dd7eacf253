// How tables are written into the generated file; `yyUnpack` and `yyFillTable` there undo it.

const LINE_LENGTH = 92;

export type ArrayType = "Uint8Array" | "Uint16Array" | "Int32Array";

/** The narrowest array that holds `largest`. Int32, not Uint32: engines keep that in integers. */
export function arrayTypeFor(largest: number): ArrayType {
  return largest <= 0xff ? "Uint8Array" : largest <= 0xffff ? "Uint16Array" : "Int32Array";
}

export function largestOf(numbers: ArrayLike<number>): number {
  let largest = 0;
  for (let index = 0; index < numbers.length; index++) largest = Math.max(largest, numbers[index]);
  return largest;
}

/** String literals, joined by commas, of printable characters that need no escapes. */
export function packNumbers(numbers: readonly number[]): string {
  const text = numbers
    .map((number) => {
      let digits = String.fromCharCode(40 + (number % 52));
      for (let high = Math.floor(number / 52); high > 0; high = Math.floor(high / 34)) {
        digits = String.fromCharCode(93 + (high % 34)) + digits;
      }
      return digits;
    })
    .join("");
  const lines: string[] = [];
  for (let at = 0; at < text.length; at += LINE_LENGTH) {
    lines.push(`"${text.slice(at, at + LINE_LENGTH)}"`);
  }
  return lines.length > 1 ? `\n  ${lines.join(",\n  ")},\n` : lines.join("");
}

/**
 * Describes every row but the first, which is all zeros, by how it differs from an earlier one: the
 * states within keywords, say, each differ from the identifier's in a cell or two.
 */
export function packRows(cells: Int32Array, stride: number): string {
  const numbers: number[] = [];
  const rowsByCommonCell = new Map<number, { first: number; last: number }>();
  const rowByHash = new Map<number, number>();
  for (let row = 1; row * stride < cells.length; row++) {
    const { hash, commonCell } = summarise(cells, row * stride, stride);
    const similar = rowsByCommonCell.get(commonCell);
    const models = [rowByHash.get(hash), row - 1, similar?.first, similar?.last, 0];
    let best: { model: number; runs: number[] } | undefined;
    for (const model of new Set(models)) {
      if (model === undefined) continue;
      const most = best?.runs.length ?? Infinity;
      const runs = differingRuns(cells, row * stride, model * stride, stride, most);
      if (runs.length < most) best = { model, runs };
    }
    const { model, runs } = best ?? { model: 0, runs: [] };
    numbers.push(row - model, runs.length / 3);
    for (const number of runs) numbers.push(number);
    rowByHash.set(hash, row);
    rowsByCommonCell.set(commonCell, { first: similar?.first ?? row, last: row });
  }
  return packNumbers(numbers);
}

/** `commonCell` is the majority where there is one (Boyer and Moore's vote). */
function summarise(
  cells: Int32Array,
  row: number,
  stride: number,
): { hash: number; commonCell: number } {
  let hash = 0;
  let commonCell = 0;
  let lead = 0;
  for (let cell = row; cell < row + stride; cell++) {
    hash = (Math.imul(hash, 31) + cells[cell]) & 0x3fffffff;
    if (lead === 0) commonCell = cells[cell];
    lead += cells[cell] === commonCell ? 1 : -1;
  }
  return { hash, commonCell };
}

/** Three numbers a run: the cells skipped before it, its length and its value. Stops at `most`. */
function differingRuns(
  cells: Int32Array,
  row: number,
  model: number,
  stride: number,
  most: number,
): number[] {
  const runs: number[] = [];
  for (let column = 0, done = 0; column < stride && runs.length < most; column++) {
    const value = cells[row + column];
    if (value === cells[model + column]) continue;
    const start = column;
    while (column + 1 < stride && cells[row + column + 1] === value) column++;
    runs.push(start - done, column + 1 - start, value);
    done = column + 1;
  }
  return runs;
}
